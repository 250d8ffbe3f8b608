package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Anchor;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Topology;

/** Checks that a circuit's connections allow a solution, and gives floating nodes the voltage that ngspice finds. */
final class Connections {
    /** It carries no current, so any value gives the same voltages. */
    private static final double TIE_CONDUCTANCE = 1e-3;

    private final Parts parts;
    private final Topology topology;
    private final Findings findings;

    Connections(Parts parts, Topology topology, Findings findings) {
        this.parts = parts;
        this.topology = topology;
        this.findings = findings;
    }

    /** Adds what floating nodes need to the parts, and returns the whole; {@code held} are the nodes of {@code .ic}. */
    Circuit complete(Set<Integer> held) {
        Unknowns unknowns = parts.unknowns;
        Commands commands = parts.commands;
        boolean onlyTransient = !commands.operatingPoint && commands.sweeps.isEmpty();
        boolean steady = !onlyTransient || !commands.usesInitialConditions();
        if (!unknowns.isGrounded()) {
            findings.waive(
                    unknowns.origin(1),
                    "The circuit has no ground, so the voltage of node "
                            + unknowns.list.get(1).name()
                            + " and of every other has no reference. Name one node 0 or gnd.",
                    "The circuit has no ground, so its first node is tied to one.");
        }
        topology.loop(steady)
                .ifPresent(loop -> findings.waive(
                        unknowns.origin(loop.unknown()),
                        loop.message(),
                        "The matrix is singular at DC: " + loop.message()));
        if (topology.islands(steady, List.of()).isEmpty()) {
            return new Circuit(List.copyOf(unknowns.list), List.copyOf(parts.elements));
        }
        List<Integer> tied = new ArrayList<>();
        for (Topology.Island island : topology.islands(false, List.of())) {
            report(island, "The first node of that part is taken as 0 V, so only differences within it mean anything.");
            tied.add(island.nodes().get(0));
            parts.elements.add(new Elements.Resistor(Port.of(island.nodes().get(0)), TIE_CONDUCTANCE));
        }
        if (steady) {
            tied.addAll(onlyTransient ? held : Set.of());
            anchor(topology.islands(true, tied));
        }
        return new Circuit(List.copyOf(unknowns.list), List.copyOf(parts.elements));
    }

    private void anchor(List<Topology.Island> islands) {
        Map<Integer, List<Elements.Capacitor>> plates = new HashMap<>();
        for (Topology.Island island : islands) {
            report(island, "That part is taken to hold no charge at the operating point, as in ngspice.");
            List<Elements.Capacitor> outward = new ArrayList<>();
            island.nodes().forEach(node -> plates.put(node, outward));
        }
        for (Element element : islands.isEmpty() ? List.<Element>of() : parts.elements) {
            if (element instanceof Elements.Capacitor capacitor) {
                Port port = capacitor.port();
                addPlate(plates, port, capacitor.capacitance());
                addPlate(plates, new Port(port.minus(), port.plus()), capacitor.capacitance());
            }
        }
        islands.forEach(island -> parts.elements.add(
                new Anchor(island.nodes(), plates.getOrDefault(island.nodes().get(0), List.of()))));
    }

    private static void addPlate(Map<Integer, List<Elements.Capacitor>> plates, Port port, double capacitance) {
        List<Elements.Capacitor> outward = plates.get(port.plus());
        if (outward != null) {
            outward.add(new Elements.Capacitor(port, capacitance, Double.NaN));
        }
    }

    private void report(Topology.Island island, String choice) {
        if (!parts.unknowns.isGrounded()) {
            return;
        }
        if (island.fed()) {
            findings.waive(
                    parts.unknowns.origin(island.nodes().get(0)),
                    island.description() + " Add a resistor to ground; a large one will do.",
                    island.description() + " A tie to ground is added.");
        } else {
            findings.warn(island.description() + " " + choice);
        }
    }
}
