package org.circuitlu;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.internal.matching.StructuralRank;
import org.circuitlu.internal.solve.ConditionEstimate;
import org.circuitlu.internal.solve.Direction;
import org.circuitlu.internal.team.AccessGate;
import org.circuitlu.internal.team.ThreadTeam;
import org.circuitlu.internal.team.Tracer;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;

/**
 * A sparse LU solver for one pattern and any number of values: analyze once, then factor and solve in turn.
 *
 * <pre>{@code
 * try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
 *     lu.factor(values);
 *     lu.solve(b, x);
 * }
 * }</pre>
 *
 * <p>Values are in the order of the matrix's entries. For a complex matrix, values and vectors interleave real and
 * imaginary parts. No array is kept, and only x is changed. After a factorization that threw, solves refuse until one
 * succeeds. Any number of threads may solve at once; a factorization waits for them, and they for it.
 */
public final class SparseLu implements AutoCloseable {
    private final LuOptions options;
    private final ThreadTeam team;
    private final Safeguard safeguard;
    private final int valueCount;
    private final int vectorLength;
    private final AccessGate gate;
    private boolean closed;

    private SparseLu(LuOptions options, ThreadTeam team, Engine engine) {
        this.options = options;
        this.team = team;
        safeguard = new Safeguard(options, engine);
        gate = new AccessGate(team);
        valueCount = engine.matrix.layout.valueCount();
        vectorLength = engine.matrix.layout.width * engine.matrix.layout.n;
        if (options.threads() > 1) {
            Forgotten.CLEANER.register(this, new Forgotten(team));
        }
    }

    /**
     * Matches, scales and orders a square matrix. Its values, if it has any, should be like those to come.
     *
     * @throws SingularMatrixException if the pattern is singular
     * @throws MatrixTooLargeException if the factors would not fit
     */
    public static SparseLu analyze(SparseMatrix matrix, LuOptions options) {
        ThreadTeam team = newTeam(options);
        try {
            team.enter(Phase.ANALYSIS);
            SparseLu lu = new SparseLu(options, team, Engine.analyze(matrix, options, team));
            team.leave();
            return lu;
        } catch (RuntimeException | Error failure) {
            team.close();
            throw failure;
        }
    }

    /** The largest number of entries of which no two share a row or a column; any shape. */
    public static int structuralRank(SparseMatrix matrix) {
        SparseMatrix sorted = matrix.canonical();
        int[] columns = new int[sorted.entries()];
        Arrays.setAll(columns, sorted::column);
        return StructuralRank.of(sorted.rows(), sorted.columns(), sorted.rowStart(), columns);
    }

    /**
     * Another solver with the same options, which shares this one's analysis and has values, pivots and threads of its
     * own. Each is used and closed apart from the other.
     */
    public SparseLu newSolver() {
        return exclusively(() -> {
            ThreadTeam own = newTeam(options);
            return new SparseLu(options, own, engine().sibling(own));
        });
    }

    /**
     * Factors with the last pivots, checks each, and re-pivots only the rows that a failed one can affect. The first
     * call chooses them all. With {@linkplain LuOptions#withRecovery recovery}, every solve that follows has a
     * {@link #backwardError} of at most 1e-10.
     *
     * @throws SingularMatrixException if a row has no usable pivot, or no recovery overcomes the growth
     * @throws IllegalArgumentException if a value is NaN or infinite
     */
    public void factor(double[] values) {
        factorBy(Engine.Method.CHECKED, values);
    }

    /** Like {@link #factor}, but chooses every pivot afresh. */
    public void factorWithPivoting(double[] values) {
        factorBy(Engine.Method.PIVOTING, values);
    }

    /**
     * Like {@link #factor}, but accepts any pivot that is finite and not zero, and any growth. The result may be
     * inaccurate; {@link LuStatistics#warnings()} then says so.
     */
    public void refactor(double[] values) {
        factorBy(Engine.Method.UNCHECKED, values);
    }

    /** Solves A·x = b. Both may be one array. */
    public void solve(double[] b, double[] x) {
        solveAll(b, x, 1, Direction.PLAIN);
    }

    /** Solves for {@code count} right-hand sides, stored one after another. */
    public void solve(double[] b, double[] x, int count) {
        solveAll(b, x, count, Direction.PLAIN);
    }

    /** Solves Aᵀ·x = b, without conjugating. */
    public void solveTransposed(double[] b, double[] x) {
        solveAll(b, x, 1, Direction.TRANSPOSED);
    }

    /** Solves Aᵀ·x = b for {@code count} right-hand sides, stored one after another. */
    public void solveTransposed(double[] b, double[] x, int count) {
        solveAll(b, x, count, Direction.TRANSPOSED);
    }

    /** Solves Aᴴ·x = b. For a real matrix, that is {@link #solveTransposed(double[], double[])}. */
    public void solveConjugateTransposed(double[] b, double[] x) {
        solveAll(b, x, 1, Direction.CONJUGATE_TRANSPOSED);
    }

    /** Solves Aᴴ·x = b for {@code count} right-hand sides, stored one after another. */
    public void solveConjugateTransposed(double[] b, double[] x, int count) {
        solveAll(b, x, count, Direction.CONJUGATE_TRANSPOSED);
    }

    /** Solves A·x = b with iterative refinement, and returns the {@link #backwardError} reached. */
    public double solveRefined(double[] b, double[] x) {
        boolean leads = beginSolve(b, x, 1);
        try {
            return engine().refinement.solve(b, x, leads);
        } finally {
            endSolve(leads);
        }
    }

