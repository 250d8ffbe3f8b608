package org.circuitlu;

import java.util.Arrays;
import org.circuitlu.inspect.Phase;
import org.circuitlu.internal.factor.FactorSettings;
import org.circuitlu.internal.factor.Factorizer;
import org.circuitlu.internal.factor.GrowthWatch;
import org.circuitlu.internal.factor.MemoryBudget;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.factor.Scales;
import org.circuitlu.internal.factor.SortedEntries;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.solve.Direction;
import org.circuitlu.internal.solve.PartitionRules;
import org.circuitlu.internal.solve.Refinement;
import org.circuitlu.internal.solve.SolveSettings;
import org.circuitlu.internal.solve.TriangularSolver;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadTeam;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;

/** An analysis at work, under one pivot test: the factors, and the parts that make and use them. */
final class Engine {
    /** The threshold that recovery turns to. One of 1 would cost up to 20 times the fill. */
    private static final double STRICT_THRESHOLD = 0.1;

    /** Rook pivots pass the strict threshold by this factor, so that they serve for values nearby too. */
    private static final double ROOK_MARGIN = 2.5;

    enum Method {
        CHECKED,
        PIVOTING,
        UNCHECKED
    }

    final Analysis analysis;
    final Scales scales;
    final double pivotThreshold;
    final KernelChoice kernel;
    final PermutedMatrix matrix;
    final PartitionRules rules;
    final Factorizer factorizer;
    final TriangularSolver solver;
    final Refinement refinement;

    /** Whether every solve must refine, since the present factors have grown. Written between solves. */
    boolean refines;

    private final LuOptions options;
    private final ThreadTeam team;
    private final Monitor monitor;

    private Engine(
            Analysis analysis,
            int[] columns,
            Scales scales,
            double pivotThreshold,
            LuOptions options,
            ThreadTeam team) {
        this.analysis = analysis;
        this.scales = scales;
        this.pivotThreshold = pivotThreshold;
        this.options = options;
        this.team = team;
        monitor = newMonitor(options);
        kernel = chooseKernel(options, analysis.layout.width == 2);
        matrix = new PermutedMatrix(analysis.layout, columns, scales, analysis.equilibrates);
        FactorSettings factoring = new FactorSettings(
                options.threads(),
                options.exactThreads(),
                options.alpha(),
                pivotThreshold,
                options.sparsePivots(),
                options.supernodes(),
                options.flatLists(),
                options.subtreeTasks(),
                options.expectedFactorizations());
        factorizer = new Factorizer(
                matrix,
                analysis.report.predictedEntries(),
                analysis.report.predictedFlops(),
                factoring,
                kernel,
                team,
                monitor);
        rules = partitionRules(options);
        SolveSettings solving = new SolveSettings(
                options.threads(),
                options.exactThreads(),
                options.alpha(),
                options.flatLists(),
                options.supernodes(),
                kernel,
                options.subtreeTasks(),
                rules,
                options.expectedFactorizations());
        solver = new TriangularSolver(matrix, factorizer.tally(), solving, team);
        refinement = new Refinement(matrix, solver);
    }

