package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.Locale;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;

/**
 * Carries the solution from one time to the next. With q the charges and h the step, the trapezoidal rule puts
 * dq/dt = (2/h)(q − q₀) − dq₀/dt, and backward Euler dq/dt = (1/h)(q − q₀).
 */
final class TimeStepper {
    /** How often a step that does not converge may be halved. */
    private static final int MAX_HALVINGS = 20;

    /** Bounds the work on one step of a circuit that converges only on tiny ones. */
    private static final int MAX_SPLITS_PER_STEP = 2000;

    /** The share of a step over which initial conditions are made consistent: charges all but stand still. */
    private static final double INSTANT = 1e-6;

    private static final Runnable NO_PULLS = () -> {};

    private final Deck deck;
    private final NodalEquations equations;
    private final LinearSolver solver;
    private final Newton newton;
    private final Tally tally;
    private final double[] x;
    private final double[] before;
    private final double[] drive;
    private final double[] flows;
    private double[] charges;
    private double[] nextCharges;
    private double factoredRate = Double.NaN;
    private int splitsLeft;

    TimeStepper(Deck deck, NodalEquations equations, LinearSolver solver, Newton newton, Tally tally, double[] x) {
        this.deck = deck;
        this.equations = equations;
        this.solver = solver;
        this.newton = newton;
        this.tally = tally;
        this.x = x;
        before = new double[x.length];
        drive = new double[x.length];
        flows = new double[x.length];
        charges = new double[x.length];
        nextCharges = new double[x.length];
    }

    /** Starts from the operating point in x. */
    void startAtRest() {
        equations.accept(x, charges);
    }

    /** Starts from the initial conditions, and sets x to the voltages and currents that they imply at time 0. */
    void startFromInitialConditions(double step) {
        Arrays.fill(x, 0);
        deck.initialConditions().forEach((node, volts) -> x[node] = volts);
        equations.startExactly();
        equations.linearize(x, 0, drive);
        equations.accept(x, charges);
        equations.applyInitialConditions(x, charges);
        System.arraycopy(x, 0, before, 0, x.length);
        for (double share = INSTANT; share < 1; share *= 100) {
            if (solve(0, 1 / (share * step), false, deck.operatingPointIterations())) {
                return;
            }
            restore();
        }
        throw newton.failure("At the initial conditions");
    }

    /** Takes one step that ends at {@code time}. */
    void advance(double time, double step, boolean trapezoidal) {
        splitsLeft = MAX_SPLITS_PER_STEP;
        advance(time, step, trapezoidal, 0);
    }

    /**
     * Takes a step as two halves by backward Euler. That needs no dq₀/dt, so it forgets a jump, and its matrix is that
     * of the whole trapezoidal step, so a linear circuit needs no other factorization.
     */
    void advanceDamped(double time, double step) {
        advance(time - step / 2, step / 2, false);
        advance(time, step / 2, false);
    }

    private void advance(double time, double step, boolean trapezoidal, int halvings) {
        double rate = (trapezoidal ? 2 : 1) / step;
        if (!equations.isLinear()) {
            System.arraycopy(x, 0, before, 0, x.length);
        }
        if (solve(time, rate, trapezoidal, deck.stepIterations())) {
            accept(rate, trapezoidal);
            return;
        }
        if (equations.isLinear() || splitsLeft == 0) {
            throw newton.failure(at(time));
        }
        if (halvings == MAX_HALVINGS) {
            jump(time, rate);
            return;
        }
        splitsLeft--;
        tally.splitSteps++;
        restore();
        advance(time - step / 2, step / 2, false, halvings + 1);
        advance(time, step / 2, false, halvings + 1);
    }

    /**
     * Ends a backward Euler step, whose drive is set, that no halving brings within reach. Where positive feedback
     * meets no capacitance, as in a Schmitt trigger of ideal transistors, the solution jumps however short the step.
     */
    private void jump(double time, double rate) {
        SimulationException failure = newton.failure(at(time));
        restore();
        Problem problem = new Problem(Stage.TRANSIENT, time, rate, drive, NO_PULLS, Continuation.STRIDE_ITERATIONS);
        if (!new Continuation(equations, newton, tally, x).settle(tie -> problem)) {
            throw failure;
        }
        accept(rate, false);
    }

    private boolean solve(double time, double rate, boolean trapezoidal, int maxIterations) {
        equations.driveAt(time, drive);
        double carried = trapezoidal ? 1 : 0;
        double[] q = charges;
        for (int k = 0; k < drive.length; k++) {
            drive[k] += rate * q[k] + carried * flows[k];
        }
        if (equations.isLinear() && rate == factoredRate) {
            if (!solver.solveAgain(drive, x)) {
                throw Newton.overflow(at(time));
            }
            return true;
        }
        boolean solved = newton.solve(new Problem(Stage.TRANSIENT, time, rate, drive, NO_PULLS, maxIterations), x);
        factoredRate = solved ? rate : Double.NaN;
        return solved;
    }

    private void accept(double rate, boolean trapezoidal) {
        double[] old = charges;
        double[] q = nextCharges;
        equations.accept(x, q);
        double carried = trapezoidal ? 1 : 0;
        for (int k = 0; k < flows.length; k++) {
            flows[k] = rate * (q[k] - old[k]) - carried * flows[k];
        }
        charges = q;
        nextCharges = old;
    }

    private void restore() {
        System.arraycopy(before, 0, x, 0, x.length);
        equations.startExactly();
    }

    private static String at(double time) {
        return String.format(Locale.ROOT, "At %.6g s", time);
    }
}
