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
            return stage == Stage.DC_SWEEP
                    || (stage != Stage.TRANSIENT && level == (stage == Stage.SOURCE_STEPPING ? 1 : 0));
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

    /** Newton's error is far below its last step, which may therefore be this many times a time step's tolerance. */
    private static final double STEP_SLACK = 10;

    final NodalEquations equations;
    final LinearSolver solver;
    final SimulationCounters counters;

    private final Tolerances tolerances;
    private final List<Unknown> unknowns;
    private final double[] next;
    private final GminWatch gminWatch;

    /** The voltage that was furthest from converging in the last iteration. */
    private int slowest = 1;

    private boolean unsolved;
    private double relative;
    private double sweptValue = Double.NaN;

    Newton(Deck deck, NodalEquations equations, LinearSolver solver, SimulationCounters counters) {
        this.equations = equations;
        this.solver = solver;
        this.counters = counters;
        tolerances = deck.tolerances();
        relative = tolerances.relative();
        unknowns = deck.circuit().unknowns();
        next = new double[equations.length()];
        gminWatch = new GminWatch(unknowns, equations, solver, counters);
    }

    /** Keeps the method's own error below what a time step may add, or the step's control would chase it. */
    void tighten(double stepTolerance) {
        relative = Math.min(tolerances.relative(), STEP_SLACK * stepTolerance);
    }

    /** From now on, reports every iteration as one of a DC sweep at this value, whatever its problem. */
    void reportAsSweep(double value) {
        sweptValue = value;
    }

    /** Iterates on x in place. On success the devices are linearized at x; on failure x is of no use. */
    boolean solve(Problem problem, double[] x) {
        equations.linearize(x, problem.rate, problem.drive, 0);
        Stage stage = Double.isNaN(sweptValue) ? problem.stage : Stage.DC_SWEEP;
        double level = Double.isNaN(sweptValue) ? problem.level : sweptValue;
        int streak = 0;
        for (int iteration = 1; iteration <= problem.maxIterations; iteration++) {
            problem.pulls.run();
            equations.copyValues(solver.values);
            unsolved = !solver.iterate(equations.rightHandSide(), next, stage, level, () -> largestChange(x));
            if (unsolved) {
                return false;
            }
            boolean close = measureStep(x, relative * (problem.isOperatingPoint() ? OPERATING_POINT_SHARE : 1));
            System.arraycopy(next, 0, x, 0, x.length);
            if (equations.isLinear()) {
                return accept();
            }
            streak = equations.linearize(x, problem.rate, problem.drive, iteration) ? streak + 1 : 0;
            if (iteration > 1 && streak >= (close ? 1 : SETTLED_STREAK)) {
                gminWatch.check(problem, x);
                return accept();
            }
        }
        return false;
    }

    /** Says why the last attempt failed; {@code when} starts the sentence. */
    SimulationException failure(String when) {
        if (unsolved) {
            return solver.failure(when, unknowns);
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
        solver.accept();
        return true;
    }

    private double largestChange(double[] x) {
        double largest = 0;
        for (int k = 1; k < x.length; k++) {
            double change = Math.abs(next[k] - x[k]);
            if (change > largest && equations.isVoltage(k)) {
                largest = change;
            }
        }
        return largest;
    }

    /** Branch currents need no test: they are right once the voltages are and every device keeps to its tangent. */
    private boolean measureStep(double[] x, double share) {
        double worst = 0;
        for (int k = 1; k < x.length; k++) {
            double allowed = share * Math.max(Math.abs(x[k]), Math.abs(next[k])) + tolerances.voltage();
            double change = Math.abs(next[k] - x[k]);
            if (change > worst * allowed && equations.isVoltage(k)) {
                worst = change / allowed;
                slowest = k;
            }
        }
        return worst <= 1;
    }
}
