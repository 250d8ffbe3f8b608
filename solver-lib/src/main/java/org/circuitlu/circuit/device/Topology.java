package org.circuitlu.circuit.device;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the connections alone say: faults that no values can mend, and sources whose slope the circuit takes. */
public final class Topology {
    /** A reason why the equations have no unique solution, and an unknown that takes part in it. */
    public record Fault(int unknown, String message) {}

    /**
     * Nodes that nothing ties to ground.
     *
     * @param fed whether a current source leads into them, so that they have no steady voltage at all
     * @param description a sentence that names them and the cause
     */
    public record Island(List<Integer> nodes, boolean fed, String description) {}

    /** An element that fixes the voltage between its ends. */
    private record Rigid(Port port, int branch, boolean inductor, boolean controlled) {}

    /** A message names this many nodes or elements at most. */
    private static final int NAMED = 8;

    private final List<Unknown> unknowns;
    private final List<Port> resistors = new ArrayList<>();
    private final List<Port> junctions = new ArrayList<>();
    private final List<Port> capacitors = new ArrayList<>();
    private final List<Port> gates = new ArrayList<>();
    private final List<Port> controlledCurrents = new ArrayList<>();
    private final List<Port> fixedCurrents = new ArrayList<>();
    private final List<Port> controls = new ArrayList<>();
    private final List<Rigid> rigids = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();

    /** Collects the connections of a circuit. */
    public Topology(Circuit circuit) {
        unknowns = circuit.unknowns();
        for (Element element : circuit.elements()) {
            element.describe(this);
        }
    }

    void resistor(Port port) {
        resistors.add(port);
    }

    void junction(Port port) {
        junctions.add(port);
    }

    void capacitor(Port port) {
        capacitors.add(port);
    }

    void gate(Port port, boolean charged) {
        gates.add(port);
        controls.add(port);
        if (charged) {
            capacitors.add(port);
        }
    }

    void inductor(Port port, int branch) {
        rigids.add(new Rigid(port, branch, true, false));
    }

    void controlledVoltage(Port port, int branch, List<Port> inputs) {
        rigids.add(new Rigid(port, branch, false, !inputs.isEmpty()));
        controls.addAll(inputs);
    }

    void controlledCurrent(Port port, List<Port> inputs) {
        (inputs.isEmpty() ? fixedCurrents : controlledCurrents).add(port);
        controls.addAll(inputs);
    }

    void control(Port port) {
        controls.add(port);
    }

    void source(Source source) {
        sources.add(source);
        if (source.branch() != 0) {
            rigids.add(new Rigid(source.port(), source.branch(), false, false));
        } else {
            fixedCurrents.add(source.port());
        }
    }

    /**
     * Finds the nodes that nothing ties to ground.
     *
     * @param steady true for an operating point, where capacitors are open
     * @param held the nodes that initial conditions hold
     */
    public List<Island> islands(boolean steady, Collection<Integer> held) {
        // Nodes are afloat if no current that depends on anything leaves them, or if nothing depends on their level.
        List<Island> islands = new ArrayList<>(islandsWith(controlledCurrents, steady, held));
        List<Integer> tied = new ArrayList<>(held);
        islands.forEach(island -> tied.add(island.nodes.get(0)));
        if (!controls.equals(controlledCurrents)) {
            islands.addAll(islandsWith(controls, steady, tied));
        }
        return islands;
    }

    /** The nodes whose operating point is fixed against ground by sources and inductors alone. */
    public BitSet drivenNodes() {
        NodeSets sets = new NodeSets(unknowns.size());
        rigids.forEach(rigid -> sets.join(rigid.port));
        BitSet driven = new BitSet();
        IntStream.range(0, unknowns.size()).filter(node -> sets.find(node) == 0).forEach(driven::set);
        return driven;
    }

    /**
     * The sources whose slope some unknown follows: voltages in a loop with capacitors, and currents that must pass
     * through inductors. At each of their corners that unknown jumps, and the trapezoidal rule would ring for ever.
     */
    public List<Source> differentiatedSources() {
        NodeSets stiff = new NodeSets(unknowns.size());
        capacitors.forEach(stiff::join);
        junctions.forEach(stiff::join);
        NodeSets conducting = new NodeSets(unknowns.size());
        resistors.forEach(conducting::join);
        capacitors.forEach(conducting::join);
        junctions.forEach(conducting::join);
        boolean capacitiveLoop = false;
        for (Rigid rigid : rigids) {
            if (!rigid.inductor) {
                capacitiveLoop |= !stiff.join(rigid.port);
                conducting.join(rigid.port);
            }
        }
        boolean voltages = capacitiveLoop;
        return sources.stream()
                .filter(source ->
                        source.varies() && (source.branch() != 0 ? voltages : conducting.spans(source.port())))
                .toList();
    }

    /** Looks for a loop of fixed voltages; {@code steady} is true for an operating point, where inductors are shorts. */
    public Optional<Fault> loop(boolean steady) {
        BitSet sensed = new BitSet();
        controls.forEach(control -> sensed.set(control.plus()));
        // A loop is singular if no member's current controls anything, or if no member's voltage is controlled.
        List<Rigid> present = rigids.stream().filter(r -> steady || !r.inductor).toList();
        return loopAmong(present.stream().filter(r -> !r.controlled).toList())
                .or(() -> loopAmong(
                        present.stream().filter(r -> !sensed.get(r.branch)).toList()));
    }

