package org.circuitlu;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitlu.inspect.Phase;
import org.circuitlu.internal.factor.FactorSettings;
import org.circuitlu.internal.factor.Factorizer;
import org.circuitlu.internal.factor.MemoryBudget;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.ordering.Jobs;
import org.circuitlu.internal.ordering.Method;
import org.circuitlu.internal.ordering.Preordering;
import org.circuitlu.internal.ordering.Preprocessor;
import org.circuitlu.internal.solve.PartitionRules;
import org.circuitlu.internal.solve.SolveSettings;
import org.circuitlu.internal.solve.TriangularSolver;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadTeam;
import org.circuitlu.matrix.SparseMatrix;

/** The paper's pre-processing: turns a matrix and its options into the parts of a solver. */
final class Analysis {
    /** A smaller matrix is ordered before a second thread has started. */
    private static final int MIN_SHARED_ENTRIES = 10_000;

    final KernelChoice kernel;
    final Preordering order;
    final PermutedMatrix matrix;
    final PartitionRules rules;
    final Factorizer factorizer;
    final TriangularSolver solver;

    Analysis(SparseMatrix a, LuOptions options, ThreadTeam team) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    "The matrix has " + a.rows() + " rows and " + a.columns() + " columns; LU needs a square one.");
        }
        if (a.hasValues()) {
            PermutedMatrix.requireFinite(a, a.values());
        }
        boolean supernodes = options.supernodes() && !a.isComplex();
        kernel = chooseKernel(options, a.isComplex());
        ProgressListener listener = options.progress();
        Monitor monitor =
                new Monitor(options.threads(), listener == null ? null : listener::onProgress, options.cancellation());
        monitor.begin(Phase.ANALYSIS, 1);
        SparseMatrix sorted = a.canonical();
        order = preorder(sorted, options, team, monitor);
        MemoryBudget.require(a.rows(), a.isComplex() ? 2 : 1, sorted.entries(), order.predictedEntries());
        matrix = new PermutedMatrix(a, sorted, order, options.scaling());
        FactorSettings factoring = new FactorSettings(
                options.threads(),
                options.exactThreads(),
                options.alpha(),
                options.pivotThreshold(),
                options.sparsePivots(),
                options.flatLists(),
                options.subtreeTasks());
        factorizer = new Factorizer(matrix, order, factoring, supernodes ? kernel.kernel() : null, team, monitor);
        rules = partitionRules(options);
        SolveSettings solving = new SolveSettings(
                options.threads(),
                options.exactThreads(),
                options.alpha(),
                options.flatLists(),
                options.subtreeTasks(),
                rules);
        solver = new TriangularSolver(matrix, factorizer.tally(), solving, team);
        monitor.report(1);
    }

    static PartitionRules partitionRules(LuOptions options) {
        return new PartitionRules(options.solveSlices(), options.denseShare(), options.denseEntries());
    }

    static int[] columnsOf(SparseMatrix sorted) {
        int[] columns = new int[sorted.entries()];
        Arrays.setAll(columns, sorted::column);
        return columns;
    }

    private static KernelChoice chooseKernel(LuOptions options, boolean complex) {
        if (complex) {
            return KernelChoice.scalar("Complex matrices are factored row by row, without the dense kernel.");
        } else if (!options.supernodes()) {
            return KernelChoice.scalar("Supernodes are off, so every row is computed by scalar code.");
        }
        return switch (options.kernel()) {
            case AUTO -> KernelChoice.automatic();
            case VECTOR -> KernelChoice.forcedVector();
            case SCALAR -> KernelChoice.scalar("The scalar kernel was forced.");
        };
    }

    private static Preordering preorder(SparseMatrix sorted, LuOptions options, ThreadTeam team, Monitor monitor) {
        int[] permutation = options.permutation();
        if (permutation != null && permutation.length != sorted.rows()) {
            throw new IllegalArgumentException(
                    "permutation has length " + permutation.length + ", but " + sorted.rows() + " is needed.");
        }
        double[] magnitudes = sorted.hasValues() ? new double[sorted.entries()] : null;
        if (magnitudes != null) {
            // Repeated entries can add up past the largest double.
            Arrays.setAll(magnitudes, e -> Math.min(Double.MAX_VALUE, sorted.magnitude(e)));
        }
        Method method = switch (options.ordering()) {
            case AUTO -> permutation == null ? Method.CONTEST : Method.GIVEN;
            case AMD -> Method.AMD;
            case AMF -> Method.AMF;
            case DISSECTION -> Method.DISSECTION;
            case NATURAL -> Method.NATURAL;
        };
        boolean reorders = method != Method.NATURAL;
        int threads = options.exactThreads() || sorted.entries() >= MIN_SHARED_ENTRIES ? options.threads() : 1;
        Preprocessor.Settings settings = new Preprocessor.Settings(
                method,
                permutation,
                reorders && options.matching(),
                reorders && options.blocks(),
                options.orderByFill(),
                options.refinedOrdering(),
                options.expectedFactorizations(),
                new TeamJobs(team, threads, options.exactThreads(), monitor),
                monitor::checkCancelled);
        return Preprocessor.run(sorted.rows(), sorted.rowStart(), columnsOf(sorted), magnitudes, settings);
    }

    private record TeamJobs(ThreadTeam team, int threads, boolean exact, Monitor monitor) implements Jobs {
        @Override
        public void runAll(List<Runnable> jobs) {
            AtomicInteger next = new AtomicInteger();
            team.run(exact ? threads : Math.max(1, Math.min(threads, jobs.size())), thread -> {
                for (int k = next.getAndIncrement();
                        k < jobs.size() && !team.isInterrupted();
                        k = next.getAndIncrement()) {
                    jobs.get(k).run();
                    if (thread == 0) {
                        monitor.creep(1.0 / (jobs.size() + 1));
                    }
                }
            });
        }
    }
}
