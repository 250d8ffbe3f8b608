package org.circuitlu.circuit.device;

import java.util.Arrays;

/**
 * A source whose value is a formula.
 *
 * @param branch the unknown that it adds; 0 for a current
 */
public record Behavioural(Kind kind, Port port, int branch, Formula formula) implements Element {
    /** What the formula gives. */
    public enum Kind {
        /** The current through the port. */
        CURRENT,
        /** The voltage across the port, whose current is the branch. */
        VOLTAGE,
        /** A quantity whose derivative by time is the branch. There is no port. */
        DIFFERENTIATED
    }

    @Override
    public void assemble(Assembly assembly) {
        if (kind == Kind.VOLTAGE) {
            assembly.branch(port, branch);
        } else if (kind == Kind.DIFFERENTIATED) {
            assembly.conduct(Port.of(branch), Port.of(branch), 1);
        }
        assembly.devices.add(new State(this, assembly));
    }

    @Override
    public void describe(Topology topology) {
        switch (kind) {
            case CURRENT -> topology.controlledCurrent(port, formula.inputs);
            case VOLTAGE -> topology.controlledVoltage(port, branch, formula.inputs);
            case DIFFERENTIATED -> formula.inputs.forEach(topology::capacitor);
        }
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public boolean canJump() {
        return formula.canJump();
    }

    private static final class State implements Device {
        /** Most solutions take no more, and need no help. */
        private static final int FREE_ITERATIONS = 2;

        /** Slowly enough that each reversal still narrows the search. */
        private static final double REACH_GROWTH = 1.2;

        /** Away from 0, where a product has no slope and a quotient no value. */
        private static final double TYPICAL_INPUT = 0.1;

        private final boolean differentiated;
        private final Port output;
        private final Coupling[] couplings;
        private final Formula.Evaluation evaluation;
        private final double[] inputs;
        private final double[] moves;
        private double value;
        private boolean surprised;

        /** How far the inputs may move in one iteration. */
        private double reach;

        State(Behavioural source, Assembly assembly) {
            differentiated = source.kind == Kind.DIFFERENTIATED;
            output = source.kind == Kind.CURRENT ? source.port : new Port(0, source.branch);
            couplings = source.formula.inputs.stream()
                    .map(input -> assembly.couple(output, input))
                    .toArray(Coupling[]::new);
            evaluation = source.formula.newEvaluation();
            inputs = new double[couplings.length];
            moves = new double[couplings.length];
        }

        @Override
        public void linearize(double[] x, Linearization into) {
            follow(x, into);
            double predicted = value;
            for (int k = 0; k < inputs.length; k++) {
                predicted += evaluation.gradient[k] * moves[k];
            }
            value = evaluation.at(inputs, into);
            if (!Double.isFinite(value)) {
                // An iterate may stray where the formula is undefined, but a solution may not.
                value = 0;
                predicted = Double.NaN;
                Arrays.fill(evaluation.gradient, 0);
            }
            surprised = !into.compare(predicted, value);
            double asCharge = differentiated ? 1 : 0;
            into.flow(output, (1 - asCharge) * value, asCharge * value);
            for (int k = 0; k < inputs.length; k++) {
                double slope = evaluation.gradient[k];
                into.tangent(couplings[k], (1 - asCharge) * slope, asCharge * slope, inputs[k]);
            }
        }

        /**
         * A steep formula that saturates sends Newton's method from one flat side to the other for ever. So a move
         * that turns back goes half as far as the last, which closes in on the steep part by bisection.
         */
        private void follow(double[] x, Linearization into) {
            double length = 0;
            double lastLength = 0;
            double agreement = 0;
            for (int k = 0; k < inputs.length; k++) {
                double proposed = into.isTypical()
                        ? TYPICAL_INPUT
                        : couplings[k].control().across(x);
                double move = proposed - inputs[k];
                length = Math.max(length, Math.abs(move));
                lastLength = Math.max(lastLength, Math.abs(moves[k]));
                agreement += move * moves[k];
                moves[k] = move;
                inputs[k] = proposed;
            }
            if (into.iteration <= FREE_ITERATIONS) {
                reach = Double.POSITIVE_INFINITY;
            } else {
                reach = surprised && agreement < 0 ? lastLength / 2 : REACH_GROWTH * reach;
            }
            double share = into.limit(1, length > reach ? reach / length : 1);
            for (int k = 0; share < 1 && k < inputs.length; k++) {
                inputs[k] -= (1 - share) * moves[k];
                moves[k] *= share;
            }
        }
    }
}
