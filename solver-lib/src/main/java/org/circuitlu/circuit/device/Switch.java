package org.circuitlu.circuit.device;

/**
 * S and W: a resistance that a voltage or a current switches.
 *
 * @param startsOn its state while the control has not yet left the band between the two thresholds
 */
public record Switch(Port port, Port control, Model model, boolean startsOn) implements Element {
    /**
     * The two conductances, and the control's value for each.
     *
     * @param smooth whether the conductance glides between those values, where otherwise it stays as it was
     */
    public record Model(double onConductance, double offConductance, double onAt, double offAt, boolean smooth) {}

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new State(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.resistor(port);
        topology.control(control);
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public boolean canJump() {
        return !model.smooth;
    }

    private static final class State implements Device {
        /** A switch that undoes its own cause would flip at every iteration. After this many flips it stays flipped. */
        private static final int MOST_FLIPS = 3;

        /** The most that a smooth switch moves in one iteration, as a share of its band. */
        private static final double STRIDE = 0.25;

        /** The switch at one time. */
        private record Moment(double time, double control, double voltage) {}

        private final Model model;
        private final Coupling across;
        private final Coupling byControl;
        private boolean acceptedOn;
        private boolean on;
        private int flips;
        private Moment present = new Moment(0, 0, 0);
        private Moment accepted = present;
        private Moment earlier = present;

        /** Of a smooth switch: from 0 for off to 1 for on. */
        private double position;

        State(Switch element, Assembly assembly) {
            model = element.model;
            across = assembly.couple(element.port, element.port);
            byControl = model.smooth ? assembly.couple(element.port, element.control) : Coupling.none(element.control);
            acceptedOn = element.startsOn;
            on = acceptedOn;
        }

        @Override
        public void linearize(double[] x, Linearization into) {
            double control = byControl.control().across(x);
            if (model.smooth) {
                glide(control, across.control().across(x), into);
                return;
            }
            present = new Moment(into.time, control, across.control().across(x));
            flips = into.iteration == 0 ? 0 : flips;
            boolean next = control > model.onAt || (control >= model.offAt && acceptedOn);
            if (next != on && (flips < MOST_FLIPS || on == acceptedOn || into.rate == 0)) {
                on = next;
                flips++;
                into.settled = false;
            }
            into.conduct(across, on || into.isTypical() ? model.onConductance : model.offConductance);
        }

        @Override
        public void accept() {
            acceptedOn = on;
            earlier = accepted;
            accepted = present;
        }

        @Override
        public void addSwitchingError(double[] errors, double[] charges) {
            double pace = (accepted.control - earlier.control) / (accepted.time - earlier.time);
            // A control that was not yet on its way has jumped, at a time that its own error does not move.
            if (on != acceptedOn && (on ? pace : -pace) > 0) {
                double sooner = byControl.control().across(errors) / pace;
                double change = (model.onConductance - model.offConductance) * (on ? 1 : -1);
                across.output().add(charges, -change * accepted.voltage * sooner);
            }
        }

        /** The logarithm of the conductance follows a cubic that is flat at both ends, as in PSpice. */
        private void glide(double control, double voltage, Linearization into) {
            double band = model.onAt - model.offAt;
            double proposed = Math.max(0, Math.min(1, (control - model.offAt) / band));
            double before = conductance();
            position = into.limit(proposed, Math.max(position - STRIDE, Math.min(position + STRIDE, proposed)));
            double slope = conductance() * logRatio() * 6 * position * (1 - position) / band;
            into.compare(before, conductance());
            into.conduct(across, conductance());
            into.tangent(byControl, position == proposed ? slope * voltage : 0, 0, control);
        }

        private double conductance() {
            return model.offConductance * Math.exp(logRatio() * position * position * (3 - 2 * position));
        }

        private double logRatio() {
            return Math.log(model.onConductance / model.offConductance);
        }
    }
}
