package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.Map;
import org.circuitlu.LuOptions;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Transient;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * One simulation of a netlist: its operating point, its transient and then its sweeps, all on one pattern. Not
 * thread-safe.
 */
public final class Simulator {
    private static final String AT_REST = "At the operating point";

    /** Rough figures, for the solver to judge how much analysis will pay. */
    private static final int ITERATIONS_TO_START = 30;

    private static final int ITERATIONS_PER_POINT = 3;
    private static final int SOLVES_PER_FACTORIZATION = 100;

    private final Netlist netlist;
    private final Deck deck;
    private final SimulationOptions options;
    private final SimulationCounters counters = new SimulationCounters();
    private final double[] x;
    private final double[] published;
    private NodalEquations equations;

    /** Set while the complex matrix is the latest. */
    private @Nullable AcSweep ac;

    /** The solution at the sources' DC values, once it is known. */
    private double @Nullable [] steady;

    private boolean started;
    private boolean reported;

    /** Sets up the equations. */
    public Simulator(Netlist netlist, SimulationOptions options) {
        this.netlist = netlist;
        this.options = options;
        deck = netlist.deck();
        equations = new NodalEquations(deck.circuit(), deck.isDynamic(), deck.tolerances());
        counters.matrixEntries = equations.pattern().entries();
        if (!deck.standIns().isEmpty()) {
            counters.warnings.add(
                    "These are not the circuit's results: they come from stand-ins for what is not supported.");
        }
        counters.warnings.addAll(deck.warnings());
        x = new double[equations.length()];
        published = new double[x.length - 1];
    }

    /**
     * Runs the netlist's analyses. It can be called once.
     *
     * @throws SimulationException if the matrix is singular or Newton's method does not converge
     */
    public void run(SimulationListener listener) {
        requireUnstarted();
        Transient analysis = deck.analysis();
        boolean onlySteps = analysis != null && analysis.skipsOperatingPoint() && !deck.operatingPoint();
        linearizeTypically(onlySteps);
        started = true;
        try (LinearSolver solver = analyze(matrix(), expectedFactorizations(), listener)) {
            try {
                simulate(solver, listener);
                if (equations.isLinear()) {
                    counters.warnings.addAll(solver.statistics().warnings());
                }
            } finally {
                counters.solver = solver.statistics();
            }
        }
    }

    /**
     * Gives {@link #matrix()} and {@link #rightHandSide()} plausible values without solving anything: each device is
     * taken at a usual bias, and charges at one step of the transient, if there is one. Only before {@link #run}.
     */
    public void estimateMatrix() {
        requireUnstarted();
        linearizeTypically(true);
    }

    /** The counts and times so far; also after a failure. */
    public SimulationStatistics statistics() {
        return counters;
    }

    /**
     * The latest Newton matrix: within {@link SimulationListener#onIteration}, the one that it factored. In
     * {@code .ac} it is complex.
     */
    public SparseMatrix matrix() {
        if (ac != null) {
            return ac.matrix();
        }
        double[] values = new double[equations.pattern().entries()];
        equations.copyValues(values);
        return equations.pattern().withValues(values);
    }

    /** The right-hand side that goes with {@link #matrix()}. Its solution is the next iterate itself, not a step. */
    public double[] rightHandSide() {
        return ac != null ? ac.rightHandSide() : Arrays.copyOfRange(equations.rightHandSide(), 1, x.length);
    }

    private void requireUnstarted() {
        if (started) {
            throw new IllegalStateException("A Simulator runs once. Make a new one to run the netlist again.");
        }
    }

    private void linearizeTypically(boolean stepping) {
        Transient analysis = deck.analysis();
        double[] drive = new double[x.length];
        equations.driveAtDc(drive);
        equations.startTypical();
        equations.linearize(x, analysis != null && stepping ? 2 / analysis.step() : 0, drive, 0);
        if (analysis == null || !stepping) {
            equations.hold(Map.of(), 1);
        }
    }

    /** A linear circuit's solves gain from a good ordering too, so they count for what they cost. */
    private long expectedFactorizations() {
        long points = netlist.steps()
                + netlist.sweeps().stream()
                        .filter(sweep -> !sweep.isAc())
                        .mapToLong(Sweep::points)
                        .sum();
        return equations.isLinear()
                ? 1 + (points + SOLVES_PER_FACTORIZATION - 1) / SOLVES_PER_FACTORIZATION
                : ITERATIONS_TO_START + ITERATIONS_PER_POINT * points;
    }

