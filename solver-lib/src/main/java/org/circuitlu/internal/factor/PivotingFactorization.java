package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.DualModeRunner;
import org.circuitlu.internal.team.ThreadGovernor;
import org.circuitlu.schedule.ETree;
import org.circuitlu.schedule.Subtrees;
import org.jspecify.annotations.Nullable;

/**
 * Factorization with pivoting, scheduled on the ETree: of every row, in cluster and pipeline modes, or of the rows
 * that a failed check left unfinished, as the paper's pipelined tail (Algorithm 5).
 */
final class PivotingFactorization implements DualModeRunner.Tasks {
    private final Workshop shop;
    private final Factors factors;
    private final ETree etree;
    private final RowAllocator allocator;
    private final PivotOrder order;
    private final long[] rowCost;
    private final long totalCost;
    private final ThreadGovernor governor;
    private final int teamSize;
    private final Tasks tasks;
    private final DualModeRunner whole;
    private final DualModeRunner tail;
    private final @Nullable Worker[] workers;
    private boolean patternOnly;

    PivotingFactorization(Workshop shop, ETree etree, long predictedEntries, long predictedFlops) {
        this.shop = shop;
        this.etree = etree;
        factors = shop.matrix().factors;
        allocator = new RowAllocator(factors, predictedEntries);
        order = new PivotOrder(factors);
        rowCost = CostModel.pivotingRows(etree.parents(), predictedEntries, predictedFlops);
        totalCost = Arrays.stream(rowCost).sum();
        FactorSettings settings = shop.settings();
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
        teamSize = governor.plan(CostModel.pivotingWorthSharing(factors.n, predictedFlops) ? totalCost : 0);
        workers = new Worker[teamSize];
        tasks = formTasks(teamSize);
        whole = runner(settings.alpha());
        tail = runner(Double.POSITIVE_INFINITY);
    }

    /** Computes every row, choosing each pivot afresh. Returns the positions that now hold another column. */
    int[] factorAll(boolean onlyPattern, boolean[] changed) {
        patternOnly = onlyPattern;
        shop.flags().clearAll();
        order.beginAll();
        shop.monitor().begin(Phase.PIVOTING, totalCost);
        allocator.reservePredicted();
        long start = governor.measures() ? System.nanoTime() : 0;
        int[] moved = run(whole, changed);
        if (governor.measures()) {
            governor.record(System.nanoTime() - start);
        }
        return moved;
    }

    /** Computes these rows again, starting from their present pivots. All other rows are finished, and are kept. */
    int[] factorTail(int[] rows, boolean[] changed) {
        patternOnly = false;
        long cost = 0;
        for (int row : rows) {
            shop.flags().clear(row);
            cost += rowCost[row];
        }
        order.beginTail(rows);
        shop.monitor().begin(Phase.TAIL, cost);
        return run(tail, changed);
    }

    /** Whether any row's address changed since the last call. */
    boolean takeMoved() {
        return allocator.takeMoved();
    }

    ThreadGovernor governor() {
        return governor;
    }

    long memoryBytes() {
        long started = Arrays.stream(workers).filter(w -> w != null).count();
        return allocator.memoryBytes() + factors.n * (22 + started * (12 + 8L * factors.width));
    }

    /** The tasks for this many threads. A row can do most of its work before its children finish. */
    TaskGraph describe(int threads) {
        return formTasks(threads).describe(graph(), (graph, from, to) -> {
            LongStream.Builder needs = LongStream.builder();
            double total = Arrays.stream(rowCost, from, to).sum();
            double done = 0;
            for (int row = from; row < to; done += rowCost[row++]) {
                for (int p = etree.childStart()[row]; p < etree.childStart()[row + 1]; p++) {
                    double early = rowCost[row] * CostModel.preFactorizationShare(factors.lowerCount(row));
                    needs.add(Tasks.Overlap.need((done + early) / total, etree.children()[p]));
                }
            }
            return needs.build().toArray();
        });
    }

    @Override
    public boolean runTask(int task, int thread) {
        Worker worker = worker(thread);
        shop.team().trace(thread, Activity.WORK, tasks.firstRow[task]);
        for (int row = tasks.firstRow[task]; row < tasks.firstRow[task + 1]; row++) {
            if (!shop.flags().isFinished(row)
                    && (!worker.factorRow(row) || shop.team().isInterrupted())) {
                return false;
            }
        }
        return true;
    }

    private int[] run(DualModeRunner runner, boolean[] changed) {
        boolean complete = false;
        try {
            // A run ends early only for want of room, and the next skips the rows that are finished.
            while (!(governor.threads() == 1 ? runAlone() : runOnTeam(runner))) {
                if (!allocator.grow()) {
                    throw new IllegalStateException("The factorization was interrupted for no reason.");
                }
            }
            complete = true;
        } finally {
            if (!complete) {
                // Their vectors hold a half-computed row.
                Arrays.fill(workers, null);
            }
        }
        return order.commit(changed);
    }

    private boolean runOnTeam(DualModeRunner runner) {
        for (Worker worker : workers) {
            if (worker != null) {
                worker.firstUnfinished = 0;
            }
        }
        return runner.runAll();
    }

    /** In row order nothing ever waits. */
    private boolean runAlone() {
        Worker worker = worker(0);
        for (int row = 0; row < factors.n; row++) {
            if (!shop.flags().isFinished(row)) {
                if (!worker.row.factorAlone(row, patternOnly)) {
                    return false;
                }
                worker.publish(row);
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

    private DualModeRunner runner(double alpha) {
        return new DualModeRunner(shop.team(), tasks.schedule(graph(), teamSize, alpha), teamSize, this);
    }

    Tasks.RowGraph graph() {
        int[] start = etree.childStart();
        return new Tasks.RowGraph(etree.children(), row -> start[row], row -> start[row + 1] - start[row]);
    }

    private Tasks formTasks(int threads) {
        boolean subtrees = shop.settings().subtreeTasks();
        int[] firstRow = subtrees
                ? Subtrees.taskStarts(graph().reach(factors.n), rowCost, threads)
                : IntStream.rangeClosed(0, factors.n).toArray();
        return new Tasks(firstRow, Tasks.groupCosts(rowCost, firstRow), subtrees, true);
    }

    private final class Worker {
        final int thread;
        final UpLookingRow row;

        /** Every row before this one is finished, as this thread has seen for itself. */
        int firstUnfinished;

        Worker(int thread) {
            this.thread = thread;
            row = new UpLookingRow(shop.matrix(), shop.kernel(), order, allocator.new Cursor(), shop.settings());
        }

        /** Algorithm 5 for one row. Its predecessors are all finished once its children in the ETree are. */
        boolean factorRow(int i) {
            int end = etree.childStart()[i + 1];
            int child = nextUnfinishedChild(etree.childStart()[i], end);
            row.begin(i, child < end ? advanceFirstUnfinished() : i);
            // Pre-factorization: rows are used as they finish, but never out of order.
            while (child < end) {
                if (!shop.flags().awaitEither(firstUnfinished, etree.children()[child], thread, i)) {
                    row.abandon();
                    return false;
                }
                child = nextUnfinishedChild(child, end);
                row.advance(advanceFirstUnfinished());
            }
            // Post-factorization.
            row.advance(i);
            if (!row.finish(i, patternOnly)) {
                return false;
            }
            publish(i);
            return true;
        }

        void publish(int i) {
            shop.flags().finish(i);
            shop.monitor().advance(thread, rowCost[i]);
        }

        private int nextUnfinishedChild(int from, int end) {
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
