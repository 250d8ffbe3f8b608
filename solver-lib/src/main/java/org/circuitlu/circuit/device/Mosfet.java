package org.circuitlu.circuit.device;

/**
 * A level 1 (Shichman-Hodges) MOSFET, inside its series resistances.
 *
 * @param width the channel's width, times the number of devices in parallel
 * @param length the channel's length, less the lateral diffusion
 * @param copies the number of devices in parallel
 * @param off whether an operating point starts with it not conducting
 */
public record Mosfet(
        int drain,
        int gate,
        int source,
        int bulk,
        Model model,
        double width,
        double length,
        double copies,
        Diffusion drainDiffusion,
        Diffusion sourceDiffusion,
        boolean off)
        implements Element {
    /**
     * The channel and gate parameters of a {@code .model} card.
     *
     * @param threshold VTO, with the sign that it would have in an NMOS
     * @param oxide the gate's capacitance per area; zero without TOX
     */
    public record Model(
            boolean pmos,
            double threshold,
            double transconductance,
            double gamma,
            double phi,
            double lambda,
            double oxide,
            double sourceOverlap,
            double drainOverlap,
            double bulkOverlap) {
        boolean hasGateCharge() {
            return oxide != 0 || sourceOverlap != 0 || drainOverlap != 0 || bulkOverlap != 0;
        }
    }

    /** The junction between the bulk and the drain or source. */
    public record Diffusion(Junction.Law junction, Depletion bottom, Depletion sidewall) {}

    @Override
    public void assemble(Assembly assembly) {
        assembly.devices.add(new MosfetState(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        topology.junction(new Port(bulk, drain));
        topology.junction(new Port(bulk, source));
        topology.gate(new Port(gate, source), model.hasGateCharge());
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    Port port(int plus, int minus) {
        return new Port(plus, minus).turnedIf(model.pmos);
    }
}
