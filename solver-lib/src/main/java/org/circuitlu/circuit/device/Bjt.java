package org.circuitlu.circuit.device;

/**
 * A bipolar transistor, inside its series resistances: the Ebers-Moll transport model, with the Early effect, high
 * injection and leakage of Gummel and Poon where the model gives their parameters.
 *
 * @param outerBase the base before its resistance; the same as {@code base} if there is none
 * @param delayed the unknown of an {@link Elements.Delay} that the forward current passes through; 0 for none
 * @param area its size in units of the model, times the number of devices in parallel
 * @param reverseScale a further factor on the saturation current of the collector's junction
 * @param off whether an operating point starts with it not conducting
 */
public record Bjt(
        int collector,
        int base,
        int emitter,
        int substrate,
        int outerBase,
        int delayed,
        Model model,
        double area,
        double reverseScale,
        boolean off)
        implements Element {
    /**
     * One direction of operation: IS and NF, BF, 1/VAF, 1/IKF, ISE and NE, TF and the emitter's depletion layer, or
     * their reverse counterparts.
     */
    public record Side(
            Junction.Law ideal,
            double beta,
            double inverseEarly,
            double inverseKnee,
            Junction.Law leakage,
            double transitTime,
            Depletion depletion) {}

    /** RB, RBM, IRB (0 for none), and XCJC, the share of the collector's layer that lies behind this resistance. */
    public record BaseResistance(double zeroBias, double least, double halfwayCurrent, double innerShare) {}

    /** How the forward transit time grows with bias: XTF, 1/(1.44 VTF) and ITF. */
    public record TransitBias(double gain, double inverseVoltage, double current) {}

    /**
     * The parameters of a {@code .model} card, at the device's temperature.
     *
     * @param rollOff NKF, the exponent of high injection
     * @param delay the excess phase PTF as a time
     */
    public record Model(
            boolean pnp,
            Side forward,
            Side reverse,
            double rollOff,
            TransitBias transitBias,
            double delay,
            Junction.Law substrateJunction,
            Depletion substrate,
            double collectorResistance,
            BaseResistance baseResistance,
            double emitterResistance) {}

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new BjtState(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.junction(new Port(base, emitter));
        topology.junction(new Port(base, collector));
        topology.junction(substratePort());
        topology.resistor(new Port(outerBase, base));
    }

    /** From anode to cathode. As in ngspice, an NPN is vertical and a PNP lateral, with the substrate at its base. */
    Port substratePort() {
        return new Port(substrate, model.pnp ? base : collector);
    }
}
