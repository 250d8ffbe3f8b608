package org.circuitlu;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.internal.factor.Equilibration;
import org.circuitlu.internal.factor.Layout;
import org.circuitlu.internal.factor.MemoryBudget;
import org.circuitlu.internal.factor.RookOrder;
import org.circuitlu.internal.factor.Scales;
import org.circuitlu.internal.factor.SortedEntries;
import org.circuitlu.internal.ordering.Jobs;
import org.circuitlu.internal.ordering.Method;
import org.circuitlu.internal.ordering.Preordering;
import org.circuitlu.internal.ordering.Preprocessor;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * The paper's pre-processing, and what is kept of it. It never changes, so solvers share it. Both ways to make one
 * write the position of each entry's column into {@code columns}, for the first solver to take over.
 */
final class Analysis {
    /** A smaller matrix is ordered before a second thread has started. */
    private static final int MIN_SHARED_ENTRIES = 10_000;

    private static final String ROOK = "Rook pivoting";

    final Layout layout;
    final Report report;
    final Scales scales;

    /** Whether the units are so extreme that each set of values gets scales of its own, in place of these. */
    final boolean equilibrates;

    /** A hash of the magnitudes that were analyzed. Analyzing the same again would change nothing. */
    private final int fingerprint;

    /** What the analysis tells of itself; {@link LuStatistics} explains each. */
    record Report(
            String chosen,
            List<OrderingCandidate> candidates,
            String reason,
            int[] separators,
            int denseRows,
            long predictedEntries,
            long predictedFlops,
            long matchingNanos,
            long orderingNanos) {}

    /** Matches, scales and orders; {@code magnitudes} is null for a pattern. */
    Analysis(
            SortedEntries entries,
            double @Nullable [] magnitudes,
            LuOptions options,
            ThreadTeam team,
            Monitor monitor,
            int[] columns) {
        Preordering order = preorder(entries, magnitudes, options, team, monitor);
        MemoryBudget.require(entries.n, entries.width, columns.length, order.predictedEntries());
        layout = new Layout(
                entries, order.rowOrder(), order.columnOrder(), order.blockStart(), order.offBlockEntries(), columns);
        report = new Report(
                order.chosen(),
                order.candidates(),
                order.reason(),
                order.separators(),
                order.denseRows(),
                order.predictedEntries(),
                order.predictedFlops(),
                order.matchingNanos(),
                order.orderingNanos());
        equilibrates = options.scaling() && magnitudes != null && Equilibration.isNeeded(entries, magnitudes);
        scales = options.scaling() && !equilibrates
                ? Scales.of(order.rowScale(), order.columnScale(), layout)
                : Scales.none(entries.n);
        fingerprint = fingerprint(magnitudes);
    }

    /** Takes the order that rook pivoting finds for the caller's values. */
    Analysis(SortedEntries entries, double[] values, double threshold, Monitor monitor, int[] columns) {
        long start = System.nanoTime();
        RookOrder order = new RookOrder(entries, entries.sums(values), threshold, monitor);
        layout = new Layout(entries, order.rowOrder, order.columnOrder, new int[] {0, entries.n}, 0, columns);
        long nanos = System.nanoTime() - start;
        report = new Report(
                ROOK,
                List.of(new OrderingCandidate(ROOK, order.factorEntries, order.flops, nanos)),
                "Pivoting within rows left too much growth, so rows and columns were ordered by their values.",
                new int[0],
                0,
                order.factorEntries,
                order.flops,
                0,
                nanos);
        double largest = Arrays.stream(entries.magnitudes(values)).max().orElse(1);
        equilibrates = !Equilibration.isOrdinary(largest);
        scales = Scales.none(entries.n);
        fingerprint = 0;
    }

    boolean saw(double[] magnitudes) {
        return fingerprint == fingerprint(magnitudes);
    }

    /** Never 0, which stands for no values. */
    private static int fingerprint(double @Nullable [] magnitudes) {
        long hash = 0;
        for (int e = 0; magnitudes != null && e < magnitudes.length; e++) {
            hash = Long.rotateLeft(hash, 7) + Double.doubleToRawLongBits(magnitudes[e]);
        }
        return magnitudes == null ? 0 : Long.hashCode(hash * 0x9E3779B97F4A7C15L) | 1;
    }

    private static Preordering preorder(
            SortedEntries entries,
            double @Nullable [] magnitudes,
            LuOptions options,
            ThreadTeam team,
            Monitor monitor) {
        int[] permutation = options.permutation();
        if (permutation != null && permutation.length != entries.n) {
            throw new IllegalArgumentException(
                    "permutation has length " + permutation.length + ", but " + entries.n + " is needed.");
        }
        Method method = switch (options.ordering()) {
            case AUTO -> permutation == null ? Method.CONTEST : Method.GIVEN;
            case AMD -> Method.AMD;
            case AMF -> Method.AMF;
            case DISSECTION -> Method.DISSECTION;
            case NATURAL -> Method.NATURAL;
        };
        boolean reorders = method != Method.NATURAL;
        int threads = options.exactThreads() || entries.columns.length >= MIN_SHARED_ENTRIES ? options.threads() : 1;
        TeamJobs jobs = new TeamJobs(team, threads, options.exactThreads(), monitor);
        Preprocessor.Request settings = new Preprocessor.Request(
                method,
                permutation,
                reorders && options.matching(),
                reorders && options.blocks(),
                options.orderByFill(),
                options.refinedOrdering(),
                options.expectedFactorizations(),
                jobs,
                jobs);
        return Preprocessor.run(entries.n, entries.rowStart, entries.columns, magnitudes, settings);
    }

    /** The ordering's threads, and its checkpoint. */
    private record TeamJobs(ThreadTeam team, int threads, boolean exact, Monitor monitor) implements Jobs, Runnable {
        @Override
        public void run() {
            monitor.checkCancelled();
        }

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