    private LinearSolver analyze(SparseMatrix typical, long factorizations, SimulationListener listener) {
        if (!LinearSolver.allFinite(typical.values())) {
            throw Newton.overflow("From the start");
        }
        try {
            LuOptions solver = options.solver();
            if (solver.expectedFactorizations() == 0) {
                solver = solver.withExpectedFactorizations((int) Math.min(Integer.MAX_VALUE, factorizations));
            }
            return new LinearSolver(typical, options.factorization(), solver, counters, listener);
        } catch (SingularMatrixException e) {
            throw Newton.singular(
                    "Whatever the values,", deck.circuit().unknowns().get(e.column() + 1));
        }
    }

    private void simulate(LinearSolver solver, SimulationListener listener) {
        Newton newton = new Newton(deck, equations, solver, counters);
        if (deck.operatingPoint()) {
            findSteady(newton, listener);
        }
        Transient analysis = deck.analysis();
        if (analysis != null) {
            runTransient(analysis, newton, listener);
        }
        for (Sweep sweep : netlist.sweeps()) {
            ac = null;
            if (sweep.isAc()) {
                runAc(sweep, solver, listener);
            } else {
                new DcSweep(deck, sweep.plan(), circuit -> setUp(circuit, solver), x).run(point -> {
                    reportOnce(listener);
                    listener.onSweepPoint(sweep, point, publish());
                });
            }
        }
    }

    /** Fresh equations, whose devices remember nothing of an earlier analysis. */
    private Newton setUp(Circuit circuit, LinearSolver solver) {
        NodalEquations fresh = new NodalEquations(circuit, deck.isDynamic(), deck.tolerances());
        if (fresh.length() != x.length || fresh.pattern().entries() != counters.matrixEntries) {
            throw new SimulationException(
                    "The sweep adds a resistance to the circuit or takes one away, which is not supported.", false);
        }
        equations = fresh;
        return new Newton(deck, equations, solver, counters);
    }

    private void findSteady(Newton newton, SimulationListener listener) {
        if (steady == null) {
            double[] drive = new double[x.length];
            equations.driveAtDc(drive);
            new OperatingPoint(deck, newton, drive, Map.of(), x).find(AT_REST);
            steady = x.clone();
            reportOnce(listener);
        }
        System.arraycopy(steady, 0, x, 0, x.length);
    }

    private void runAc(Sweep sweep, LinearSolver solver, SimulationListener listener) {
        findSteady(setUp(deck.circuit(), solver), listener);
        AcSweep running = new AcSweep(deck, sweep.plan(), equations, x);
        if (!running.isDriven()) {
            counters.warnings.add("No source has an AC value, so all of .ac is 0. Write ac 1 on the input's source.");
        }
        ac = running;
        running.run(
                matrix -> analyze(matrix, sweep.points(), listener),
                (phasors, point) -> listener.onSweepPoint(sweep, point, phasors));
    }

    private void runTransient(Transient analysis, Newton newton, SimulationListener listener) {
        TimeStepper stepper = new TimeStepper(deck, newton, x);
        Map<Integer, Double> held = deck.initialConditions();
        if (analysis.skipsOperatingPoint()) {
            stepper.startFromInitialConditions(analysis.step());
        } else {
            double[] dcDrive = new double[x.length];
            double[] drive = new double[x.length];
            equations.driveAtDc(dcDrive);
            equations.driveAt(0, drive);
            if (steady == null || !held.isEmpty() || !Arrays.equals(drive, dcDrive)) {
                new OperatingPoint(deck, newton, drive, held, x).find(AT_REST);
            }
            stepper.startAtRest();
        }
        reportOnce(listener);
        boolean atRest = held.isEmpty() && !analysis.skipsOperatingPoint();
        boolean trapezoidal = options.integration().orElse(netlist.integration()) == Integration.TRAPEZOIDAL;
        step(
                analysis,
                options.fixedStep()
                        ? new FixedSteps(stepper, analysis, trapezoidal, atRest)
                        : new AdaptiveSteps(stepper, analysis, trapezoidal, atRest, listener),
                listener);
    }

    private void step(Transient analysis, Stepping stepping, SimulationListener listener) {
        int steps = analysis.steps();
        if (analysis.prints(0)) {
            listener.onTimePoint(0, publish());
        }
        for (int done = 1; done < steps; done++) {
            double time = stepping.advance(done);
            if (analysis.prints(done)) {
                listener.onTimePoint(time, publish());
            }
            listener.onStep(done);
        }
        // A fixed step may pass the stop time: a shorter one would cost a linear circuit a second factorization.
        publish();
        double beyond = (stepping.advance(steps) - analysis.stop()) / analysis.step();
        listener.onTimePoint(analysis.stop(), beyond > Transient.SLACK ? interpolate(1 - beyond) : publish());
        listener.onStep(steps);
        stepping.finish();
    }

    private void reportOnce(SimulationListener listener) {
        if (!reported) {
            reported = true;
            listener.onOperatingPoint(publish());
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
