package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.inspect.Phase;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.PivotingGate;
import org.circuitlu.internal.team.DualModeRunner;
import org.circuitlu.internal.team.FinishFlags;
import org.circuitlu.internal.team.ThreadGovernor;
import org.circuitlu.schedule.ETree;
import org.jspecify.annotations.Nullable;

/**
 * Factorization with pivoting, scheduled on the ETree: of every row, in cluster and pipeline modes, or of the rows
 * that a failed check left unfinished, as the paper's pipelined tail (Algorithm 5).
 */
final class PivotingFactorization implements DualModeRunner.Tasks {
    private final Workshop shop;
    private final Factors factors;
    private final RowAllocator allocator;
    private final ThreadGovernor governor;
    private final int teamSize;
    private final long predictedEntries;
    private final long predictedFlops;

    /** Whether a row shares the list of U indices of the row before. */
    private final boolean[] joined;

    // Made on first need. One thread that starts afresh needs no tree, and most solvers pivot only once.
    private @Nullable EtreeSchedule schedule;
    private @Nullable PivotOrder order;
    private final @Nullable Worker[] workers;
    private double largestTerm;
    /** Whether the present run takes long rows in panels, which are not the paper's. Written before it starts. */
    private boolean inPanels;

    PivotingFactorization(Workshop shop, long predictedEntries, long predictedFlops) {
        this.shop = shop;
        this.predictedEntries = predictedEntries;
        this.predictedFlops = predictedFlops;
        factors = shop.matrix().factors;
        allocator = new RowAllocator(factors, shop.matrix().layout.zero() + 1, predictedEntries);
        joined = new boolean[factors.n + 1];
        FactorSettings settings = shop.settings();
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
        teamSize = governor.plan(CostModel.pivotingWorthSharing(factors.n, predictedFlops) ? totalCost() : 0);
        workers = new Worker[teamSize];
    }

    /** Makes room for the matrix and its predicted factors, unless that has been done. */
    void reserve() {
        allocator.reservePredicted();
    }

    /** Computes every row, choosing each pivot afresh. Returns the positions that now hold another column. */
    int[] factorAll(boolean[] changed) {
        shop.flags().clearAll();
        order().beginAll();
        shop.monitor().begin(Phase.PIVOTING, totalCost());
        shop.noteWork(predictedFlops / 4);
        long start = governor.measures() ? System.nanoTime() : 0;
        int[] moved = run(false, changed);
        if (governor.measures()) {
            governor.record(System.nanoTime() - start);
        }
        return moved;
    }

    /** Gives every row the pattern of diagonal pivots, and no values. Returns the positions that moved back. */
    int[] predictAll(boolean[] changed) {
        order().beginAll();
        shop.monitor().begin(Phase.PIVOTING, factors.n);
        DiagonalRow predictor = new DiagonalRow(factors, order(), allocator.new Cursor());
        for (int row = 0; row < factors.n; row++) {
            while (!predictor.predict(row)) {
                allocator.grow();
            }
            shop.monitor().advance(0, 1);
        }
        largestTerm = 0;
        return order().commit(changed);
    }

    /** Computes these rows again, starting from their present pivots. All other rows are finished, and are kept. */
    int[] factorTail(int[] rows, boolean[] changed) {
        long cost = 0;
        for (int row : rows) {
            shop.flags().clear(row);
            cost += schedule().rowCost[row];
        }
        order().beginTail(rows);
        shop.monitor().begin(Phase.TAIL, cost);
        return run(true, changed);
    }

    /** Whether any row's address changed since the last call. */
    boolean takeMoved() {
        return allocator.takeMoved();
    }

    ThreadGovernor governor() {
        return governor;
    }

    /** The largest term of the elimination in the last call, also if that threw. */
    double largestTerm() {
        return largestTerm;
    }

    /** Gives up the space that only pivoting needs. */
    void release() {
        order = null;
        schedule = null;
        Arrays.fill(workers, null);
    }

    EtreeSchedule schedule() {
        if (schedule == null) {
            schedule = new EtreeSchedule(shop, predictedEntries, predictedFlops, teamSize, this);
        }
        return schedule;
    }

    long memoryBytes() {
        long perRow = 1 + (order == null ? 0 : 17) + (schedule == null ? 0 : 20);
        long bytes = allocator.memoryBytes() + perRow * factors.n;
        for (Worker worker : workers) {
            bytes += worker == null ? 0 : worker.memoryBytes();
        }
        return bytes;
    }

    @Override
    public boolean runTask(int task, int thread) {
        Worker worker = worker(thread);
        EtreeSchedule tree = schedule();
        int[] firstRow = tree.tasks.firstRow;
        PivotingPanel panel = worker.panel();
        boolean begun = false;
        for (int row = firstRow[task]; row < firstRow[task + 1]; row++) {
            if (!begun && !shop.flags().isFinished(row)) {
                begun = true;
                shop.team().traceRows(thread, row, firstRow[task + 1]);
            }
            int end = panel == null ? row : panel.end(row, firstRow[task + 1]);
            if (panel != null && end > row && tree.areReady(row, end)) {
                worker.factorPanel(panel, row, end);
            }
            if (!shop.flags().isFinished(row)
                    && (!worker.factorRow(tree, row) || shop.team().isInterrupted())) {
                return false;
            }
        }
        return true;
    }

