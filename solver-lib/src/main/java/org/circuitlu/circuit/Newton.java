package org.circuitlu.circuit;

import java.util.List;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.device.Tolerances;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Deck;

/** Newton's method on i(x) + rate × q(x) = drive. The devices limit their own steps. */
final class Newton {
    /**
     * One system to solve.
     *
     * @param pulls adds conductances to the system after each linearization
     */
    record Problem(Stage stage, double level, double rate, double[] drive, Runnable pulls, int maxIterations) {
        /** Whether this is the circuit's own operating point, and not a stop on the way to it. */
        boolean isOperatingPoint() {
            return stage != Stage.TRANSIENT && level == (stage == Stage.SOURCE_STEPPING ? 1 : 0);
        }
    }

    /**
     * The share of RELTOL to which an operating point is held. A node between transistors that are off converges
     * only by halves, so its error is as large as its last step.
     */
    private static final double OPERATING_POINT_SHARE = 0.01;

    /**
     * After this many iterations in a row in which every device kept to its tangent, the currents balance, and what
     * still moves is rounding noise on a node that only gmin holds.
     */
    private static final int SETTLED_STREAK = 12;

    /** An accepted solution with a larger backward error has lost half of its digits. */
    private static final double DOUBTFUL_ERROR = 1e-8;

    private final NodalEquations equations;
    private final LinearSolver solver;
    private final Tolerances tolerances;
    private final List<Unknown> unknowns;
    private final Tally tally;
    private final double[] next;

    /** The voltage that was furthest from converging in the last iteration. */
    private int slowest = 1;

    private boolean overflowed;

    Newton(Deck deck, NodalEquations equations, LinearSolver solver, Tally tally) {
        this.equations = equations;
        this.solver = solver;
        this.tally = tally;
        tolerances = deck.tolerances();
        unknowns = deck.circuit().unknowns();
        next = new double[equations.length()];
    }

    /** Iterates on x in place. On success the devices are linearized at x; on failure x is of no use. */
    boolean solve(Problem problem, double[] x) {
        equations.linearize(x, problem.rate, problem.drive);
        int streak = 0;
        for (int iteration = 1; iteration <= problem.maxIterations; iteration++) {
            problem.pulls.run();
            overflowed = !solver.iterate(x, next, problem.stage, problem.level);
            if (overflowed) {
                return false;
            }
            boolean close =
                    measureStep(x, tolerances.relative() * (problem.isOperatingPoint() ? OPERATING_POINT_SHARE : 1));
            System.arraycopy(next, 0, x, 0, x.length);
            if (equations.isLinear()) {
                return accept();
            }
            streak = equations.linearize(x, problem.rate, problem.drive) ? streak + 1 : 0;
            if (iteration > 1 && streak >= (close ? 1 : SETTLED_STREAK)) {
                return accept();
            }
        }
        return false;
    }

    /** Says why the last attempt failed; {@code when} starts the sentence. */
    SimulationException failure(String when) {
        if (solver.singularUnknown() > 0) {
            return singular(when, unknowns.get(solver.singularUnknown()));
        }
        if (overflowed) {
            return overflow(when);
        }
        return new SimulationException(
                when + " Newton's method did not converge; "
                        + unknowns.get(slowest).label() + " moved most. Check the"
                        + " elements there; .nodeset or .ic can give a better start.",
                false);
    }

    static SimulationException singular(String when, Unknown unknown) {
        return new SimulationException(
                when + " the matrix is singular: the circuit does not determine " + unknown.label()
                        + ". Check the elements there for values or gains that cancel.",
                true);
    }

    static SimulationException overflow(String when) {
        return new SimulationException(
                when + " the solution grows beyond any number. Look for an unstable loop, a value that is far too"
                        + " large, or a source straight across a junction.",
                false);
    }

    private boolean accept() {
        if (solver.backwardError() > DOUBTFUL_ERROR) {
            tally.warnings.add(
                    "A solution was accepted from a solve with a backward error above 1e-8, so the results"
                            + " may be wrong. Pivots that are reused unchecked can cause this, and refinement did not mend it.");
        }
        return true;
    }

    /** Branch currents need no test: they enter linearly, so they are right once the voltages are. */
    private boolean measureStep(double[] x, double relative) {
        double worst = 0;
        for (int k = 1; k < x.length; k++) {
            double allowed = relative * Math.max(Math.abs(x[k]), Math.abs(next[k])) + tolerances.voltage();
            double change = Math.abs(next[k] - x[k]);
            if (change > worst * allowed && equations.isVoltage(k)) {
                worst = change / allowed;
                slowest = k;
            }
        }
        return worst <= 1;
    }
}
