package org.circuitlu.circuit.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.circuitlu.circuit.parse.Assignments.Assignment;

/** Sorts the cards into definitions, and the commands that say what to simulate. Nothing is evaluated yet. */
final class Outline {
    private static final Set<String> OUTPUT_ONLY = Set.of(
            ".width", ".plot", ".save", ".probe", ".meas", ".measure", ".four", ".title", ".backanno", ".csparam");

    /** Commands of a .control block that only show, store or compute from results. */
    private static final Set<String> HARMLESS_CONTROL = Set.of(
            "run",
            "plot",
            "print",
            "wrdata",
            "write",
            "echo",
            "quit",
            "exit",
            "let",
            "meas",
            "linearize",
            "display",
            "save",
            "setplot",
            "hardcopy",
            "gnuplot",
            "asciiplot",
            "fourier",
            "fft",
            "rusage",
            "listing",
            "show",
            "showmod",
            "destroy",
            "settype",
            "unset",
            "set");

    /** Variables that change results when a .control block sets them. */
    private static final Set<String> RESULT_VARIABLES = Set.of("temp", "tnom", "scale", "gmin", "rshunt", "ngbehavior");

    final Subcircuit top = new Subcircuit("", List.of(), null);
    final List<Card> commands = new ArrayList<>();
    final Set<String> globalNodes = new HashSet<>();

    private final Notes notes;
    private final Deque<Card> openings = new ArrayDeque<>();
    private Subcircuit current = top;
    private boolean ended;

    Outline(List<Card> cards, Notes notes, String mainFile) {
        this.notes = notes;
        Card control = null;
        for (Card card : cards) {
            char first = card.text().charAt(0);
            if (control != null) {
                control = card.name().equals(".endc") ? null : control;
                readControl(card);
            } else if (first != '.') {
                if (ended) {
                    notes.add(card, "Elements after .end are part of the circuit, as in ngspice.");
                }
                current.elements.add(card);
            } else if (card.name().equals(".control")) {
                control = card;
                notes.add(card, "Of the .control block only op and tran are carried out.");
            } else if (card.name().equals(".end")) {
                ended |= card.file().equals(mainFile);
            } else {
                readCommand(card);
            }
        }
        if (control != null) {
            throw control.refuse("This .control has no .endc.");
        }
        if (!openings.isEmpty()) {
            throw openings.element().refuse("This .subckt has no .ends.");
        }
    }

    private void readCommand(Card card) {
        String name = card.name();
        switch (name) {
            case ".subckt" -> open(card);
            case ".ends" -> close(card);
            case ".param" -> readParameters(card);
            case ".model" -> readModel(card);
            case ".global" -> card.words().stream().skip(1).forEach(globalNodes::add);
            case ".op", ".tran", ".ic", ".nodeset", ".print", ".temp" -> addCommand(card);
            default -> {
                if (name.startsWith(".opt")) {
                    addCommand(card);
                } else if (OUTPUT_ONLY.contains(name)) {
                    notes.add(card, name + " does not change the solution, and is ignored.");
                } else {
                    throw card.refuse("The card " + Card.quote(name) + " is not supported. The analyses are .op and"
                            + " .tran; definitions are .model, .subckt, .param, .global and .include.");
                }
            }
        }
    }

    private void addCommand(Card card) {
        if (!openings.isEmpty()) {
            throw card.refuse(card.name() + " is not supported inside a .subckt. Move it to the top level, where an"
                    + " inner node is named like x1.out.");
        }
        commands.add(card);
    }

    private void readControl(Card card) {
        String name = card.name();
        if (name.equals("op") || name.equals("tran")) {
            commands.add(new Card(card.file(), card.line(), "." + card.text()));
        } else if (!name.equals(".endc")
                && (!HARMLESS_CONTROL.contains(name)
                        || (name.equals("set") && card.words().stream().anyMatch(RESULT_VARIABLES::contains)))) {
            throw card.refuse("The .control command " + Card.quote(card.text())
                    + " could change the results, and is not supported.");
        }
    }

    private void open(Card card) {
        Assignments parts = Assignments.of(card);
        List<String> head = parts.head();
        if (head.size() < 2) {
            throw card.refuse(".subckt needs a name.");
        }
        if (openings.size() >= Subcircuit.MAX_DEPTH) {
            throw card.tooLarge("Definitions are nested more than " + Subcircuit.MAX_DEPTH + " deep.");
        }
        Subcircuit opened = new Subcircuit(head.get(1), head.subList(2, head.size()), current);
        if (opened.repeatsAPort()) {
            throw card.refuse("The subcircuit " + Card.quote(opened.name) + " lists one of its nodes twice.");
        }
        if (current.subcircuits.putIfAbsent(opened.name, opened) != null) {
            notes.add(card, "The subcircuit " + Card.quote(opened.name) + " is defined again; the first one is used.");
        }
        current = opened;
        openings.push(card);
        define(parts.assignments());
    }

    private void close(Card card) {
        Subcircuit enclosing = current.enclosing;
        if (enclosing == null) {
            throw card.refuse("This .ends has no .subckt.");
        }
        current = enclosing;
        openings.pop();
    }

    private void readParameters(Card card) {
        Assignments parts = Assignments.of(card);
        if (parts.head().size() != 1 || parts.assignments().isEmpty()) {
            throw card.refuse(".param needs definitions such as r=1k. Functions cannot be defined.");
        }
        define(parts.assignments());
    }

    private void define(List<Assignment> assignments) {
        for (Assignment assignment : assignments) {
            current.parameters.put(assignment.name(), assignment);
        }
    }

    private void readModel(Card card) {
        List<String> words = card.words();
        if (words.size() < 3) {
            throw card.refuse(".model needs a name and a type, as in .model d1 d(is=1e-14).");
        }
        if (current.models.putIfAbsent(words.get(1), card) != null) {
            notes.add(card, "The model " + Card.quote(words.get(1)) + " is defined again; the first one is used.");
        }
    }
}
