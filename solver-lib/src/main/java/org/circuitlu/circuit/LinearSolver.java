package org.circuitlu.circuit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's side of the solver: it factors and solves one real or complex pattern, and reports what that took.
 * The caller's vectors have one place for ground in front.
 */
final class LinearSolver implements AutoCloseable {
    /** An accepted solution with a larger backward error has lost half of its digits. */
    private static final double DOUBTFUL_ERROR = 1e-8;

    /** With its plans, a factorization takes about this much for each of its entries. */
    private static final int BYTES_PER_FACTOR_ENTRY = 40;

    /** The factorizations that are kept for a linear transient may fill one part in this many of the heap. */
    private static final int HEAP_PARTS = 8;

    /** The matrix that {@link #iterate} factors, for the caller to fill. */
    final double[] values;

    private final SparseMatrix pattern;
    private final Factorization factorization;
    private final SimulationCounters counters;
    private final SimulationListener listener;
    private final double[] rightHandSide;
    private final double[] solution;
    private final SparseLu main;

    /** Of a linear transient: the rates that have been factored, and those with factors of their own. */
    private final Set<Double> seenRates = new HashSet<>();

    private final Map<Double, SparseLu> kept = new HashMap<>();
    private double mainRate = Double.NaN;
    private SparseLu lu;
    private boolean repivoted;
    private int rowsRecomputed;
    private double backwardError;
    private @Nullable SingularMatrixException refusal;

    /** Analyzes a matrix with the equations' pattern and typical values. */
    LinearSolver(
            SparseMatrix typical,
            Factorization factorization,
            LuOptions options,
            SimulationCounters counters,
            SimulationListener listener) {
        pattern = typical;
        this.factorization = factorization;
        this.counters = counters;
        this.listener = listener;
        int width = typical.isComplex() ? 2 : 1;
        values = new double[width * typical.entries()];
        rightHandSide = new double[width * typical.rows()];
        solution = new double[width * typical.rows()];
        long start = System.nanoTime();
        try {
            main = SparseLu.analyze(typical, options);
        } finally {
            counters.analysisNanos += System.nanoTime() - start;
        }
        lu = main;
    }

    /** Factors {@link #values} and solves into {@code next}; false if that gives no finite solution. */
    boolean iterate(double[] drive, double[] next, Stage stage, double level, DoubleSupplier largestChange) {
        if (stage != Stage.TRANSIENT) {
            lu = main;
            mainRate = Double.NaN;
        }
        boolean finite = allFinite(values) && allFinite(drive);
        repivoted = false;
        rowsRecomputed = 0;
        refusal = null;
        long start = System.nanoTime();
        boolean solved = finite && factor();
        long factorNanos = System.nanoTime() - start;
        if (solved && factorization == Factorization.CHECKED) {
            LuStatistics statistics = lu.statistics();
            repivoted = statistics.repivoted();
            rowsRecomputed = statistics.rowsRecomputed();
        }
        long solveNanosBefore = counters.solveNanos;
        solved = solved && solve(drive, next);
        backwardError = solved ? lu.backwardError(rightHandSide, solution) : Double.POSITIVE_INFINITY;
        NewtonIteration iteration = new FinishedIteration(
                counters.iterations() + 1,
                stage,
                level,
                solved ? largestChange.getAsDouble() : Double.POSITIVE_INFINITY,
                factorNanos,
                counters.solveNanos - solveNanosBefore,
                repivoted,
                rowsRecomputed,
                backwardError);
        counters.add(iteration);
        listener.onIteration(iteration);
        return solved;
    }

    /** Solves with the factors that there are; false without a finite solution. */
    boolean solve(double[] drive, double[] into) {
        System.arraycopy(drive, 1, rightHandSide, 0, rightHandSide.length);
        long start = System.nanoTime();
        lu.solve(rightHandSide, solution);
        counters.solveNanos += System.nanoTime() - start;
        counters.solves++;
        System.arraycopy(solution, 0, into, 1, solution.length);
        return allFinite(solution);
    }

    /**
     * Turns to a linear circuit's factors for a rate. If there are none it returns false, and the next iteration must
     * make them. A rate that is needed for the second time gets a solver of its own, so that there is no third.
     */
    boolean recall(double rate) {
        lu = kept.getOrDefault(rate, main);
        if (rate == mainRate || kept.containsKey(rate)) {
            return true;
        }
        boolean room = !seenRates.add(rate)
                && (kept.size() + 1) * main.statistics().factorEntries() * BYTES_PER_FACTOR_ENTRY
                        < Runtime.getRuntime().maxMemory() / HEAP_PARTS;
        if (room) {
            lu = main.newSolver();
            kept.put(rate, lu);
        } else {
            mainRate = rate;
        }
        return false;
    }

    /** Takes the last iteration's solution as a result, with a warning if it is doubtful. */
    void accept() {
        if (backwardError > DOUBTFUL_ERROR) {
            counters.warnings.add(
                    "A solution was accepted from a solve with a backward error above 1e-8, so the results"
                            + " may be wrong. Pivots that are reused unchecked can cause this.");
        }
    }

    /** Says why the last iteration gave no solution; {@code when} starts the sentence. */
    SimulationException failure(String when, List<Unknown> unknowns) {
        if (refusal == null) {
            return Newton.overflow(when);
        }
        return refusal.isUnstable()
                ? new SimulationException(
                        when + " the solver could not factor accurately. " + refusal.getMessage(), false)
                : Newton.singular(when, unknowns.get(refusal.column() + 1));
    }

    LuStatistics statistics() {
        return main.statistics();
    }

    @Override
    public void close() {
        main.close();
        kept.values().forEach(SparseLu::close);
    }

    static boolean allFinite(double[] numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                return false;
            }
        }
        return true;
    }

    private boolean factor() {
        try {
            switch (factorization) {
                case CHECKED -> lu.factor(values);
                case PIVOTING -> lu.factorWithPivoting(values);
                case UNCHECKED -> refactor();
            }
            return true;
        } catch (SingularMatrixException e) {
            refusal = e;
            return false;
        }
    }

    private void refactor() {
        try {
            lu.refactor(values);
        } catch (SingularMatrixException refusedPivot) {
            repivoted = true;
            rowsRecomputed = pattern.rows();
            lu.factorWithPivoting(values);
        }
    }
}
