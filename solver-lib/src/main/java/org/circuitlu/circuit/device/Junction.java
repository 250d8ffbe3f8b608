package org.circuitlu.circuit.device;

/** The Shockley current of a p-n junction, and the point at which it was last evaluated. */
public final class Junction {
    /** The current is {@code saturation} × (exp(v / {@code slope}) − 1); the slope is N × kT/q. */
    public record Law(double saturation, double slope) {}

    private final double saturation;
    private final double slope;

    /** Where the curve bends most sharply (Nagel, 1975). Above it, a Newton step in voltage overshoots. */
    final double critical;

    double voltage;
    double current;
    double conductance;

    Junction(Law law, double area) {
        saturation = law.saturation * area;
        slope = law.slope;
        critical = Math.max(slope, slope * Math.log(slope / (Math.sqrt(2) * saturation)));
    }

    /** The voltage at which a search starts, or with {@link Linearization#isTypical} one of a usual current. */
    double guess(Linearization into) {
        // Five slopes lower the conductance from 0.7 S to 5 mS.
        return into.isTypical() ? critical - 5 * slope : critical;
    }

    /** Replaces a long step up the exponential by the voltage that carries the current which the tangent gave. */
    double limited(double proposed, double previous) {
        if (proposed <= critical || proposed - previous <= 2 * slope) {
            return proposed;
        }
        double from = Math.max(previous, 0);
        return from + slope * Math.log1p((proposed - from) / slope);
    }

    /** Moves to the voltage that Newton's method proposes, or as near to it as is safe. */
    void follow(double proposed, Linearization into) {
        double next = into.limit(proposed, limited(proposed, voltage));
        double predicted = current + conductance * (next - voltage);
        evaluate(next);
        into.compare(predicted, current);
    }

    /** Adds the current as it was last evaluated, with gmin beside it. */
    void stamp(Coupling coupling, Linearization into) {
        into.flow(coupling.output(), current, 0);
        into.tangent(coupling, conductance, 0, voltage);
        into.conduct(coupling, into.gminAcross(coupling.output(), voltage));
    }

    void evaluate(double at) {
        voltage = at;
        if (saturation == 0) {
            return;
        }
        if (at >= -3 * slope) {
            double growth = Math.exp(at / slope);
            current = saturation * (growth - 1);
            conductance = saturation * growth / slope;
        } else {
            // SPICE's reverse tail: it meets the exponential in value and slope, and needs no exp.
            double ratio = 3 * slope / (Math.E * at);
            double tail = ratio * ratio * ratio;
            current = -saturation * (1 + tail);
            conductance = 3 * saturation * tail / at;
        }
    }
}
