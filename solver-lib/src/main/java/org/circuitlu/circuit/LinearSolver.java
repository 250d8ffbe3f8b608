package org.circuitlu.circuit;

import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;

/** The simulator's side of the solver: it factors and solves the present equations, and reports what that took. */
final class LinearSolver implements AutoCloseable {
    /** Pivots that each pass the threshold can still multiply to a large growth, along a chain of amplifiers. */
    private static final double REFINED_ABOVE = 1e-12;

    /** The one threshold that stops such growth whatever the gain of a stage. */
    private static final double PARTIAL_PIVOTING = 1;

    private final SparseMatrix typical;
    private final Factorization factorization;
    private final NodalEquations equations;
    private final Tally tally;
    private final SimulationListener listener;
    private final double[] values;
    private final double[] rightHandSide;
    private final double[] solution;
    private LuOptions options;
    private SparseLu lu;
    private boolean repivoted;
    private boolean refines;
    private int rowsRecomputed;
    private double backwardError;
    private int singularUnknown;

    /** Analyzes a matrix with the equations' pattern and typical values. */
    LinearSolver(
            SparseMatrix typical,
            SimulationOptions simulation,
            NodalEquations equations,
            Tally tally,
            SimulationListener listener) {
        this.typical = typical;
        factorization = simulation.factorization();
        options = simulation.solver();
        this.equations = equations;
        this.tally = tally;
        this.listener = listener;
        values = new double[equations.pattern().entries()];
        rightHandSide = new double[equations.length() - 1];
        solution = new double[equations.length() - 1];
        lu = analyze(typical, options, tally);
    }

    /** Factors the present matrix and solves into {@code next}; false if that gives no finite solution. */
    boolean iterate(double[] x, double[] next, Stage stage, double level) {
        boolean solved = attempt(x, next, stage, level);
        if (solved
                && backwardError > REFINED_ABOVE
                && factorization != Factorization.UNCHECKED
                && options.pivotThreshold() < PARTIAL_PIVOTING) {
            // The growth is past what refinement mends. A solver's threshold is fixed, so a new one takes over.
            options = options.withPivotThreshold(PARTIAL_PIVOTING);
            SparseLu loose = lu;
            lu = analyze(typical, options, tally);
            loose.close();
            return attempt(x, next, stage, level);
        }
        return solved;
    }

    LuStatistics statistics() {
        return lu.statistics();
    }

    @Override
    public void close() {
        lu.close();
    }

    private static SparseLu analyze(SparseMatrix typical, LuOptions options, Tally tally) {
        long start = System.nanoTime();
        try {
            return SparseLu.analyze(typical, options);
        } finally {
            tally.analysisNanos += System.nanoTime() - start;
        }
    }

    private boolean attempt(double[] x, double[] next, Stage stage, double level) {
        equations.copyValues(values);
        boolean finite = allFinite(values) && allFinite(equations.rightHandSide());
        repivoted = false;
        rowsRecomputed = 0;
        singularUnknown = 0;
        long start = System.nanoTime();
        boolean solved = finite && factor();
        long factorNanos = System.nanoTime() - start;
        if (solved && factorization == Factorization.CHECKED) {
            LuStatistics statistics = lu.statistics();
            repivoted = statistics.repivoted();
            rowsRecomputed = statistics.rowsRecomputed();
        }
        long solveNanosBefore = tally.solveNanos;
        solved = solved && solve(equations.rightHandSide(), next);
        backwardError = solved ? lu.backwardError(rightHandSide, solution) : Double.POSITIVE_INFINITY;
        double unrefinedError = backwardError;
        refines = solved && backwardError > REFINED_ABOVE;
        if (refines) {
            refine(next);
        }
        NewtonIteration iteration = new FinishedIteration(
                tally.iterations() + 1,
                stage,
                level,
                solved ? largestChange(x, next) : Double.POSITIVE_INFINITY,
                factorNanos,
                tally.solveNanos - solveNanosBefore,
                repivoted,
                rowsRecomputed,
                unrefinedError);
        tally.add(iteration);
        listener.onIteration(iteration);
        return solved;
    }

    /** Solves with the factors that there are, and refines if they needed that; false without a finite solution. */
    boolean solveAgain(double[] drive, double[] into) {
        boolean solved = solve(drive, into);
        if (solved && refines) {
            backwardError = Double.POSITIVE_INFINITY;
            refine(into);
        }
        return solved;
    }

    private boolean solve(double[] drive, double[] into) {
        System.arraycopy(drive, 1, rightHandSide, 0, rightHandSide.length);
        if (!allFinite(rightHandSide)) {
            return false;
        }
        long start = System.nanoTime();
        lu.solve(rightHandSide, solution);
        tally.solveNanos += System.nanoTime() - start;
        tally.solves++;
        System.arraycopy(solution, 0, into, 1, solution.length);
        return allFinite(solution);
    }

    /** The backward error of the last iteration, after any refinement. */
    double backwardError() {
        return backwardError;
    }

    /** The unknown that had no pivot in the last iteration; 0 if the matrix was not singular. */
    int singularUnknown() {
        return singularUnknown;
    }

    static boolean allFinite(double[] numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                return false;
            }
        }
        return true;
    }

    private void refine(double[] into) {
        long start = System.nanoTime();
        double refinedError = lu.solveRefined(rightHandSide, solution);
        tally.solveNanos += System.nanoTime() - start;
        if (refinedError < backwardError && allFinite(solution)) {
            backwardError = refinedError;
            System.arraycopy(solution, 0, into, 1, solution.length);
        }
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
            singularUnknown = e.column() + 1;
            return false;
        }
    }

    private void refactor() {
        try {
            lu.refactor(values);
        } catch (SingularMatrixException refusedPivot) {
            repivoted = true;
            rowsRecomputed = solution.length;
            lu.factorWithPivoting(values);
        }
    }

    private double largestChange(double[] x, double[] next) {
        double largest = 0;
        for (int k = 1; k < x.length; k++) {
            double change = Math.abs(next[k] - x[k]);
            if (change > largest && equations.isVoltage(k)) {
                largest = change;
            }
        }
        return largest;
    }
}
