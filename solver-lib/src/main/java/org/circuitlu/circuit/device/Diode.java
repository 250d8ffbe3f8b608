package org.circuitlu.circuit.device;

/**
 * A junction diode, inside its series resistance.
 *
 * @param area its size, in units of the model
 * @param copies the number of diodes in parallel
 * @param off whether an operating point starts with it not conducting
 */
public record Diode(Port port, Model model, double area, double copies, boolean off) implements Element {
    /** BV (infinite for none), IBV, NBV × kT/q and 1/IKR. */
    public record Breakdown(double voltage, double current, double slope, double inverseInjection) {}

    /** IS and N, ISR and NR, 1/IKF, TT and RS, at the diode's temperature. */
    public record Model(
            double thermalVoltage,
            Junction.Law ideal,
            Junction.Law recombination,
            double inverseInjection,
            double transitTime,
            double resistance,
            Breakdown breakdown,
            Depletion depletion) {}

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new State(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.junction(port);
    }

    private static final class State implements Device {
        private final Diode diode;
        private final Coupling coupling;
        private final Junction junction;
        private final Junction recombination;
        private final Depletion depletion;
        private final double saturation;
        private final double breakdownSlope;

        /** The reverse voltage from which the current grows exponentially, so as to reach IBV at BV. */
        private final double knee;

        private double voltage;
        private double current;
        private double conductance;

        State(Diode diode, Assembly assembly) {
            Model model = diode.model;
            this.diode = diode;
            coupling = assembly.couple(diode.port, diode.port);
            saturation = model.ideal.saturation() * diode.area * diode.copies;
            junction = new Junction(model.ideal, diode.area * diode.copies);
            recombination = new Junction(model.recombination, diode.area * diode.copies);
            depletion = model.depletion.times(diode.area * diode.copies);
            breakdownSlope = model.breakdown.slope;
            knee = knee(model.breakdown.voltage, model.breakdown.current * diode.copies / saturation);
        }

        /** Solves exp((BV − knee) / slope) − 1 + knee / Vt = IBV / IS, which is how SPICE ties the two together. */
        private double knee(double breakdown, double ratio) {
            if (ratio < breakdown / diode.model.thermalVoltage) {
                return breakdown;
            }
            double estimate = breakdown - breakdownSlope * Math.log1p(ratio);
            for (int pass = 0; pass < 25; pass++) {
                estimate = breakdown - breakdownSlope * Math.log1p(ratio - estimate / diode.model.thermalVoltage);
            }
            return estimate;
        }

        @Override
        public void linearize(double[] x, Linearization into) {
            double next;
            if (into.guesses(diode.off)) {
                next = diode.off ? 0 : junction.guess(into);
            } else {
                double proposed = diode.port.across(x);
                next = into.limit(proposed, limited(proposed));
            }
            double predicted = current + conductance * (next - voltage);
            evaluate(next);
            into.compare(predicted, current);
            double gmin = into.gminAcross(diode.port, voltage);
            double transit = diode.model.transitTime;
            into.flow(diode.port, current + gmin * voltage, transit * current);
            into.tangent(coupling, conductance + gmin, transit * conductance, voltage);
            depletion.stamp(coupling, voltage, into);
        }

        private double limited(double proposed) {
            if (proposed >= Math.min(0, -knee)) {
                return junction.limited(proposed, voltage);
            }
            // Breakdown is the forward curve seen in a mirror at the knee.
            double beyond = -knee - proposed;
            double allowed = junction.limited(beyond, -knee - voltage);
            return allowed == beyond ? proposed : -knee - allowed;
        }

        private void evaluate(double at) {
            Model model = diode.model;
            voltage = at;
            boolean reverse = at < -3 * model.ideal.slope();
            if (reverse && at < -knee) {
                current = -saturation * Math.exp((-knee - at) / breakdownSlope);
                conductance = -current / breakdownSlope;
            } else {
                junction.evaluate(at);
                current = junction.current;
                conductance = junction.conductance;
            }
            if (!reverse && model.recombination.saturation() > 0) {
                addRecombination();
            }
            double inverseKnee = reverse ? -model.breakdown.inverseInjection : model.inverseInjection;
            if (current * inverseKnee > 0) {
                double injection = Math.sqrt(current * inverseKnee / (diode.area * diode.copies));
                current /= 1 + injection;
                conductance *= (1 + injection / 2) / ((1 + injection) * (1 + injection));
            }
        }

        /** It grows with the width of the depletion layer, which PSpice's formula keeps from vanishing. */
        private void addRecombination() {
            recombination.evaluate(voltage);
            double gap = 1 - voltage / depletion.potential();
            double square = gap * gap + 0.005;
            double width = Math.pow(square, depletion.grading() / 2);
            // As ngspice takes it: per VJ, and on the widened current. Only small signals show that, by under 1 %.
            double widthSlope = -width * depletion.grading() * gap / square;
            current += recombination.current * width;
            conductance += recombination.conductance * width + recombination.current * width * widthSlope;
        }
    }
}
