package org.circuitlu.circuit.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An expression of voltages, currents and time, as a list of steps that each use only earlier ones. The last step is
 * the result. One pass forwards gives the value, and one backwards all of its derivatives.
 */
public final class Formula {
    /** A part of an expression: a number if {@code step} is negative, and else the result of that step. */
    public record Term(int step, double value) {
        /** A number. */
        public static Term of(double value) {
            return new Term(-1, value);
        }

        /** Whether its value is known before the simulation. */
        public boolean isConstant() {
            return step < 0;
        }
    }

    /** An operation on two earlier steps; or else input {@code left}, or the number {@code value}. */
    record Step(Operation operation, int left, int right, double value) {}

    /** Collects the steps. What is constant is worked out at once, and leaves none. */
    public static final class Builder {
        private final List<Step> steps = new ArrayList<>();
        private final Map<Port, Integer> inputs = new LinkedHashMap<>();

        /** A voltage or a current. */
        public Term input(Port port) {
            return add(new Step(Operation.INPUT, inputs.computeIfAbsent(port, unseen -> inputs.size()), 0, 0));
        }

        /** The time; 0 outside a transient. */
        public Term time() {
            return add(new Step(Operation.TIME, 0, 0, 0));
        }

        /** An operation on one term. */
        public Term apply(Operation operation, Term a) {
            return apply(operation, a, a);
        }

        /** An operation on two terms. */
        public Term apply(Operation operation, Term a, Term b) {
            return a.isConstant() && b.isConstant()
                    ? Term.of(operation.value(a.value, b.value))
                    : add(new Step(operation, stepOf(a), stepOf(b), 0));
        }

        /** One of two terms; the other has no effect even where it is undefined. */
        public Term choose(Term condition, Term ifTrue, Term ifFalse) {
            if (condition.isConstant()) {
                return condition.value != 0 ? ifTrue : ifFalse;
            }
            return apply(
                    Operation.ADD,
                    apply(Operation.ONLY_IF, ifTrue, condition),
                    apply(Operation.ONLY_IF, ifFalse, apply(Operation.EQUAL, condition, Term.of(0))));
        }

        /** The formula with this result. */
        public Formula build(Term result) {
            int last = stepOf(result);
            return new Formula(steps.subList(0, last + 1), List.copyOf(inputs.keySet()));
        }

        private int stepOf(Term term) {
            return term.isConstant() ? add(new Step(Operation.NUMBER, 0, 0, term.value)).step : term.step;
        }

        private Term add(Step step) {
            steps.add(step);
            return new Term(steps.size() - 1, 0);
        }
    }

    /** The working memory of one simulation. */
    final class Evaluation {
        final double[] gradient = new double[inputs.size()];
        private final double[] results = new double[steps.length];
        private final double[] weights = new double[steps.length];

        /** For each exponential, the argument at which it was last taken exactly. */
        private final double[] exponents = new double[steps.length];

        /** Returns the value, and sets {@link #gradient}. */
        double at(double[] values, Linearization into) {
            for (int k = 0; k < steps.length; k++) {
                Step step = steps[k];
                results[k] = switch (step.operation) {
                    case NUMBER -> step.value;
                    case INPUT -> values[step.left];
                    case TIME -> into.time;
                    case EXP -> exponential(k, results[step.left], into);
                    case DIVIDE -> results[step.left] / (results[step.right] == 0 ? NEAR_ZERO : results[step.right]);
                    default -> step.operation.value(results[step.left], results[step.right]);
                };
            }
            differentiate();
            return results[steps.length - 1];
        }

        /** Like a junction, an exponential climbs no faster than its tangent, which continues it meanwhile. */
        private double exponential(int step, double argument, Linearization into) {
            double from = Math.max(0, exponents[step]);
            exponents[step] = into.limit(argument, argument > from + 2 ? from + Math.log1p(argument - from) : argument);
            return Math.exp(exponents[step]) * (1 + (argument - exponents[step]));
        }

        private void differentiate() {
            Arrays.fill(gradient, 0);
            Arrays.fill(weights, 0);
            weights[steps.length - 1] = 1;
            for (int k = steps.length - 1; k >= 0; k--) {
                Step step = steps[k];
                if (step.operation == Operation.INPUT) {
                    gradient[step.left] += weights[k];
                } else if (step.operation == Operation.EXP) {
                    pass(step.left, weights[k] * Math.exp(exponents[k]));
                } else if (weights[k] != 0) {
                    pass(step.left, weights[k] * step.operation.byFirst(results[step.left], results[step.right]));
                    pass(step.right, weights[k] * step.operation.bySecond(results[step.left], results[step.right]));
                }
            }
        }

        /** An infinite slope, as of a root at 0, would hold Newton's method where it is. */
        private void pass(int step, double weight) {
            weights[step] += Double.isFinite(weight) ? weight : 0;
        }
    }

    /** Stands for a divisor of 0, as in ngspice, so that 0/0 is 0 in a circuit at rest. */
    private static final double NEAR_ZERO = 1e-32;

    final List<Port> inputs;
    private final Step[] steps;

    private Formula(List<Step> steps, List<Port> inputs) {
        this.steps = steps.toArray(Step[]::new);
        this.inputs = inputs;
    }

    boolean canJump() {
        return Arrays.stream(steps).anyMatch(step -> switch (step.operation) {
            case EQUAL, LESS, SGN, FLOOR, CEIL, INT, NINT, REMAINDER -> true;
            default -> false;
        });
    }

    Evaluation newEvaluation() {
        return new Evaluation();
    }
}
