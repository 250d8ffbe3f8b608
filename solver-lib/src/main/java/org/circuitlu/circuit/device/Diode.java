package org.circuitlu.circuit.device;

/**
 * A junction diode, inside its series resistance.
 *
 * @param area its size, in units of the model
 * @param copies the number of diodes in parallel
 * @param off whether an operating point starts with it not conducting
 */
public record Diode(Port port, Model model, double area, double copies, boolean off) implements Element {
    /** IS, N, 1/IKF, TT, RS, then BV (infinite for none), IBV and NBV. */
    public record Model(
            double saturation,
            double emission,
            double inverseInjection,
            double transitTime,
            double resistance,
            double breakdownVoltage,
            double breakdownCurrent,
            double breakdownEmission,
            Depletion depletion) {}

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
            saturation = model.saturation * diode.area * diode.copies;
            junction = new Junction(saturation, model.emission);
            depletion = model.depletion.times(diode.area * diode.copies);
            breakdownSlope = model.breakdownEmission * Physics.THERMAL_VOLTAGE;
            knee = knee(model.breakdownVoltage, model.breakdownCurrent * diode.copies / saturation);
        }

        /** Solves exp((BV − knee) / slope) − 1 + knee / Vt = IBV / IS, which is how SPICE ties the two together. */
        private double knee(double breakdown, double ratio) {
            if (ratio < breakdown / Physics.THERMAL_VOLTAGE) {
                return breakdown;
            }
            double estimate = breakdown - breakdownSlope * Math.log1p(ratio);
            for (int pass = 0; pass < 25; pass++) {
                estimate = breakdown - breakdownSlope * Math.log1p(ratio - estimate / Physics.THERMAL_VOLTAGE);
            }
            return estimate;
        }

        @Override
        public void linearize(double[] x, Linearization into) {
            double next;
            if (into.guesses(diode.off)) {
                next = diode.off ? 0 : junction.critical;
            } else {
                double proposed = diode.port.across(x);
                next = into.limit(proposed, limited(proposed));
            }
            double predicted = current + conductance * (next - voltage);
            evaluate(next);
            into.compare(predicted, current);
            double gmin = into.tolerances.gmin();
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
            voltage = at;
            if (at < -knee && at < -3 * diode.model.emission * Physics.THERMAL_VOLTAGE) {
                current = -saturation * Math.exp((-knee - at) / breakdownSlope);
                conductance = -current / breakdownSlope;
            } else {
                junction.evaluate(at);
                current = junction.current;
                conductance = junction.conductance;
                if (current > 0) {
                    double injection = Math.sqrt(current * diode.model.inverseInjection / (diode.area * diode.copies));
                    current /= 1 + injection;
                    conductance *= (1 + injection / 2) / ((1 + injection) * (1 + injection));
                }
            }
        }
    }
}
