package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;

/** Gives each element's card to the reader of its kind, and makes a stand-in for a kind that has none. */
final class ElementReader {
    static final String LETTERS = "rclkviefghbswdqjmztouypna";

    private static final Map<Character, String> UNSUPPORTED = Map.of(
            'a', "a code model",
            'n', "a compiled device",
            'o', "a lossy line",
            'p', "a coupled line",
            't', "a transmission line",
            'u', "a distributed RC line",
            'y', "a lossy line");

    /** A stand-in of resistors joins each pair of terminals, so their number is bounded. */
    private static final int MOST_TERMINALS = 32;

    private static final double STAND_IN_CONDUCTANCE = 1e-3;

    private final Parts parts;
    private final ControlledReader controlled;
    private final PassiveReader passives;
    private final SemiconductorReader semiconductors;
    private final SourceReader sources;

    ElementReader(Parts parts) {
        this.parts = parts;
        controlled = new ControlledReader(parts);
        passives = new PassiveReader(parts, controlled);
        semiconductors = new SemiconductorReader(parts);
        sources = new SourceReader(parts);
    }

    void read(Card card, Scope scope) {
        char letter = card.text().charAt(0);
        if (LETTERS.indexOf(letter) < 0) {
            throw card.refuse(Card.quote(card.name()) + " is not an element. The elements are R, C, L, K, V, I, E, F,"
                    + " G, H, B, S, W, D, Q, J, M and X; a comment starts with *.");
        }
        CardCursor words = new CardCursor(card, scope);
        switch (letter) {
            case 'r', 'c', 'l' -> passives.read(letter, words);
            case 'k' -> passives.defer(words);
            case 'v', 'i' -> sources.read(letter == 'v', words);
            case 'e', 'f', 'g', 'h' -> controlled.read(letter, words);
            case 'b' -> controlled.readBehavioural(words);
            case 's', 'w' -> controlled.readSwitch(letter, words);
            case 'd', 'q', 'j', 'z', 'm' -> semiconductors.read(letter, words);
            default -> standIn(letter, words);
        }
    }

    /** Reads what had to wait for all other elements. */
    void finish(Findings findings) {
        passives.couple(findings);
    }

    /** The terminals are all that stands before the model's name, or for an ideal line, before its settings. */
    private void standIn(char letter, CardCursor words) {
        Card card = words.card;
        List<String> names = new ArrayList<>();
        while (words.isPositional(0)) {
            // A code model's ports are written like [a b], ~a and %vd(a b).
            String name = words.next("a node").replaceAll("[\\[\\]~]", "");
            if (!name.isEmpty() && !name.startsWith("%") && !name.equals("null")) {
                names.add(name);
            }
        }
        String model = letter == 't' || names.isEmpty() ? "" : names.remove(names.size() - 1);
        Scope owner = words.scope.ownerOfModel(model);
        Card definition = owner == null ? null : owner.definition.model(model);
        String type = definition == null ? "" : definition.words().get(2);
        if (type.startsWith("d_") || type.endsWith("_bridge") || (letter == 'u' && !type.equals("urc"))) {
            throw card.refuse(
                    Card.quote(card.name()) + " is a digital device. Digital nodes have no rows in a matrix, so"
                            + " such devices are not supported.");
        }
        Refusal obstacle =
                card.refuse(Card.quote(card.name()) + " is " + UNSUPPORTED.get(letter) + ", which is not supported.");
        if (names.size() < 2 || names.size() > MOST_TERMINALS || (letter != 't' && definition == null)) {
            throw obstacle;
        }
        words.scope.findings.standIn(
                obstacle,
                Unknowns.elementName(words.scope, card.name()),
                "resistors between all terminals stand in for " + UNSUPPORTED.get(letter) + ".");
        int[] nodes = names.stream()
                .mapToInt(name -> parts.unknowns.node(name, words.scope, card))
                .distinct()
                .toArray();
        words.scope.budget.spend(card, (long) Budget.ELEMENT * nodes.length * nodes.length / 2);
        for (int a = 0; a < nodes.length; a++) {
            for (int b = 0; b < a; b++) {
                parts.elements.add(new Elements.Resistor(new Port(nodes[a], nodes[b]), STAND_IN_CONDUCTANCE));
            }
        }
    }
}