    /** ‖b − A·x‖∞ / (‖A‖∞ ‖x‖∞ + ‖b‖∞), for the values factored last. */
    public double backwardError(double[] b, double[] x) {
        boolean leads = beginSolve(b, x, 1);
        try {
            return engine().refinement.backwardError(b, x);
        } finally {
            endSolve(leads);
        }
    }

    /** An estimate, from below, of the condition number of A in the 1-norm. It takes up to about a dozen solves. */
    public double conditionEstimate() {
        return measure(() -> ConditionEstimate.of(engine().matrix, engine().solver));
    }

    /**
     * The most that elimination enlarged the largest entry of any row of the scaled matrix, or that of the whole matrix
     * in the caller's units; at least 1.
     */
    public double pivotGrowth() {
        return measure(() -> new FactorMeasures(engine()).pivotGrowth());
    }

    /** The determinant of A. */
    public Determinant determinant() {
        return measure(() -> new FactorMeasures(engine()).determinant());
    }

    /** What the solver has chosen and done so far; also after {@link #close()}. Its warnings read the pivots. */
    public LuStatistics statistics() {
        gate.enterWriting();
        try {
            return Snapshot.of(safeguard);
        } finally {
            leaveWriting();
        }
    }

    /** What the last factorization did about growth, if it had to do anything. This reads nothing of the factors. */
    public Optional<Recovery> lastRecovery() {
        gate.enterWriting();
        try {
            return Optional.ofNullable(safeguard.lastRecovery());
        } finally {
            leaveWriting();
        }
    }

    /** The permutations, factors, graphs and partitions. */
    public Inspection inspect() {
        return new Inspector(this);
    }

    /** Starts to record each thread's work and waits. Past about {@code maxSpans}, neighbouring spans are merged. */
    public void startTrace(int maxSpans) {
        Tracer tracer =
                new Tracer(options.threads(), options.withTrace(maxSpans).traceSpans());
        exclusively(() -> team.replaceTracer(tracer) != null);
    }

    /**
     * Ends the trace and returns it.
     *
     * @throws IllegalStateException if none was started
     */
    public Trace stopTrace() {
        return exclusively(() -> {
            Tracer tracer = team.replaceTracer(null);
            if (tracer == null) {
                throw new IllegalStateException("No trace was started.");
            }
            return tracer.finish();
        });
    }

    /** Ends the worker threads, after any call that is under way. Closing twice does nothing. */
    @Override
    public void close() {
        gate.enterWriting();
        try {
            closed = true;
            team.close();
        } finally {
            leaveWriting();
        }
    }

    static void requireLength(String name, double[] array, long needed) {
        if (array.length != needed) {
            throw new IllegalArgumentException(
                    name + " has length " + array.length + ", but " + needed + " is needed.");
        }
    }

    /** The engine in use; a recovery may put another in its place. */
    Engine engine() {
        return safeguard.engine();
    }

    <T> T exclusively(Supplier<T> action) {
        gate.enterWriting();
        try {
            requireOpen();
            return action.get();
        } finally {
            leaveWriting();
        }
    }

    void requireFactors() {
        requireOpen();
        if (!engine().factorizer.isFactored()) {
            throw new IllegalStateException(
                    "There are no factors to use: no factorization has been done, or the last one failed.");
        }
    }

    private static ThreadTeam newTeam(LuOptions options) {
        ThreadTeam team = new ThreadTeam();
        if (options.traceSpans() > 0) {
            team.replaceTracer(new Tracer(options.threads(), options.traceSpans()));
        }
        return team;
    }

    private void factorBy(Engine.Method method, double[] values) {
        gate.enterWriting();
        try {
            requireOpen();
            safeguard.discardValues();
            requireLength("values", values, valueCount);
            safeguard.factor(method, values);
        } finally {
            leaveWriting();
        }
    }

    private void solveAll(double[] b, double[] x, int count, Direction direction) {
        boolean leads = beginSolve(b, x, count);
        try {
            engine().solve(b, x, count, direction, leads);
        } finally {
            endSolve(leads);
        }
    }

    private <T> T measure(Supplier<T> measure) {
        return exclusively(() -> {
            requireFactors();
            return measure.get();
        });
    }

    private boolean beginSolve(double[] b, double[] x, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count is " + count + ", but must be at least 0.");
        }
        requireLength("b", b, (long) count * vectorLength);
        requireLength("x", x, (long) count * vectorLength);
        boolean leads = gate.enterReading();
        try {
            requireFactors();
            return leads;
        } catch (IllegalStateException refused) {
            gate.leaveReading(leads);
            throw refused;
        }
    }

    private void endSolve(boolean led) {
        try {
            if (led) {
                team.leave();
            }
        } finally {
            gate.leaveReading(led);
        }
        // The cleaner must not end the workers under a call.
        Reference.reachabilityFence(this);
    }

    private void leaveWriting() {
        try {
            team.leave();
        } finally {
            gate.leaveWriting();
        }
        Reference.reachabilityFence(this);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The solver is closed.");
        }
    }

    /** Ends the workers of solvers that were dropped without being closed. */
    private record Forgotten(ThreadTeam team) implements Runnable {
        static final Cleaner CLEANER = Cleaner.create();

        @Override
        public void run() {
            team.close();
        }
    }
}
