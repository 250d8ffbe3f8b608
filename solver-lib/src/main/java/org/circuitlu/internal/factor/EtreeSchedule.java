package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.DualModeRunner;
import org.circuitlu.schedule.ETree;
import org.circuitlu.schedule.Subtrees;

/** The ETree, and the tasks on it of a factorization with pivoting. */
final class EtreeSchedule {
    final ETree etree;
    final long[] rowCost;
    final Tasks tasks;

    /** Runs the tasks in cluster and pipeline modes. */
    final DualModeRunner whole;

    /** Runs them in the pipeline alone, as the paper's tail does. */
    final DualModeRunner tail;

    private final Workshop shop;
    private final Factors factors;

    EtreeSchedule(Workshop shop, long predictedEntries, long predictedFlops, int threads, DualModeRunner.Tasks work) {
        this.shop = shop;
        factors = shop.matrix().factors;
        etree = shop.matrix().etree();
        rowCost = CostModel.pivotingRows(etree.parents(), predictedEntries, predictedFlops);
        tasks = formTasks(threads);
        whole = runner(threads, shop.settings().alpha(), work);
        tail = runner(threads, Double.POSITIVE_INFINITY, work);
    }

    Tasks.RowGraph graph() {
        int[] start = etree.childStart();
        return new Tasks.RowGraph(etree.children(), row -> start[row], row -> start[row + 1] - start[row]);
    }

    /** Whether all that these rows depend on is finished, but for each other. */
    boolean areReady(int from, int to) {
        for (int p = etree.childStart()[from]; p < etree.childStart()[to]; p++) {
            if (etree.children()[p] < from && !shop.flags().isFinished(etree.children()[p])) {
                return false;
            }
        }
        return true;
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

    private DualModeRunner runner(int threads, double alpha, DualModeRunner.Tasks work) {
        return new DualModeRunner(shop.team(), tasks.schedule(graph(), threads, alpha), threads, work);
    }

    private Tasks formTasks(int threads) {
        boolean subtrees = shop.settings().subtreeTasks();
        int[] firstRow = subtrees
                ? Subtrees.taskStarts(graph().reach(factors.n), rowCost, threads)
                : IntStream.rangeClosed(0, factors.n).toArray();
        return new Tasks(firstRow, Tasks.groupCosts(rowCost, firstRow), subtrees, true);
    }
}
