package org.circuitlu.circuit;

import java.util.function.DoubleFunction;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.device.NodalEquations;

/** Reaches a solution that Newton's method cannot find alone, through easier problems that each start from the last. */
final class Continuation {
    /** From a nearby solution Newton's method is quick, or it is lost and a shorter stride costs less. */
    static final int STRIDE_ITERATIONS = 30;

    /** A path is given up when its stride, out of a whole of 1, is this short, or after this many strides. */
    private static final double SHORTEST_STRIDE = 1e-4;

    private static final int MAX_STRIDES = 200;

    private static final int MAX_SETTLING_ITERATIONS = 5000;

    /** A tie that is weaker than any junction's gmin. */
    private static final double NEGLIGIBLE_TIE = 1e-14;

    private static final double STRONGEST_TIE = 1e10;

    private final NodalEquations equations;
    private final Newton newton;
    private final SimulationCounters counters;
    private final double[] x;
    private final double[] lastGood;

    /** Prepares to solve into {@code x}, from its present values. After a failure they are of no use. */
    Continuation(Newton newton, double[] x) {
        this.newton = newton;
        equations = newton.equations;
        counters = newton.counters;
        this.x = x;
        lastGood = x.clone();
    }

    /** Solves the problems from 0 to 1, with strides that adapt. */
    boolean follow(DoubleFunction<Problem> path, double firstStride) {
        if (!attempt(path.apply(0))) {
            return false;
        }
        double reached = 0;
        double stride = firstStride;
        for (int strides = 0; reached < 1 && stride >= SHORTEST_STRIDE && strides < MAX_STRIDES; strides++) {
            double target = Math.min(1, reached + stride);
            long before = counters.iterations();
            if (attempt(path.apply(target))) {
                reached = target;
                stride *= wasQuick(before) ? 1.5 : 1;
            } else {
                stride = (target - reached) / 4;
            }
        }
        return reached == 1;
    }

    /**
     * Lets the circuit settle as if every node had a capacitor, with ever longer steps. Unlike a path, this gets past a
     * point where the solution jumps, as when a latch flips.
     *
     * @param untied the problem to solve, given the conductance that will tie each node to its last voltage
     */
    boolean settle(DoubleFunction<Problem> untied) {
        double tie = 1;
        long last = counters.iterations() + MAX_SETTLING_ITERATIONS;
        while (counters.iterations() < last && tie < STRONGEST_TIE) {
            long before = counters.iterations();
            if (!attempt(tied(untied.apply(tie), tie))) {
                tie = Math.max(8 * tie, 1e3 * NEGLIGIBLE_TIE);
            } else if (tie == 0) {
                return true;
            } else if (wasQuick(before)) {
                tie = tie < NEGLIGIBLE_TIE ? 0 : tie / 2;
            }
        }
        return false;
    }

    private Problem tied(Problem problem, double tie) {
        Runnable pulls = () -> {
            for (int k = 1; k < x.length; k++) {
                equations.pull(k, tie, lastGood[k]);
            }
            problem.pulls().run();
        };
        return new Problem(
                problem.stage(), problem.level(), problem.rate(), problem.drive(), pulls, problem.maxIterations());
    }

    private boolean attempt(Problem problem) {
        System.arraycopy(lastGood, 0, x, 0, x.length);
        equations.startExactly();
        boolean solved = newton.solve(problem, x);
        if (solved) {
            System.arraycopy(x, 0, lastGood, 0, x.length);
        }
        return solved;
    }

    private boolean wasQuick(long iterationsBefore) {
        return counters.iterations() - iterationsBefore <= STRIDE_ITERATIONS / 3;
    }
}
