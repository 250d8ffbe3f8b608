package org.circuitlu.circuit.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitlu.circuit.parse.Assignments.Assignment;

/** Sorts the cards into definitions, and the commands that say what to simulate. Nothing is evaluated yet. */
final class Outline {
    static final Set<String> ANALYSES = Card.names(".op .tran .dc .ac");

    /** Each has results of its own, and leaves those of the others as they are. */
    static final Set<String> OTHER_ANALYSES = Card.names(".noise .tf .pz .sens .disto .sp .pss .hb .net .lin");

    private static final Set<String> OUTPUT_ONLY = Card.names("""
            .width .plot .save .probe .probe64 .meas .measure .four .fft .title .backanno .csparam .graph .watch
            .wave .protect .unprotect .prot .unprot .savebias""");

    /** Cards that decide which elements there are. */
    private static final Set<String> STRUCTURAL =
            Card.names(".if .elseif .else .endif .alter .connect .macro .eom .del");

    private static final Pattern FUNCTION = Pattern.compile("\\S++ ++(\\w++) *+\\(([\\w ,]*+)\\) *+=?(.+)");

    final Subcircuit top = new Subcircuit("", List.of(), null);
    final List<Card> commands = new ArrayList<>();
    final Set<String> globalNodes = new HashSet<>();

    private final Findings findings;
    private final Deque<Card> openings = new ArrayDeque<>();
    private Subcircuit current = top;
    private boolean ended;
    private boolean hasAnalysis;

    Outline(List<Card> cards, Findings findings, String mainFile) {
        this.findings = findings;
        Script script = new Script(commands, findings);
        Card control = null;
        for (Card card : cards) {
            if (card.text().charAt(0) != '.' && control == null) {
                readElement(card);
            } else if (card.name().equals(".endc")) {
                control = null;
            } else if (control != null) {
                script.read(card);
            } else if (card.name().equals(".control")) {
                control = card;
                findings.note(card, "Of the .control block only the analyses and options are carried out.");
            } else if (card.name().equals(".end")) {
                ended |= card.file().equals(mainFile);
            } else {
                findings.attempt(() -> readCommand(card));
            }
        }
        script.finish(hasAnalysis);
        if (control != null) {
            findings.refuse(control.refuse("This .control has no .endc."));
        }
        openings.forEach(card -> findings.refuse(card.refuse("This .subckt has no .ends.")));
    }

    private void readElement(Card card) {
        if (ended) {
            findings.note(card, "Elements after .end are part of the circuit, as in ngspice.");
        }
        current.elements.add(card);
    }

    private void readCommand(Card card) {
        String name = card.name();
        switch (name) {
            case ".subckt" -> open(card);
            case ".ends" -> close(card);
            case ".param", ".params", ".global_param" -> readParameters(card);
            case ".func" -> readFunction(card);
            case ".model" -> readModel(card);
            case ".global" -> card.words().stream().skip(1).forEach(globalNodes::add);
            case ".op", ".tran", ".dc", ".ac", ".ic", ".nodeset", ".print", ".temp" -> addCommand(card);
            default -> readOther(card);
        }
    }

    private void readOther(Card card) {
        String name = card.name();
        String problem = "The card " + Card.quote(name) + " is not supported, and could change the results.";
        if (name.startsWith(".opt")) {
            commands.add(card);
        } else if (OUTPUT_ONLY.contains(name)) {
            findings.note(card, name + " does not change the solution, and is ignored.");
        } else if (OTHER_ANALYSES.contains(name)) {
            findings.note(card, "The analysis " + name + " is not supported, and is skipped.");
        } else if (STRUCTURAL.contains(name)) {
            throw card.refuse(problem);
        } else {
            findings.waive(card, problem, "The card " + Card.quote(name) + " is left out.");
        }
    }

    private void addCommand(Card card) {
        if (openings.isEmpty()) {
            commands.add(card);
            hasAnalysis |= ANALYSES.contains(card.name());
        } else if (card.name().equals(".print")) {
            findings.note(card, ".print inside a .subckt is ignored.");
        } else {
            findings.waive(
                    card,
                    card.name() + " is not supported inside a .subckt. Move it to the top level, where an inner node is"
                            + " named like x1.out.",
                    card.name() + " inside a .subckt is left out.");
        }
    }

    private void readFunction(Card card) {
        Matcher parts = FUNCTION.matcher(card.text());
        if (!parts.matches()) {
            throw card.refuse("A function needs a name, arguments and a body, as in .func double(x) {2*x}.");
        }
        List<String> names = Stream.of(parts.group(2).split("[ ,]+"))
                .filter(name -> !name.isEmpty())
                .toList();
        current.functions.put(parts.group(1), new Expression.Definition(names, parts.group(3)));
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
        if (current.subcircuits.putIfAbsent(opened.name, opened) != null) {
            findings.note(
                    card, "The subcircuit " + Card.quote(opened.name) + " is defined again; the first one is used.");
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
        if (FUNCTION.matcher(card.text()).matches() && card.text().contains("=")) {
            readFunction(card);
            return;
        }
        List<String> words = card.words();
        if (words.size() == 3 && !words.contains("=")) {
            // LTspice's form, with no equals sign.
            define(List.of(new Assignment(words.get(1), words.get(2), card)));
            return;
        }
        Assignments parts = Assignments.of(card);
        if (parts.head().size() != 1 || parts.assignments().isEmpty()) {
            throw card.refuse(".param needs definitions such as r=1k.");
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
            findings.note(card, "The model " + Card.quote(words.get(1)) + " is defined again; the first one is used.");
        }
    }
}
