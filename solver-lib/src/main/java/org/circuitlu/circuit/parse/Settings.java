package org.circuitlu.circuit.parse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.circuitlu.circuit.device.Physics;

/**
 * The {@code name=value} pairs that end an element, model or options card. Reading one takes it away, so whatever is
 * left at the end is not supported, and can never be skipped by oversight.
 */
final class Settings {
    private final Card card;
    private final Scope scope;
    private final String owner;
    private final Map<String, String> remaining = new LinkedHashMap<>();

    /**
     * Reads the rest of a card.
     *
     * @param aliases other spellings, each with its usual one
     * @param valuesFollow whether a value may follow its name with no equals sign, as in a model
     */
    Settings(Words words, String owner, Map<String, String> aliases, boolean valuesFollow) {
        card = words.card;
        scope = words.scope;
        this.owner = owner;
        while (words.hasNext()) {
            String name = words.peek(0);
            if (!Expression.isNameStart(name.charAt(0))) {
                throw words.unexpected();
            }
            boolean assigned = words.peek(1).equals("=");
            words.take(name);
            boolean valued = assigned || (valuesFollow && words.hasValue());
            remaining.put(aliases.getOrDefault(name, name), valued ? words.next("a value for " + name) : "");
            while (name.equals("ic") && !valuesFollow && words.hasValue()) {
                remaining.put(name, remaining.get(name) + "," + words.next("a value"));
            }
        }
    }

    Settings(Words words) {
        this(words, words.card.name(), Map.of(), false);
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

    /** Accepts a parameter only at the value at which it has no effect. */
    void only(String name, double neutral) {
        if (number(name, neutral) != neutral) {
            String shown = neutral == Math.rint(neutral) ? Long.toString((long) neutral) : Double.toString(neutral);
            throw card.refuse(describe(name) + " is supported only at " + shown + ".");
        }
    }

    void onlyNominalTemperature() {
        if (!remaining.isEmpty()) {
            only("temp", Physics.CELSIUS);
            only("tnom", Physics.CELSIUS);
            only("dtemp", 0);
        }
    }

    /** Notes what is left and harmless, and refuses anything else. */
    void finish(Set<String> harmless, Notes notes) {
        for (String name : remaining.keySet()) {
            if (!harmless.contains(name)) {
                throw card.refuse(describe(name) + " is not supported, and could change the results.");
            }
        }
        if (!remaining.isEmpty()) {
            notes.add(
                    card,
                    "Ignored, with no effect on the results here: " + String.join(", ", remaining.keySet()) + ".");
        }
    }

    private String describe(String name) {
        return "The parameter " + Card.quote(name) + " of " + Card.quote(owner);
    }
}
