package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.Locale;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;

/** Carries the solution from one time to the next by a {@link Rule}. A step is tried, and then accepted or undone. */
final class TimeStepper {
    /** The share of a step over which initial conditions are made consistent: charges all but stand still. */
    private static final double INSTANT = 1e-6;

    private static final Runnable NO_PULLS = () -> {};

    final Deck deck;
    final Newton newton;
    final NodalEquations equations;
    final SimulationCounters counters;
    final ChargeHistory history;
    final double[] x;

    private final double[] before;
    private final double[] drive;

    TimeStepper(Deck deck, Newton newton, double[] x) {
        this.deck = deck;
        this.newton = newton;
        this.x = x;
        equations = newton.equations;
        counters = newton.counters;
        history = new ChargeHistory(equations);
        before = new double[x.length];
        drive = new double[x.length];
    }

    static String at(double time) {
        return String.format(Locale.ROOT, "At %.6g s", time);
    }

    /** Starts from the operating point in x. */
    void startAtRest() {
        equations.charges(x, history.charges);
        equations.accept();
    }

    /** Starts from the initial conditions, and sets x to the voltages and currents that they imply at time 0. */
    void startFromInitialConditions(double step) {
        Arrays.fill(x, 0);
        deck.initialConditions().forEach((node, volts) -> x[node] = volts);
        equations.startExactly();
        equations.driveAt(0, drive);
        equations.linearize(x, 0, drive, 0);
        equations.charges(x, history.charges);
        equations.accept();
        equations.applyInitialConditions(x, history.charges);
        mark();
        for (double share = INSTANT; share < 1; share *= 100) {
            if (solve(0, Rule.backwardEuler(share * step), deck.operatingPointIterations())) {
                return;
            }
            undo();
        }
        throw newton.failure("At the initial conditions");
    }

    /** Remembers the present solution, for {@link #undo}. A linear circuit's steps do not depend on it. */
    void mark() {
        if (!equations.isLinear()) {
            System.arraycopy(x, 0, before, 0, x.length);
        }
    }

    /** Starts Newton's method where the last step's course leads, {@code ratio} of that step further on. */
    void markAndPredict(double ratio) {
        for (int k = 1; k < x.length && !equations.isLinear(); k++) {
            double present = x[k];
            x[k] += ratio * (present - before[k]);
            before[k] = present;
        }
    }

    /** Tries the step that ends at {@code time}; false if Newton's method does not converge. */
    boolean attempt(double time, Rule rule) {
        if (!solve(time, rule, deck.stepIterations())) {
            return false;
        }
        conclude(rule);
        return true;
    }

    /**
     * Takes a step that no shortening brings within reach. Where positive feedback meets no capacitance, as in a
     * Schmitt trigger of ideal transistors, the solution jumps however short the step.
     */
    void jump(double time, Rule rule) {
        SimulationException failure = newton.failure(at(time));
        undo();
        Problem problem = problem(time, rule, Continuation.STRIDE_ITERATIONS);
        if (!new Continuation(newton, x).settle(tie -> problem)) {
            throw failure;
        }
        conclude(rule);
    }

    void accept(Rule rule) {
        equations.accept();
        history.advance(rule);
        counters.timeSteps++;
    }

    void undo() {
        System.arraycopy(before, 0, x, 0, x.length);
        equations.startExactly();
    }

    private void conclude(Rule rule) {
        equations.charges(x, history.nextCharges);
        history.differentiate(rule);
    }

    private Problem problem(double time, Rule rule, int maxIterations) {
        equations.driveAt(time, drive);
        history.addTo(drive, rule);
        return new Problem(Stage.TRANSIENT, time, rule.rate(), drive, NO_PULLS, maxIterations);
    }

    private boolean solve(double time, Rule rule, int maxIterations) {
        Problem problem = problem(time, rule, maxIterations);
        if (!equations.isLinear()) {
            return newton.solve(problem, x);
        }
        if (newton.solver.recall(rule.rate())) {
            if (!newton.solver.solve(drive, x)) {
                throw Newton.overflow(at(time));
            }
        } else if (!newton.solve(problem, x)) {
            throw newton.failure(at(time));
        }
        return true;
    }
}
