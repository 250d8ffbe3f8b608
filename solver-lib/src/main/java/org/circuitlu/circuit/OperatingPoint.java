package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;

/** Finds a DC solution: directly if it can, and else by following the solution of an easier circuit to this one. */
final class OperatingPoint {
    /** Gmin stepping runs from 1 S, which swamps any transistor, down through this many decades, and then to 0. */
    private static final double GMIN_DECADES = 13;

    /** A continuation is given up when its stride, out of a whole of 1, is this short, or after this many strides. */
    private static final double SHORTEST_STRIDE = 1e-4;

    private static final int MAX_STRIDES = 200;

    /** From a nearby solution Newton's method is quick, or it is lost and a shorter stride costs less. */
    private static final int STRIDE_ITERATIONS = 30;

    private static final int MAX_SETTLING_ITERATIONS = 5000;

    /** A tie that is weaker than any junction's gmin. */
    private static final double NEGLIGIBLE_TIE = 1e-14;

    private static final double STRONGEST_TIE = 1e10;

    private final Deck deck;
    private final NodalEquations equations;
    private final Newton newton;
    private final Tally tally;
    private final double[] drive;
    private final Map<Integer, Double> held;
    private final double[] x;
    private final double[] lastGood;

    /** Prepares to solve into {@code x}, with the nodes of {@code held} kept at their voltages. */
    OperatingPoint(
            Deck deck,
            NodalEquations equations,
            Newton newton,
            Tally tally,
            double[] drive,
            Map<Integer, Double> held,
            double[] x) {
        this.deck = deck;
        this.equations = equations;
        this.newton = newton;
        this.tally = tally;
        this.drive = drive;
        this.held = held;
        this.x = x;
        lastGood = new double[x.length];
    }

    /** Returns the stage that succeeded. */
    Stage find() {
        if (direct()) {
            return Stage.DIRECT;
        }
        SimulationException failure = newton.failure("At the operating point");
        if (equations.isLinear()) {
            throw failure;
        }
        if (follow(this::leaking, 1 / GMIN_DECADES)) {
            return Stage.GMIN_STEPPING;
        }
        if (follow(this::dimmed, 0.1)) {
            return Stage.SOURCE_STEPPING;
        }
        if (settle()) {
            return Stage.PSEUDO_TRANSIENT;
        }
        throw failure;
    }

    private boolean direct() {
        Arrays.fill(x, 0);
        equations.startFromGuess();
        int iterations = deck.operatingPointIterations();
        boolean hinted =
                !deck.guesses().isEmpty() || deck.circuit().elements().stream().anyMatch(Element::off);
        if (hinted && !equations.isLinear()) {
            // Hints choose among several solutions: solve with them enforced, then let go.
            equations.holdOff(true);
            Map<Integer, Double> hints = new HashMap<>(deck.guesses());
            hints.putAll(held);
            Runnable pulls = () -> equations.hold(hints, 1);
            boolean solved = newton.solve(new Problem(Stage.DIRECT, 0, 0, drive, pulls, iterations), x);
            equations.holdOff(false);
            if (!solved) {
                return false;
            }
        }
        return newton.solve(new Problem(Stage.DIRECT, 0, 0, drive, () -> hold(1), iterations), x);
    }

    private Problem leaking(double progress) {
        double leak = progress < 1 ? Math.pow(10, -GMIN_DECADES * progress) : 0;
        Runnable pulls = () -> {
            for (int k = 1; k < x.length; k++) {
                equations.pull(k, leak, 0);
            }
            hold(1);
        };
        return new Problem(Stage.GMIN_STEPPING, leak, 0, drive, pulls, STRIDE_ITERATIONS);
    }

    private Problem dimmed(double share) {
        double[] scaled = Arrays.stream(drive).map(value -> share * value).toArray();
        return new Problem(Stage.SOURCE_STEPPING, share, 0, scaled, () -> hold(share), STRIDE_ITERATIONS);
    }

    /** Solves the problems from 0 to 1, each from the solution of the last, with strides that adapt. */
    private boolean follow(DoubleFunction<Problem> path, double firstStride) {
        Arrays.fill(lastGood, 0);
        if (!attempt(path.apply(0))) {
            return false;
        }
        double reached = 0;
        double stride = firstStride;
        for (int strides = 0; reached < 1 && stride >= SHORTEST_STRIDE && strides < MAX_STRIDES; strides++) {
            double target = Math.min(1, reached + stride);
            long before = tally.iterations();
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
     * Lets the circuit settle as if every node had a capacitor, with ever longer steps. Unlike a continuation, this
     * gets past a point where the solution jumps, as when a latch flips.
     */
    private boolean settle() {
        Arrays.fill(lastGood, 0);
        double tie = 1;
        long last = tally.iterations() + MAX_SETTLING_ITERATIONS;
        while (tally.iterations() < last && tie < STRONGEST_TIE) {
            long before = tally.iterations();
            if (!attempt(tied(tie))) {
                tie = Math.max(8 * tie, 1e3 * NEGLIGIBLE_TIE);
            } else if (tie == 0) {
                return true;
            } else if (wasQuick(before)) {
                tie = tie < NEGLIGIBLE_TIE ? 0 : tie / 2;
            }
        }
        return false;
    }

    private Problem tied(double tie) {
        Runnable pulls = () -> {
            for (int k = 1; k < x.length; k++) {
                equations.pull(k, tie, lastGood[k]);
            }
            hold(1);
        };
        return new Problem(Stage.PSEUDO_TRANSIENT, tie, 0, drive, pulls, STRIDE_ITERATIONS);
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
        return tally.iterations() - iterationsBefore <= STRIDE_ITERATIONS / 3;
    }

    private void hold(double share) {
        equations.hold(held, share);
    }
}
