package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.circuit.device.Port;

/** The commands that name nodes, and so are read last: {@code .ic}, {@code .nodeset} and {@code .print}. */
final class NodeCommands {
    /** v(a), v(a,b), i(v1), v1#branch or a bare node. */
    private static final Pattern PRINTED = Pattern.compile(
            "\\G[ ,]*+(?:([a-z]++) *+\\( *+([^ ,()]++) *+(?:,? *+([^ ,()]++) *+)?\\)|([^ ,()]++))(?=[ ,]|$)");

    final Map<Integer, Double> initialConditions = new LinkedHashMap<>();
    final Map<Integer, Double> guesses = new LinkedHashMap<>();

    private final Map<String, Output> outputs = new LinkedHashMap<>();
    private final Unknowns unknowns;
    private final Notes notes;
    private boolean printsAll;

    NodeCommands(List<Card> cards, Scope top, Unknowns unknowns, boolean hasTransient, Notes notes) {
        this.unknowns = unknowns;
        this.notes = notes;
        for (Card card : cards) {
            if (card.name().equals(".ic")) {
                readVoltages(new Words(card, top), initialConditions);
                if (!hasTransient) {
                    notes.add(card, ".ic has no effect without .tran.");
                }
            } else if (card.name().equals(".nodeset")) {
                readVoltages(new Words(card, top), guesses);
            } else if (card.name().equals(".print")) {
                readPrint(card, hasTransient);
            }
        }
    }

    /** What .print asks for; empty if that is every node. */
    List<Output> outputs() {
        return printsAll ? List.of() : new ArrayList<>(outputs.values());
    }

    private void readVoltages(Words words, Map<Integer, Double> voltages) {
        while (words.hasNext()) {
            if (!words.take("v")) {
                throw words.card.refuse(words.card.name() + " takes node voltages, as in v(out)=1.5.");
            }
            String name = words.peek(0);
            words.take(name);
            double value = words.value("a voltage for each node");
            int node = node(name, words.card);
            if (node != 0) {
                voltages.put(node, value);
            }
        }
    }

    private void readPrint(Card card, boolean hasTransient) {
        String rest = card.text().substring(card.name().length()).strip();
        String analysis = rest.split(" ", 2)[0];
        if (List.of("tran", "op", "dc", "ac", "noise", "disto").contains(analysis)) {
            if (!analysis.equals(hasTransient ? "tran" : "op")) {
                notes.add(card, ".print " + analysis + " is not for the analysis that is output, and is ignored.");
                return;
            }
            rest = rest.substring(analysis.length()).strip();
        }
        Matcher item = PRINTED.matcher(rest);
        int end = 0;
        while (item.find()) {
            end = item.end();
            String bare = item.group(4);
            if (bare == null) {
                addOutput(card, item.group(1), item.group(2), item.group(3) == null ? "" : item.group(3));
            } else if (bare.endsWith("#branch")) {
                addOutput(card, "i", bare.substring(0, bare.lastIndexOf('#')), "");
            } else if (bare.equals("all")) {
                printsAll = true;
            } else if (!bare.equals("time")) {
                addOutput(card, "v", bare, "");
            }
        }
        if (end < rest.length()) {
            throw unprintable(card, rest.substring(end).strip());
        }
    }

    private void addOutput(Card card, String function, String first, String second) {
        String label = function + "(" + first + (second.isEmpty() ? "" : "," + second) + ")";
        Port port;
        if (function.equals("v")) {
            port = new Port(node(first, card), second.isEmpty() ? 0 : node(second, card));
        } else if (function.equals("i") && second.isEmpty() && unknowns.existingBranch(first) > 0) {
            port = Port.of(unknowns.existingBranch(first));
        } else {
            throw unprintable(card, label);
        }
        outputs.putIfAbsent(label, new Output(label, port));
    }

    private int node(String name, Card card) {
        int node = unknowns.existingNode(name);
        if (node < 0) {
            throw card.refuse("There is no node named " + Card.quote(name) + ".");
        }
        return node;
    }

    private static Refusal unprintable(Card card, String item) {
        return card.refuse(Card.quote(item) + " cannot be printed. Use v(NODE), v(NODE,NODE), or i(NAME) for a V, L, E"
                + " or H element of the circuit.");
    }
}
