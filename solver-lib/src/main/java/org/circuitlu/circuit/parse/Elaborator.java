package org.circuitlu.circuit.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.device.Topology;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Assignments.Assignment;

/** Reads a netlist, expands its subcircuits and checks that the result can have a solution. */
public final class Elaborator {

    private final String file;
    private final Notes notes;
    private final Budget budget;
    private final Outline outline;
    private final Scope top;
    private final Commands commands;
    private final Unknowns unknowns;
    private final ElementReader reader;
    private final int[] counts = new int[ElementReader.LETTERS.length()];

    private Elaborator(String file, List<Card> cards, Input input, Notes notes) {
        this.file = file;
        this.notes = notes;
        budget = new Budget(input.maxBytes());
        outline = new Outline(cards, notes, file);
        outline.top.check(new ArrayList<>(), input.maxElements());
        top = new Scope(outline.top, null, "", budget);
        commands = new Commands(outline.commands, top, notes);
        unknowns = new Unknowns(outline.globalNodes, budget);
        reader = new ElementReader(unknowns, commands, notes, budget);
    }

    /**
     * Reads the netlist in a file.
     *
     * @throws Refusal if it cannot be simulated
     */
    public static Deck read(String file, Input input) throws IOException {
        Notes notes = new Notes(file);
        CardReader cards = new CardReader(input, notes);
        return new Elaborator(file, cards.read(file), input, notes).elaborate(cards.title());
    }

    private Deck elaborate(String title) {
        expand(top);
        unknowns.checkSensedBranches();
        if (unknowns.list.size() == 1) {
            throw new Refusal(
                    file, 0, "The netlist has no elements to simulate. Its first line is taken as the title.", false);
        }
        addShunts();
        Transient analysis = commands.analysis;
        NodeCommands nodes = new NodeCommands(outline.commands, top, unknowns, analysis != null, notes);
        Circuit circuit = new Circuit(List.copyOf(unknowns.list), List.copyOf(reader.elements));
        Topology topology = new Topology(circuit);
        checkConnections(topology, nodes.initialConditions.keySet());
        BitSet driven = topology.drivenNodes();
        nodes.guesses.keySet().removeIf(driven::get);
        if (!commands.usesInitialConditions()
                && nodes.initialConditions.keySet().removeIf(driven::get)) {
            notes.add(".ic has no effect on a node whose voltage a source fixes.");
        }
        List<Source> abrupt = analysis == null ? List.of() : abruptSources(circuit, topology, analysis.step());
        return new Deck(
                title,
                circuit,
                elementCounts(),
                commands.operatingPoint,
                analysis,
                commands.backwardEuler,
                commands.tolerances,
                commands.operatingPointIterations,
                commands.stepIterations,
                nodes.initialConditions,
                nodes.guesses,
                abrupt,
                nodes.outputs(),
                notes.toList());
    }

    private void expand(Scope scope) {
        for (Card card : scope.definition.elements) {
            budget.spend(card, card.text().length());
            char letter = card.text().charAt(0);
            if (letter == 'x') {
                expand(instantiate(card, scope));
            } else {
                reader.read(card, scope);
                counts[ElementReader.LETTERS.indexOf(letter)]++;
            }
        }
    }

    private Scope instantiate(Card card, Scope caller) {
        Assignments parts = Assignments.of(card);
        List<String> head = parts.head();
        Subcircuit called = caller.definition.calledBy(card, head);
        if (head.size() - 2 != called.ports.size()) {
            throw card.refuse("The subcircuit " + Card.quote(called.name) + " has " + called.ports.size()
                    + " nodes, but " + Card.quote(card.name()) + " gives it " + (head.size() - 2) + ".");
        }
        budget.spend(card, caller.prefix.length());
        Scope scope = new Scope(called, caller, caller.prefix + card.name() + ".", budget);
        for (int k = 0; k < called.ports.size(); k++) {
            scope.ports.put(called.ports.get(k), unknowns.node(head.get(k + 1), caller, card));
        }
        scope.copies = caller.copies;
        for (Assignment argument : parts.assignments()) {
            if (called.parameters.containsKey(argument.name())) {
                scope.arguments.put(argument.name(), argument);
            } else if (argument.name().equals("m")) {
                scope.copies =
                        new ElementReader.Multiplier(card, caller).with(caller.evaluate(argument.expression(), card));
            } else {
                notes.add(
                        card,
                        "The subcircuit " + Card.quote(called.name) + " has no parameter " + Card.quote(argument.name())
                                + ", so its value is ignored.");
            }
        }
        return scope;
    }

    private void addShunts() {
        for (int node = 1; Double.isFinite(commands.shuntOhms) && node < unknowns.list.size(); node++) {
            if (unknowns.list.get(node).isVoltage()) {
                reader.elements.add(new Elements.Resistor(Port.of(node), 1 / commands.shuntOhms));
            }
        }
    }

    private void checkConnections(Topology topology, Set<Integer> held) {
        if (!unknowns.isGrounded()) {
            Unknown first = unknowns.list.get(1);
            throw unknowns.origin(1)
                    .refuse("The circuit has no ground, so the voltage of node " + first.name()
                            + " and of every other has no reference. Name one node 0 or gnd.");
        }
        Optional<Topology.Fault> fault;
        if (commands.operatingPoint) {
            fault = topology.fault(true, Set.of());
        } else {
            boolean steady = !commands.usesInitialConditions();
            fault = topology.fault(steady, steady ? held : Set.of());
        }
        if (fault.isPresent()) {
            throw unknowns.origin(fault.get().unknown()).refuse(fault.get().message());
        }
    }

    private List<Source> abruptSources(Circuit circuit, Topology topology, double step) {
        List<Source> abrupt = new ArrayList<>(topology.differentiatedSources());
        for (Element element : circuit.elements()) {
            if (element instanceof Source source && source.waveform().shortestEdge() < step * (1 - Transient.SLACK)) {
                abrupt.add(source);
                notes.add("A source changes faster than the fixed step can follow. For a sharper result, shorten the"
                        + " step of .tran or give a longest step as its fourth value.");
            }
        }
        return List.copyOf(new LinkedHashSet<>(abrupt));
    }

    private Map<String, Integer> elementCounts() {
        Map<String, Integer> byLetter = new LinkedHashMap<>();
        for (int k = 0; k < counts.length; k++) {
            if (counts[k] > 0) {
                byLetter.put(ElementReader.LETTERS.substring(k, k + 1).toUpperCase(Locale.ROOT), counts[k]);
            }
        }
        return Collections.unmodifiableMap(byLetter);
    }
}
