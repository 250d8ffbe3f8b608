package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.Map;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Transient;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;

/**
 * One simulation of a netlist: its operating point, then its transient, on one pattern and one analysis. Not
 * thread-safe.
 */
public final class Simulator {
    /**
     * The analysis matches and scales by values. The first Newton matrix, with every transistor cut off, has diagonals
     * of 1e-12 that no later one has, so each node is given about the conductance of a transistor that is on.
     */
    private static final double TYPICAL_CONDUCTANCE = 1e-3;

    private final Deck deck;
    private final SimulationOptions options;
    private final Integration integration;
    private final NodalEquations equations;
    private final Tally tally = new Tally();
    private final double[] x;
    private final double[] published;
    private boolean started;

    /** Sets up the equations. */
    public Simulator(Netlist netlist, SimulationOptions options) {
        this.options = options;
        deck = netlist.deck();
        integration = options.integration().orElse(netlist.integration());
        equations = new NodalEquations(deck.circuit(), deck.analysis() != null, deck.tolerances());
        tally.matrixEntries = equations.pattern().entries();
        x = new double[equations.length()];
        published = new double[x.length - 1];
    }

    /**
     * Runs the netlist's analyses. It can be called once.
     *
     * @throws SimulationException if the matrix is singular or Newton's method does not converge
     */
    public void run(SimulationListener listener) {
        if (started) {
            throw new IllegalStateException("A Simulator runs once. Make a new one to run the netlist again.");
        }
        started = true;
        try (LinearSolver solver = analyze(listener)) {
            try {
                simulate(solver, listener);
                if (equations.isLinear()) {
                    tally.warnings.addAll(solver.statistics().warnings());
                }
            } finally {
                tally.solver = solver.statistics();
            }
        }
    }

    /** The counts and times so far; also after a failure. */
    public SimulationStatistics statistics() {
        return tally;
    }

    /** The latest Newton matrix: within {@link SimulationListener#onIteration}, the one that it factored. */
    public SparseMatrix matrix() {
        double[] values = new double[equations.pattern().entries()];
        equations.copyValues(values);
        return equations.pattern().withValues(values);
    }

    /** The right-hand side that goes with {@link #matrix()}. Its solution is the next iterate itself, not a step. */
    public double[] rightHandSide() {
        return Arrays.copyOfRange(equations.rightHandSide(), 1, x.length);
    }

    private LinearSolver analyze(SimulationListener listener) {
        Transient analysis = deck.analysis();
        boolean onlySteps = analysis != null && analysis.skipsOperatingPoint() && !deck.operatingPoint();
        equations.startFromGuess();
        equations.linearize(x, analysis != null && onlySteps ? 2 / analysis.step() : 0, x);
        for (int k = 1; k < x.length; k++) {
            equations.pull(k, TYPICAL_CONDUCTANCE, 0);
        }
        SparseMatrix typical = matrix();
        if (!LinearSolver.allFinite(typical.values())) {
            throw Newton.overflow("From the start");
        }
        try {
            return new LinearSolver(typical, options, equations, tally, listener);
        } catch (SingularMatrixException e) {
            throw Newton.singular(
                    "Whatever the values,", deck.circuit().unknowns().get(e.column() + 1));
        }
    }

    private void simulate(LinearSolver solver, SimulationListener listener) {
        Newton newton = new Newton(deck, equations, solver, tally);
        double[] dcDrive = new double[x.length];
        if (deck.operatingPoint()) {
            equations.driveAtDc(dcDrive);
            tally.operatingPointStage = new OperatingPoint(deck, equations, newton, tally, dcDrive, Map.of(), x).find();
            listener.onOperatingPoint(publish());
        }
        Transient analysis = deck.analysis();
        if (analysis == null) {
            return;
        }
        TimeStepper stepper = new TimeStepper(deck, equations, solver, newton, tally, x);
        Map<Integer, Double> held = deck.initialConditions();
        if (analysis.skipsOperatingPoint()) {
            stepper.startFromInitialConditions(analysis.step());
        } else {
            double[] drive = new double[x.length];
            equations.driveAt(0, drive);
            if (!deck.operatingPoint() || !held.isEmpty() || !Arrays.equals(drive, dcDrive)) {
                Stage stage = new OperatingPoint(deck, equations, newton, tally, drive, held, x).find();
                tally.operatingPointStage = tally.operatingPointStage().orElse(stage);
            }
            stepper.startAtRest();
        }
        if (!deck.operatingPoint()) {
            listener.onOperatingPoint(publish());
        }
        step(analysis, stepper, held.isEmpty() && !analysis.skipsOperatingPoint(), listener);
    }

    private void step(Transient analysis, TimeStepper stepper, boolean atRest, SimulationListener listener) {
        double step = analysis.step();
        int steps = analysis.steps();
        boolean trapezoidal = integration == Integration.TRAPEZOIDAL;
        RingingGuard guard = new RingingGuard(deck, equations, step, atRest);
        if (analysis.prints(0)) {
            listener.onTimePoint(0, publish());
        }
        for (int done = 1; done <= steps; done++) {
            double time = done * step;
            boolean overshoots = done == steps && analysis.overshoots();
            if (overshoots) {
                publish();
            }
            if (trapezoidal && guard.damps(time - step)) {
                stepper.advanceDamped(time, step);
            } else {
                stepper.advance(time, step, trapezoidal);
            }
            guard.observe(x);
            if (overshoots) {
                // A shorter last step would cost a linear circuit a second factorization.
                listener.onTimePoint(analysis.stop(), interpolate(1 - (time - analysis.stop()) / step));
            } else if (analysis.prints(done)) {
                listener.onTimePoint(done == steps ? analysis.stop() : time, publish());
            }
            listener.onStep(done);
        }
    }

    private double[] publish() {
        System.arraycopy(x, 1, published, 0, published.length);
        return published;
    }

    /** Moves what was last published a share of the way to the present solution. */
    private double[] interpolate(double share) {
        for (int k = 0; k < published.length; k++) {
            published[k] += share * (x[k + 1] - published[k]);
        }
        return published;
    }
}
