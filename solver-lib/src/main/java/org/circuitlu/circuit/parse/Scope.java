package org.circuitlu.circuit.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.parse.Assignments.Assignment;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a subcircuit, or the top level: what its names mean. As in ngspice, a parameter that it lacks comes
 * from the instance that contains it, and the order of definitions does not matter.
 */
final class Scope {
    final Subcircuit definition;
    final @Nullable Scope caller;

    /** The instance's path, such as {@code x1.x2.}; empty at the top level. */
    final String prefix;

    /** For each pin, the name of its node in the caller. */
    final Map<String, String> ports = new HashMap<>();

    final Map<String, Assignment> arguments = new HashMap<>();

    /** The models of {@link #definition}, evaluated with this instance's parameters when first used. */
    final Map<String, Models.Evaluated> models = new HashMap<>();

    /** How many of this instance are in parallel. */
    double copies = 1;

    final Budget budget;
    final Findings findings;

    /** What a name means that no card defines. */
    private final Map<String, Double> constants;

    private final Map<String, Double> values = new HashMap<>();
    private final Set<String> evaluating = new HashSet<>();

    /** The top level. */
    Scope(Subcircuit definition, Budget budget, Findings findings) {
        this.definition = definition;
        this.budget = budget;
        this.findings = findings;
        caller = null;
        prefix = "";
        constants = new HashMap<>(Map.of("pi", Math.PI, "e", Math.E));
    }

    /** An instance. */
    Scope(Subcircuit definition, Scope caller, String name) {
        this.definition = definition;
        this.caller = caller;
        prefix = caller.prefix + name + ".";
        budget = caller.budget;
        findings = caller.findings;
        constants = caller.constants;
        copies = caller.copies;
    }

    /** Gives ngspice's and LTspice's names for the temperature their value. */
    void setTemperature(double celsius) {
        constants.put("temper", celsius);
        constants.put("temp", celsius);
    }

    /** The value of a word: a number, an expression in braces or the name of a parameter. */
    double value(String word, Card card) {
        if (Numbers.startsNumber(word, 0)) {
            return Numbers.parse(word, card, findings);
        }
        if (word.startsWith("{")) {
            return evaluate(word.substring(1, word.length() - 1), card);
        }
        if (!defines(word)) {
            throw card.refuse(Card.quote(word) + " is neither a number nor a parameter. Arithmetic goes in braces.");
        }
        return parameter(word, card);
    }

    boolean isValue(String word) {
        return Numbers.startsNumber(word, 0) || word.startsWith("{") || defines(word);
    }

    double evaluate(String expression, Card card) {
        return Expression.evaluate(expression, card, this, name -> parameter(name, card));
    }

    /** The scope whose definition holds a model, if any does. */
    @Nullable
    Scope ownerOfModel(String name) {
        for (Scope scope = this; scope != null; scope = scope.caller) {
            if (scope.definition.model(name) != null) {
                return scope;
            }
        }
        return null;
    }

    private boolean defines(String name) {
        return definition.parameters.containsKey(name) || (caller != null && caller.defines(name));
    }

    /** The {@code .func} of this name, if there is one. */
    Expression.@Nullable Definition function(String name) {
        Expression.Definition own = definition.functions.get(name);
        return own != null || caller == null ? own : caller.function(name);
    }

    double parameter(String name, Card user) {
        Double known = values.get(name);
        if (known != null) {
            return known;
        }
        Assignment assignment = arguments.getOrDefault(name, definition.parameters.get(name));
        if (assignment == null) {
            return inherited(name, user);
        }
        Card card = assignment.card();
        if (!evaluating.add(name)) {
            throw card.refuse("The parameter " + Card.quote(name) + " is defined in terms of itself.");
        }
        budget.spend(card, assignment.expression().length());
        try {
            // In w={2*w}, the second w is the one from outside.
            double value = Expression.evaluate(
                    assignment.expression(),
                    card,
                    this,
                    other -> other.equals(name) && caller != null ? inherited(name, card) : parameter(other, card));
            values.put(name, value);
            return value;
        } finally {
            evaluating.remove(name);
        }
    }

    private double inherited(String name, Card user) {
        for (Scope scope = caller; scope != null; scope = scope.caller) {
            if (scope.definition.parameters.containsKey(name)) {
                return scope.parameter(name, user);
            }
        }
        Double constant = constants.get(name);
        if (constant != null) {
            return constant;
        }
        throw user.refuse("The parameter " + Card.quote(name) + " is not defined. Give it a value with .param.");
    }
}