    private long totalCost() {
        return CostModel.pivoting(factors.n, predictedEntries, predictedFlops);
    }

    private PivotOrder order() {
        if (order == null) {
            order = new PivotOrder(factors, joined);
        }
        return order;
    }

    private int[] run(boolean tail, boolean[] changed) {
        inPanels = factors.width == 1
                && shop.settings().subtreeTasks()
                && CostModel.pivotingWorthPanels(predictedEntries, predictedFlops)
                && PivotingGate.admits(shop.kernel(), tail ? 0 : totalCost());
        boolean complete = false;
        try {
            // A run ends early only for want of room, and the next skips the rows that are finished.
            while (!(governor.threads() == 1 ? runAlone() : runOnTeam(tail))) {
                if (!allocator.grow()) {
                    throw new IllegalStateException("The factorization was interrupted for no reason.");
                }
            }
            complete = true;
        } finally {
            largestTerm = 0;
            for (Worker worker : workers) {
                largestTerm = Math.max(largestTerm, worker == null ? 0 : worker.takeLargestTerm());
            }
            if (!complete) {
                // Their vectors hold a half-computed row.
                Arrays.fill(workers, null);
            }
        }
        return order().commit(changed);
    }

    private boolean runOnTeam(boolean tail) {
        for (Worker worker : workers) {
            if (worker != null) {
                worker.firstUnfinished = 0;
            }
        }
        return (tail ? schedule().tail : schedule().whole).runAll();
    }

    /** In row order nothing ever waits. */
    private boolean runAlone() {
        PivotingPanel panel = worker(0).panel();
        int done = 0;
        for (int row = 0; panel != null && row < factors.n; row++) {
            if (!runAlone(done, row)) {
                return false;
            }
            done = row;
            int end = panel.end(row, factors.n);
            if (end > row) {
                shop.team().traceRows(0, row, end);
                worker(0).factorPanel(panel, row, end);
            }
        }
        return runAlone(done, factors.n);
    }

    private boolean runAlone(int from, int to) {
        UpLookingRow worker = worker(0).row;
        FinishFlags flags = shop.flags();
        long[] rowCost = shop.monitor().isActive() ? schedule().rowCost : null;
        for (int row = from; row < to; row++) {
            if (!flags.isFinishedAlone(row)) {
                shop.team().traceRows(0, row, row + 1);
                if (!worker.factorAlone(row)) {
                    return false;
                }
                flags.finishAlone(row);
                if (rowCost != null) {
                    shop.monitor().advance(0, rowCost[row]);
                }
            }
        }
        return true;
    }

    private Worker worker(int thread) {
        Worker worker = workers[thread];
        if (worker == null) {
            worker = new Worker(thread);
            workers[thread] = worker;
        }
        return worker;
    }

    private final class Worker {
        final int thread;
        final UpLookingRow row;

        /** Every row before this one is finished, as this thread has seen for itself. */
        int firstUnfinished;

        private @Nullable PivotingPanel panel;

        Worker(int thread) {
            this.thread = thread;
            row = new UpLookingRow(shop, order(), allocator.new Cursor());
        }

        @Nullable
        PivotingPanel panel() {
            if (inPanels && panel == null) {
                panel = row.newPanel(shop);
            }
            return panel;
        }

        void factorPanel(PivotingPanel rows, int from, int to) {
            for (int k = from, end = rows.factor(from, to);
                    k < end && shop.monitor().isActive();
                    k++) {
                shop.monitor().advance(thread, schedule().rowCost[k]);
            }
        }

        double takeLargestTerm() {
            return Math.max(row.takeLargestTerm(), panel == null ? 0 : panel.takeLargestTerm());
        }

        long memoryBytes() {
            return (8 + 8L * factors.width) * factors.n + (panel == null ? 0 : panel.memoryBytes());
        }

        /** Algorithm 5 for one row. Its predecessors are all finished once its children in the ETree are. */
        boolean factorRow(EtreeSchedule tree, int i) {
            ETree etree = tree.etree;
            int end = etree.childStart()[i + 1];
            int child = nextUnfinishedChild(etree, etree.childStart()[i], end);
            row.begin(i, child < end ? advanceFirstUnfinished() : i);
            // Pre-factorization: rows are used as they finish, but never out of order.
            while (child < end) {
                if (!shop.flags().awaitEither(firstUnfinished, etree.children()[child], thread, i)) {
                    row.abandon();
                    return false;
                }
                child = nextUnfinishedChild(etree, child, end);
                row.advance(advanceFirstUnfinished());
            }
            // Post-factorization.
            row.advance(i);
            if (!row.finish(i)) {
                return false;
            }
            shop.flags().finish(i);
            shop.monitor().advance(thread, tree.rowCost[i]);
            return true;
        }

        private int nextUnfinishedChild(ETree etree, int from, int end) {
            int child = from;
            while (child < end && shop.flags().isFinished(etree.children()[child])) {
                child++;
            }
            return child;
        }

        /** Stops at the thread's own row at the latest. */
        private int advanceFirstUnfinished() {
            while (shop.flags().isFinished(firstUnfinished)) {
                firstUnfinished++;
            }
            return firstUnfinished;
        }
    }
}
