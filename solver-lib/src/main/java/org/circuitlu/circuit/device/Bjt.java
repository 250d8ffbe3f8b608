package org.circuitlu.circuit.device;

/**
 * A bipolar transistor, inside its series resistances: the Ebers-Moll transport model, with the Early effect, high
 * injection and leakage of Gummel and Poon where the model gives their parameters.
 *
 * @param area its size in units of the model, times the number of devices in parallel
 * @param reverseScale a further factor on the saturation current of the collector's junction
 * @param off whether an operating point starts with it not conducting
 */
public record Bjt(
        int collector, int base, int emitter, int substrate, Model model, double area, double reverseScale, boolean off)
        implements Element {
    /**
     * One direction of operation: BF, NF, 1/VAF, 1/IKF, ISE, NE, TF and the emitter's depletion layer, or their
     * reverse counterparts.
     */
    public record Side(
            double beta,
            double emission,
            double inverseEarly,
            double inverseKnee,
            double leakage,
            double leakageEmission,
            double transitTime,
            Depletion depletion) {}

    /** How the forward transit time grows with bias: XTF, 1/(1.44 VTF) and ITF. */
    public record TransitBias(double gain, double inverseVoltage, double current) {}

    /** The parameters of a {@code .model} card. */
    public record Model(
            boolean pnp,
            double saturation,
            Side forward,
            Side reverse,
            TransitBias transitBias,
            Depletion substrate,
            double collectorResistance,
            double baseResistance,
            double emitterResistance) {}

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new BjtState(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.junction(new Port(base, emitter));
        topology.junction(new Port(base, collector));
        topology.junction(substratePort());
    }

    /** From anode to cathode. As in ngspice, an NPN is vertical and a PNP lateral, with the substrate at its base. */
    Port substratePort() {
        return new Port(substrate, model.pnp ? base : collector);
    }
}
