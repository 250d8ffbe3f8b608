package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.circuit.device.Port;

/** The commands that name nodes, and so are read last: {@code .ic}, {@code .nodeset} and {@code .print}. */
final class NodeCommands {
    /** v(a), v(a,b) or i(v1), perhaps with the part of a phasor, as in vdb(a). */
    private static final Pattern PRINTED =
            Pattern.compile("([vi])(m|p|db|r|i|)\\( *+([^ ,()]++) *+(?:,? *+([^ ,()]++) *+)?\\)");

    /** The same as a script writes it: db(v(a)). */
    private static final Pattern WRAPPED = Pattern.compile("^(?:(m)ag|(p)h|(db)|(r)eal|(i)mag)\\(([vi])(.*)\\)$");

    final Map<Integer, Double> initialConditions = new LinkedHashMap<>();
    final Map<Integer, Double> guesses = new LinkedHashMap<>();

    private final Map<String, Set<Output>> outputs = new HashMap<>();
    private final Set<String> printingAll = new HashSet<>();
    private final Set<String> analyses = new LinkedHashSet<>();
    private final Unknowns unknowns;
    private final Findings findings;

    NodeCommands(List<Card> cards, Scope top, Unknowns unknowns, Commands commands) {
        this.unknowns = unknowns;
        findings = top.findings;
        if (commands.analysis != null || commands.operatingPoint) {
            analyses.add(commands.analysis != null ? "tran" : "op");
        }
        commands.sweeps.values().forEach(sweep -> analyses.add(sweep.ac() ? "ac" : "dc"));
        for (Card card : cards) {
            findings.attempt(() -> {
                if (card.name().equals(".ic")) {
                    readVoltages(new CardCursor(card, top), initialConditions);
                    if (commands.analysis == null) {
                        findings.note(card, ".ic has no effect without .tran.");
                    }
                } else if (card.name().equals(".nodeset")) {
                    readVoltages(new CardCursor(card, top), guesses);
                } else if (card.name().equals(".print")) {
                    readPrint(card);
                }
            });
        }
    }

    /** What .print asks for, by analysis. One that is to print every node is left out. */
    Map<String, List<Output>> outputs() {
        Map<String, List<Output>> lists = new HashMap<>();
        outputs.forEach((analysis, items) -> lists.put(analysis, List.copyOf(items)));
        lists.keySet().removeAll(printingAll);
        return lists;
    }

    private void readVoltages(CardCursor words, Map<Integer, Double> voltages) {
        Card card = words.card;
        while (words.hasNext()) {
            if (!words.take("v")) {
                findings.waive(
                        card, card.name() + " takes node voltages, as in v(out)=1.5.", card.name() + " is left out.");
                return;
            }
            String name = words.peek(0);
            words.take(name);
            double value = words.value("a voltage for each node");
            int node = unknowns.existingNode(name);
            if (node < 0) {
                findings.waive(
                        card,
                        "There is no node named " + Card.quote(name) + ".",
                        card.name() + " is left out where it names no node.");
            } else if (node != 0) {
                voltages.put(node, value);
            }
        }
    }

    private void readPrint(Card card) {
        List<String> items = items(card.text().substring(card.name().length()));
        String analysis = analyses.iterator().next();
        if (!items.isEmpty()
                && (Outline.ANALYSES.contains("." + items.get(0))
                        || Outline.OTHER_ANALYSES.contains("." + items.get(0)))) {
            analysis = items.remove(0);
            if (!analyses.contains(analysis)) {
                findings.note(card, ".print " + analysis + " is not for an analysis that is output, and is ignored.");
                return;
            }
        }
        for (String item : items) {
            if (item.equals("all") || item.equals("v(*)")) {
                printingAll.add(analysis);
            } else if (!item.equals("time") && !item.equals("frequency") && !add(analysis, item)) {
                findings.note(
                        card,
                        Card.quote(item) + " cannot be printed, and is skipped. What can is v(NODE),"
                                + " v(NODE,NODE), and i(NAME) of a voltage source or an inductor.");
            }
        }
    }

    private boolean add(String analysis, String item) {
        String call = item.indexOf('(') >= 0
                ? WRAPPED.matcher(item).replaceFirst("$6$1$2$3$4$5$7")
                : item.endsWith("#branch") ? "i(" + item.substring(0, item.lastIndexOf('#')) + ")" : "v(" + item + ")";
        Matcher parts = PRINTED.matcher(call);
        if (!parts.matches() || (!parts.group(2).isEmpty() && !analysis.equals("ac"))) {
            return false;
        }
        boolean voltage = parts.group(1).equals("v");
        String second = parts.group(4);
        int plus = voltage ? unknowns.existingNode(parts.group(3)) : unknowns.existingBranch(parts.group(3));
        int minus = second == null ? 0 : voltage ? unknowns.existingNode(second) : -1;
        if (plus < 0 || minus < 0) {
            return false;
        }
        String label = parts.group(1) + "(" + parts.group(3) + (second == null ? "" : "," + second) + ")";
        outputs.computeIfAbsent(analysis, key -> new LinkedHashSet<>())
                .add(new Output(label, new Port(plus, minus), parts.group(2)));
        return true;
    }

    /** Splits at the blanks and commas that are outside all brackets. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        StringBuilder item = new StringBuilder();
        int depth = 0;
        for (char c : (text.replaceAll("(?<=[a-z]) ++\\(", "(") + " ").toCharArray()) {
            depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            if (depth > 0 || (c != ' ' && c != ',')) {
                item.append(c);
            } else if (item.length() > 0) {
                items.add(item.toString());
                item.setLength(0);
            }
        }
        if (item.length() > 0) {
            items.add(item.toString().strip());
        }
        return items;
    }
}
