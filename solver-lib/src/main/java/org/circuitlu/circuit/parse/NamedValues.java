package org.circuitlu.circuit.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/**
 * The {@code name=value} pairs that end an element, model or options card. Reading one takes it away, so whatever is
 * left at the end is not supported, and can never be skipped by oversight.
 */
final class NamedValues {
    static final String NO_EFFECT = "Ignored, with no effect on the results here: ";

    private static final int NAMED = 8;

    final Card card;
    final Scope scope;
    private final String owner;
    private final Map<String, String> remaining = new LinkedHashMap<>();

    /**
     * Reads the rest of a card.
     *
     * @param aliases other spellings, each with its usual one
     * @param valuesFollow whether a value may follow its name with no equals sign, as in a model
     */
    NamedValues(CardCursor words, String owner, Map<String, String> aliases, boolean valuesFollow) {
        card = words.card;
        scope = words.scope;
        this.owner = owner;
        while (words.hasNext()) {
            String name = words.peek(0);
            // In a model, a stray word stays among the names that nothing reads.
            if (!valuesFollow && !Expression.isNameStart(name.charAt(0))) {
                throw words.unexpected();
            }
            boolean assigned = words.peek(1).equals("=");
            words.take(name);
            boolean valued = assigned || (valuesFollow && words.hasValue());
            remaining.put(aliases.getOrDefault(name, name), valued ? words.next("a value for " + name) : "");
            while ((name.equals("ic") || name.equals("tc")) && !valuesFollow && words.hasValue()) {
                remaining.put(name, remaining.get(name) + "\n" + words.next("a value"));
            }
        }
    }

    NamedValues(CardCursor words) {
        this(words, words.card.name(), Map.of(), false);
    }

    boolean has(String name) {
        return remaining.containsKey(name);
    }

    /** An empty list for the same card. */
    NamedValues none() {
        return new NamedValues(new CardCursor(new Card(card.file(), card.line(), card.name()), scope));
    }

    /** Gives a name a value, unless it has one. */
    void supply(String name, double value) {
        remaining.putIfAbsent(name, Double.toString(value).replace('E', 'e'));
    }

    boolean isEmpty() {
        return remaining.isEmpty();
    }

    /** Up to {@code most} values, as in tc=1m,2u. */
    double[] list(String name, int most) {
        double[] values = word(name, "")
                .lines()
                .mapToDouble(word -> scope.value(word, card))
                .toArray();
        if (values.length > most) {
            throw card.refuse(describe(name) + " takes at most " + most + " values.");
        }
        return values;
    }

    boolean flag(String name) {
        return remaining.remove(name) != null;
    }

    String word(String name, String otherwise) {
        String word = remaining.remove(name);
        return word == null ? otherwise : word;
    }

    double number(String name, double otherwise) {
        String word = remaining.remove(name);
        if (word == null) {
            return otherwise;
        }
        if (word.isEmpty()) {
            throw card.refuse(describe(name) + " needs a value.");
        }
        return scope.value(word, card);
    }

    double number(String name, double otherwise, DoublePredicate valid, String rule) {
        boolean given = remaining.containsKey(name);
        double value = number(name, otherwise);
        if (given && !valid.test(value)) {
            throw card.refuse(describe(name) + " must be " + rule + ".");
        }
        return value;
    }

    double positive(String name, double otherwise) {
        return number(name, otherwise, value -> value > 0, "above 0");
    }

    double nonNegative(String name, double otherwise) {
        return number(name, otherwise, value -> value >= 0, "at least 0");
    }

    /** One over a value for which SPICE writes infinity as 0. */
    double inverse(String name) {
        double value = nonNegative(name, 0);
        return value == 0 ? 0 : 1 / value;
    }

    /** A value that is cut down to {@code greatest}, with a note. */
    double capped(String name, double otherwise, double greatest) {
        double value = nonNegative(name, otherwise);
        if (value > greatest) {
            scope.findings.note(card, describe(name) + " is limited to " + show(greatest) + ", as in ngspice.");
        }
        return Math.min(value, greatest);
    }

    /** Accepts a parameter only at the value at which it has no effect. */
    void only(String name, double neutral) {
        String word = remaining.get(name);
        if (word != null && number(name, neutral) != neutral) {
            remaining.put(name, word);
        }
    }

    /** Takes some of what is left away, and lists it in a note. */
    void skip(Predicate<String> harmless, String note) {
        List<String> skipped = remaining.keySet().stream().filter(harmless).toList();
        if (!skipped.isEmpty()) {
            skipped.forEach(remaining::remove);
            scope.findings.note(card, note + String.join(", ", skipped) + ".");
        }
    }

    /** Notes what is left and harmless, and makes an obstacle of anything else. */
    void finish(Predicate<String> harmless) {
        skip(harmless, NO_EFFECT);
        if (!isEmpty()) {
            scope.findings.waive(
                    card,
                    String.valueOf(unsupported().getMessage()),
                    Card.quote(owner) + " goes without " + names() + ".");
        }
    }

    /** The obstacle that what is left makes. */
    Refusal unsupported() {
        boolean one = remaining.size() == 1;
        return card.refuse((one ? "The parameter " : "The parameters ") + names() + " of " + Card.quote(owner)
                + (one ? " is" : " are") + " not supported, and could change the results.");
    }

    /** What is left, for a message. */
    String names() {
        List<String> first =
                remaining.keySet().stream().limit(NAMED).map(Card::quote).toList();
        return String.join(", ", first)
                + (remaining.size() > NAMED ? " and " + (remaining.size() - NAMED) + " more" : "");
    }

    static String show(double value) {
        return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
    }

    private String describe(String name) {
        return "The parameter " + Card.quote(name) + " of " + Card.quote(owner);
    }
}
