package org.circuitlu.circuit.device;

import java.util.List;

/**
 * Settles the DC voltage of nodes that only capacitances reach: together they hold no charge, as if every source had
 * risen from zero. At DC their equations sum to nothing, so that condition is added to one of them and disturbs none.
 *
 * @param plates the capacitors at these nodes, each with its port turned to start at one
 */
public record Anchor(List<Integer> nodes, List<Elements.Capacitor> plates) implements Element {
    /** The scale of the condition; it does not change the solution. */
    private static final double CONDUCTANCE = 1e-3;

    /** A stray capacitance to ground, as a share of the others. It decides where they do not, as at a bare gate. */
    private static final double STRAY = 1e-9;

    @Override
    public void assemble(Assembly assembly) {
        Port row = Port.of(nodes.get(0));
        double total = plates.stream()
                .mapToDouble(plate -> Math.abs(plate.capacitance()))
                .sum();
        assembly.anchor(this, row, row, CONDUCTANCE * (total > 0 ? STRAY : 1));
        for (Elements.Capacitor plate : total > 0 ? plates : List.<Elements.Capacitor>of()) {
            assembly.anchor(this, row, plate.port(), CONDUCTANCE * plate.capacitance() / total);
        }
    }

    @Override
    public void describe(Topology topology) {
        // It is made from the topology.
    }
}
