package org.circuitlu.circuit.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Topology;
import org.circuitlu.circuit.parse.Assignments.Assignment;

/** Reads a netlist, expands its subcircuits and checks that the result can have a solution. */
public final class Elaborator {
    private final Outline outline;
    private final int maxBytes;
    private final Findings findings;
    private final Scope top;
    private final Commands commands;
    private final Unknowns unknowns;
    private final Parts parts;
    private final ElementReader reader;
    private final int[] counts = new int[ElementReader.LETTERS.length()];

    /** {@code swept} replaces the temperature and the values of resistors. */
    private Elaborator(Outline outline, int maxBytes, Findings findings, Map<String, Double> swept) {
        this.outline = outline;
        this.maxBytes = maxBytes;
        this.findings = findings;
        top = new Scope(outline.top, new Budget(maxBytes), findings);
        commands = new Commands(outline.commands, top);
        commands.celsius = swept.getOrDefault(SweepPlan.TEMPERATURE, commands.celsius);
        top.setTemperature(commands.celsius);
        unknowns = new Unknowns(outline.globalNodes, top.budget);
        parts = new Parts(unknowns, commands, swept);
        reader = new ElementReader(parts);
    }

    /**
     * Reads the netlist in a file.
     *
     * @throws Refusal if it cannot be simulated or, with stand-ins, if it has no matrix either
     */
    public static Deck read(String file, Input input, boolean withStandIns) throws IOException {
        Findings findings = new Findings(file);
        CardReader cards = new CardReader(input, findings);
        Outline outline = new Outline(cards.read(file), findings, file);
        outline.top.check(new ArrayList<>(), input.maxElements(), findings);
        Elaborator elaborator = new Elaborator(outline, input.maxBytes(), findings, Map.of());
        elaborator.expandAll();
        cards.reportMissingFiles(elaborator.parts.models.anyLacking());
        if (elaborator.unknowns.list.size() == 1 && !findings.isFatal()) {
            findings.refuse(new Refusal(
                    file, 0, "The netlist has no elements to simulate. Its first line is taken as the title.", false));
        }
        // Where an element is missing, any complaint about the connections might be false.
        findings.conclude(true);
        return elaborator.finish(cards.title(), withStandIns);
    }

    private void expandAll() {
        expand(top);
        reader.finish(findings);
        if (!findings.isFatal()) {
            unknowns.checkSensed(findings);
        }
        for (int node = 1; node < unknowns.list.size(); node++) {
            if (Double.isFinite(commands.shuntOhms) && unknowns.list.get(node).isVoltage()) {
                parts.elements.add(new Elements.Resistor(Port.of(node), 1 / commands.shuntOhms));
            }
            if (commands.shuntFarads > 0 && unknowns.list.get(node).isVoltage()) {
                parts.elements.add(new Elements.Capacitor(Port.of(node), commands.shuntFarads, Double.NaN));
            }
        }
    }

    private Deck finish(String title, boolean withStandIns) {
        NodeCommands nodes = new NodeCommands(outline.commands, top, unknowns, commands);
        Topology topology = new Topology(new Circuit(unknowns.list, parts.elements));
        Circuit circuit = new Connections(parts, topology, findings).complete(nodes.initialConditions.keySet());
        BitSet driven = topology.drivenNodes();
        nodes.guesses.keySet().removeIf(driven::get);
        if (!commands.usesInitialConditions()
                && nodes.initialConditions.keySet().removeIf(driven::get)) {
            findings.note(".ic has no effect on a node whose voltage a source fixes.");
        }
        List<SweepPlan> sweeps = new ArrayList<>();
        commands.sweeps.forEach((card, sweep) -> {
            if (sweep.ac() || sweep.axes().stream().allMatch(axis -> canSweep(card, axis))) {
                sweeps.add(sweep);
            }
        });
        findings.conclude(withStandIns);
        return new Deck(
                title,
                circuit,
                elementCounts(),
                commands.operatingPoint || (commands.analysis == null && sweeps.isEmpty()),
                commands.analysis,
                List.copyOf(sweeps),
                parts.sweptSources,
                // Only a sweep that needs the cards again keeps them in memory.
                parts.sweptResistors.isEmpty() && !commands.sweepsDc(SweepPlan.TEMPERATURE)
                        ? swept -> circuit
                        : variants(outline, maxBytes),
                commands.backwardEuler,
                commands.tolerances,
                commands.operatingPointIterations,
                commands.stepIterations,
                nodes.initialConditions,
                nodes.guesses,
                commands.analysis == null ? List.of() : topology.differentiatedSources(),
                nodes.outputs(),
                findings.notes(),
                findings.warnings(),
                findings.standIns());
    }

    private static Function<Map<String, Double>, Circuit> variants(Outline outline, int maxBytes) {
        return swept -> {
            Elaborator again = new Elaborator(outline, maxBytes, new Findings(""), swept);
            again.expandAll();
            again.findings.conclude(true);
            return again.finish("", true).circuit();
        };
    }

    private boolean canSweep(Card card, SweepPlan.Axis axis) {
        String name = axis.name();
        if (name.equals(SweepPlan.TEMPERATURE)
                || parts.sweptSources.containsKey(name)
                || parts.sweptResistors.containsKey(name)) {
            return true;
        }
        findings.waive(
                card,
                "There is no source or resistor named " + Card.quote(name) + " to sweep.",
                "The sweep is left out.");
        return false;
    }

    private void expand(Scope scope) {
        for (Card card : scope.definition.elements) {
            scope.budget.spend(card, card.text().length());
            char letter = card.text().charAt(0);
            findings.attempt(() -> {
                if (letter == 'x') {
                    expand(instantiate(card, scope));
                } else {
                    reader.read(card, scope);
                    counts[ElementReader.LETTERS.indexOf(letter)]++;
                }
            });
        }
    }

    private Scope instantiate(Card card, Scope caller) {
        Assignments call = Assignments.of(card);
        List<String> head = call.head();
        Subcircuit called = caller.definition.calledBy(card, head);
        if (head.size() - 2 != called.ports.size()) {
            throw card.refuse("The subcircuit " + Card.quote(called.name) + " has " + called.ports.size()
                    + " nodes, but " + Card.quote(card.name()) + " gives it " + (head.size() - 2) + ".");
        }
        caller.budget.spend(card, caller.prefix.length());
        Scope scope = new Scope(called, caller, card.name());
        for (int k = 0; k < called.ports.size(); k++) {
            // As in ngspice, a pin that is listed twice is the first, and one that nothing uses makes no node.
            if (scope.ports.putIfAbsent(called.ports.get(k), head.get(k + 1)) == null && called.uses(k)) {
                unknowns.node(head.get(k + 1), caller, card);
            }
        }
        for (Assignment argument : call.assignments()) {
            if (called.parameters.containsKey(argument.name())) {
                scope.arguments.put(argument.name(), argument);
            } else if (argument.name().equals("m")) {
                scope.copies = Parts.copies(card, caller, caller.evaluate(argument.expression(), card));
            } else {
                findings.note(
                        card,
                        "The subcircuit " + Card.quote(called.name) + " has no parameter " + Card.quote(argument.name())
                                + ", so its value is ignored.");
            }
        }
        return scope;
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
