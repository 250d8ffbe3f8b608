package org.circuitlu.circuit.device;

/**
 * A junction FET by Shichman and Hodges, inside its series resistances.
 *
 * @param area its size in units of the model, times the number of devices in parallel
 * @param off whether an operating point starts with it not conducting
 */
public record Jfet(int drain, int gate, int source, Model model, double area, boolean off) implements Element {
    /** The parameters of a {@code .model} card, at the device's temperature. */
    public record Model(
            boolean pChannel,
            double threshold,
            double beta,
            double lambda,
            Junction.Law junction,
            Depletion gateSource,
            Depletion gateDrain,
            double drainResistance,
            double sourceResistance) {}

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new State(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.junction(new Port(gate, source));
        topology.junction(new Port(gate, drain));
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    /** One end of the channel. The current is the difference of what each end would let through if it were the source. */
    private static final class End {
        final Coupling gate;
        final Coupling channel;
        final Junction junction;
        final Depletion depletion;

        /** The derivative of the channel's current by this end's gate voltage. */
        double slope;

        End(Jfet jfet, int terminal, Depletion layer, Assembly assembly) {
            Port port = new Port(jfet.gate, terminal).turnedIf(jfet.model.pChannel);
            gate = assembly.couple(port, port);
            channel = assembly.couple(new Port(jfet.drain, jfet.source).turnedIf(jfet.model.pChannel), port);
            junction = new Junction(jfet.model.junction, jfet.area);
            depletion = layer.times(jfet.area);
        }

        /** Stamps the junction, and returns how far its voltage moved. */
        double follow(double[] x, double guess, Jfet jfet, Linearization into) {
            double before = junction.voltage;
            double proposed = into.guesses(jfet.off) ? guess : gate.control().across(x);
            junction.follow(
                    into.limit(proposed, MosfetState.limitedGate(proposed, before, jfet.model.threshold)), into);
            junction.stamp(gate, into);
            depletion.stamp(gate, junction.voltage, into);
            return junction.voltage - before;
        }
    }

    private static final class State implements Device {
        private final Jfet jfet;
        private final End source;
        private final End drain;
        private double current;

        State(Jfet jfet, Assembly assembly) {
            this.jfet = jfet;
            source = new End(jfet, jfet.source, jfet.model.gateSource, assembly);
            drain = new End(jfet, jfet.drain, jfet.model.gateDrain, assembly);
        }

        @Override
        public void linearize(double[] x, Linearization into) {
            Model model = jfet.model;
            double guess = jfet.off ? model.threshold : model.threshold / 2;
            double predicted = current
                    + source.slope * source.follow(x, guess, jfet, into)
                    + drain.slope * drain.follow(x, guess, jfet, into);
            double forward = Math.max(0, source.junction.voltage - model.threshold);
            double reverse = Math.max(0, drain.junction.voltage - model.threshold);
            double vds = source.junction.voltage - drain.junction.voltage;
            double beta = model.beta * jfet.area;
            double modulation = 1 + model.lambda * Math.abs(vds);
            double square = beta * (forward - reverse) * (forward + reverse);
            current = square * modulation;
            source.slope = 2 * beta * forward * modulation + Math.abs(square) * model.lambda;
            drain.slope = -2 * beta * reverse * modulation - Math.abs(square) * model.lambda;
            into.compare(predicted, current);
            into.flow(source.channel.output(), current, 0);
            into.tangent(source.channel, source.slope, 0, source.junction.voltage);
            into.tangent(drain.channel, drain.slope, 0, drain.junction.voltage);
        }
    }
}