    static Engine analyze(SparseMatrix a, LuOptions options, ThreadTeam team) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    "The matrix has " + a.rows() + " rows and " + a.columns() + " columns; LU needs a square one.");
        }
        int width = a.isComplex() ? 2 : 1;
        MemoryBudget.requireForAnalysis(a.rows(), width, a.entries());
        try {
            return analyzeSquare(a, options, options, team);
        } catch (OutOfMemoryError exhausted) {
            // Other objects have taken the heap. What the analysis allocated is garbage by now.
            throw MemoryBudget.noRoomToAnalyze(a.rows(), width, a.entries());
        }
    }

    private static Engine analyzeSquare(SparseMatrix a, LuOptions ordering, LuOptions options, ThreadTeam team) {
        Monitor monitor = newMonitor(options);
        monitor.begin(Phase.ANALYSIS, 1);
        SortedEntries entries = new SortedEntries(a);
        int[] columns = new int[entries.columns.length];
        Analysis analysis =
                new Analysis(entries, a.hasValues() ? entries.magnitudes(a) : null, ordering, team, monitor, columns);
        monitor.report(1);
        return new Engine(analysis, columns, analysis.scales, options.pivotThreshold(), options, team);
    }

    static PartitionRules partitionRules(LuOptions options) {
        return new PartitionRules(options.solveSlices(), options.denseShare(), options.denseEntries());
    }

    /** An engine for another solver, on the same analysis. */
    Engine sibling(ThreadTeam own) {
        return new Engine(analysis, matrix.layoutColumns(), scales, pivotThreshold, options, own);
    }

    /** An engine on a new analysis of these values; this one, if they are the ones that it was analyzed on. */
    Engine reanalyzed(double[] values) {
        SparseMatrix a = matrix.callersMatrix(values);
        if (analysis.saw(new SortedEntries(a).magnitudes(values))) {
            return this;
        }
        team.enter(Phase.ANALYSIS);
        return analyze(a, options, team);
    }

    /**
     * An engine on an analysis that leaves rows on the caller's diagonal wherever that is stored, and so keeps a
     * symmetry that a matching breaks; this one, if its rows are there already.
     */
    Engine unmatched(double[] values) {
        if (!options.matching() || Arrays.equals(matrix.rowOrder, matrix.layout.columnOrder)) {
            return this;
        }
        team.enter(Phase.ANALYSIS);
        SparseMatrix a = matrix.callersMatrix(values);
        return analyzeSquare(a, options.withMatching(false), options, team);
    }

    /** An engine with the strict threshold, and with this one's scales or none; this one, if it is such. */
    Engine strict(boolean scaled) {
        return isStrict() && (scaled || !scales.weighColumns())
                ? this
                : new Engine(
                        analysis,
                        matrix.layoutColumns(),
                        scaled ? scales : Scales.none(matrix.layout.n),
                        Math.max(pivotThreshold, STRICT_THRESHOLD),
                        options,
                        team);
    }

    /** An engine on the order that rook pivoting finds for these values. */
    Engine byRookPivoting(double[] values) {
        team.enter(Phase.ANALYSIS);
        SortedEntries entries = new SortedEntries(matrix.callersMatrix(values));
        int[] columns = new int[entries.columns.length];
        double threshold = Math.max(pivotThreshold, STRICT_THRESHOLD);
        Analysis rook = new Analysis(entries, values, Math.min(1, ROOK_MARGIN * threshold), monitor, columns);
        return new Engine(rook, columns, rook.scales, Math.min(threshold, 1 / ROOK_MARGIN), options, team);
    }

    boolean isStrict() {
        return pivotThreshold >= STRICT_THRESHOLD;
    }

    void discardValues() {
        factorizer.discardValues();
        refines = false;
    }

    /** Calls the matrix singular only if no growth came before the row that had no pivot. */
    void factor(Method method, double[] values) {
        try {
            if (method == Method.CHECKED) {
                factorizer.factor(values);
            } else if (method == Method.PIVOTING) {
                factorizer.factorWithPivoting(values);
            } else {
                factorizer.refactor(values);
            }
        } catch (SingularMatrixException failure) {
            if (method == Method.UNCHECKED && factorizer.hasPivots()) {
                refuseIfSingular(values);
            }
            throw failure.isUnstable() || factorizer.watch().termGrowth() <= GrowthWatch.LIMIT
                    ? failure
                    : SingularMatrixException.unstable(failure.row(), failure.column(), GrowthWatch.DROWNED);
        }
    }

    void solve(double[] b, double[] x, int count, Direction direction, boolean leads) {
        if (refines) {
            refinement.solveAccurately(b, x, count, direction, leads);
        } else {
            solver.solve(b, x, count, direction, leads);
        }
    }

    /** The analysis's scale of the row at a position. It is shown, but changes no result, and is not applied. */
    double shownRowScale(int row) {
        return Math.scalb(1.0, scales.rows()[row]);
    }

    long memoryBytes() {
        return factorizer.memoryBytes() + solver.memoryBytes() + 12L * matrix.layout.n;
    }

    /** A reused pivot of zero does not say whether another would do. A copy finds out, and leaves these pivots alone. */
    private void refuseIfSingular(double[] values) {
        try {
            LuOptions alone = options.withMaxThreads(1);
            new Engine(analysis, matrix.layoutColumns(), scales, pivotThreshold, alone, new ThreadTeam())
                    .factor(Method.PIVOTING, values);
        } catch (SingularMatrixException failure) {
            if (!failure.isUnstable()) {
                throw failure;
            }
        } catch (MatrixTooLargeException ignored) {
            // The pivot takes the blame.
        }
    }

    private static Monitor newMonitor(LuOptions options) {
        ProgressListener listener = options.progress();
        return new Monitor(options.threads(), listener == null ? null : listener::onProgress, options.cancellation());
    }

    private static KernelChoice chooseKernel(LuOptions options, boolean complex) {
        if (!options.supernodes()) {
            return KernelChoice.scalar("Supernodes are off, so every row is computed by scalar code.");
        }
        return switch (options.kernel()) {
            case AUTO -> KernelChoice.automatic(complex);
            case VECTOR -> KernelChoice.forcedVector();
            case SCALAR -> KernelChoice.scalar("The scalar kernel was forced.");
        };
    }
}