    private Optional<Fault> loopAmong(List<Rigid> candidates) {
        NodeSets sets = new NodeSets(unknowns.size());
        for (int k = 0; k < candidates.size(); k++) {
            Rigid closing = candidates.get(k);
            if (!sets.join(closing.port)) {
                List<Rigid> members = path(candidates.subList(0, k), closing.port);
                members.add(closing);
                return Optional.of(new Fault(closing.branch, describeLoop(members)));
            }
        }
        return Optional.empty();
    }

    private String describeLoop(List<Rigid> members) {
        String names = names(members.stream().map(Rigid::branch).sorted().toList());
        if (members.size() == 1) {
            return names + " has both ends on one node, so its current has no single value. Remove it.";
        }
        String shape = members.size() == 2 ? " are in parallel, a loop of " : " form a loop of ";
        String kinds = members.stream().anyMatch(Rigid::inductor)
                ? "voltage sources or inductors, which are short circuits at DC"
                : "voltage sources";
        return names + shape + kinds + ", so the current around it has no single value. Put a resistor in the loop.";
    }

    /** The one path through a forest between the ends of a port. */
    private static List<Rigid> path(List<Rigid> forest, Port ends) {
        Map<Integer, List<Rigid>> touching = new HashMap<>();
        for (Rigid rigid : forest) {
            touching.computeIfAbsent(rigid.port.plus(), node -> new ArrayList<>())
                    .add(rigid);
            touching.computeIfAbsent(rigid.port.minus(), node -> new ArrayList<>())
                    .add(rigid);
        }
        Map<Integer, Rigid> reachedBy = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(ends.plus()));
        while (!open.isEmpty()) {
            int node = open.remove();
            for (Rigid rigid : touching.getOrDefault(node, List.of())) {
                int other = rigid.port.plus() + rigid.port.minus() - node;
                if (other != ends.plus() && reachedBy.putIfAbsent(other, rigid) == null) {
                    open.add(other);
                }
            }
        }
        List<Rigid> path = new ArrayList<>();
        int node = ends.minus();
        for (Rigid step = reachedBy.get(node); step != null; step = reachedBy.get(node)) {
            path.add(step);
            node = step.port.plus() + step.port.minus() - node;
        }
        return path;
    }

    private List<Island> islandsWith(List<Port> ties, boolean steady, Collection<Integer> held) {
        NodeSets sets = new NodeSets(unknowns.size());
        resistors.forEach(sets::join);
        junctions.forEach(sets::join);
        rigids.forEach(rigid -> sets.join(rigid.port));
        ties.forEach(sets::join);
        held.forEach(node -> sets.join(Port.of(node)));
        if (!steady) {
            capacitors.forEach(sets::join);
        }
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int node = 1; node < unknowns.size(); node++) {
            if (unknowns.get(node).isVoltage() && sets.find(node) != 0) {
                members.computeIfAbsent(sets.find(node), root -> new ArrayList<>())
                        .add(node);
            }
        }
        if (members.isEmpty()) {
            return List.of();
        }
        BitSet gated = left(gates, sets);
        BitSet charged = left(capacitors, sets);
        BitSet fed = left(fixedCurrents, sets);
        fed.or(left(controlledCurrents, sets));
        List<Island> islands = new ArrayList<>();
        members.forEach((root, nodes) -> islands.add(new Island(
                nodes, fed.get(root), describeIsland(nodes, gated.get(root), charged.get(root), fed.get(root)))));
        return islands;
    }

    private String describeIsland(List<Integer> members, boolean gated, boolean charged, boolean fed) {
        List<String> links = new ArrayList<>();
        if (gated || charged) {
            links.add(gated ? "MOSFET gates" : "capacitors");
        }
        if (fed) {
            links.add("current sources");
        }
        boolean one = members.size() == 1;
        String cause = links.isEmpty()
                ? "nothing that carries current connects " + (one ? "it" : "them") + " to node 0"
                : (one ? "it is" : "they are") + " reached only through " + String.join(" and ", links);
        return (one ? "Node " : "Nodes ") + names(members) + (one ? " has" : " have") + " no DC path to ground: "
                + cause + ".";
    }

    /** The sets that one of these ports leads out of. */
    private static BitSet left(List<Port> ports, NodeSets sets) {
        BitSet roots = new BitSet();
        ports.stream().filter(sets::spans).forEach(port -> {
            roots.set(sets.find(port.plus()));
            roots.set(sets.find(port.minus()));
        });
        return roots;
    }

    private String names(List<Integer> members) {
        int last = members.size() - 1;
        if (last == 0) {
            return unknowns.get(members.get(0)).name();
        }
        String first = members.stream()
                .limit(Math.min(last, NAMED))
                .map(member -> unknowns.get(member).name())
                .collect(Collectors.joining(", "));
        return first + " and "
                + (last > NAMED
                        ? (last + 1 - NAMED) + " more"
                        : unknowns.get(members.get(last)).name());
    }
}
