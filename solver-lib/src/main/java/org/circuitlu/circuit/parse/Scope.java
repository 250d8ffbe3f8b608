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

    final Map<String, Integer> ports = new HashMap<>();
    final Map<String, Assignment> arguments = new HashMap<>();

    /** The models of {@link #definition}, evaluated with this instance's parameters when first used. */
    final Map<String, Object> models = new HashMap<>();

    /** How many of this instance are in parallel. */
    double copies = 1;

    private final Budget budget;
    private final Map<String, Double> values = new HashMap<>();
    private final Set<String> evaluating = new HashSet<>();

    Scope(Subcircuit definition, @Nullable Scope caller, String prefix, Budget budget) {
        this.definition = definition;
        this.caller = caller;
        this.prefix = prefix;
        this.budget = budget;
    }

    /** The value of a word: a number, an expression in braces or the name of a parameter. */
    double value(String word, Card card) {
        if (Numbers.startsNumber(word, 0)) {
            return Numbers.parse(word, card);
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
        return Expression.evaluate(expression, card, budget, name -> parameter(name, card));
    }

    /** The scope whose definition holds a model, if any does. */
    @Nullable
    Scope ownerOfModel(String name) {
        for (Scope scope = this; scope != null; scope = scope.caller) {
            if (scope.definition.models.containsKey(name)) {
                return scope;
            }
        }
        return null;
    }

    private boolean defines(String name) {
        return definition.parameters.containsKey(name) || (caller != null && caller.defines(name));
    }

    private double parameter(String name, Card user) {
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
        // In w={2*w}, the second w is the one from outside.
        double value = Expression.evaluate(
                assignment.expression(),
                card,
                budget,
                other -> other.equals(name) && caller != null ? inherited(name, card) : parameter(other, card));
        values.put(name, value);
        return value;
    }

    private double inherited(String name, Card user) {
        for (Scope scope = caller; scope != null; scope = scope.caller) {
            if (scope.definition.parameters.containsKey(name)) {
                return scope.parameter(name, user);
            }
        }
        throw user.refuse("The parameter " + Card.quote(name) + " is not defined. Give it a value with .param.");
    }
}
