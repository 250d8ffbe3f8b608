package org.circuitlu.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.schedule.Subtrees;

/** For one pattern of the factors, the steps of a re-factorization and the tasks of the EGraph that they form. */
final class RefactorPlan {
    final Step[] steps;

    /** Task t is the steps {@code taskStep[t] .. taskStep[t + 1] - 1}. */
    final int[] taskStep;

    final Tasks tasks;
    final int threads;
    final long cost;

    RefactorPlan(KernelMap map, boolean subtrees, int threads) {
        this.threads = threads;
        cost = map.totalCost();
        int[] cuts = subtreeStarts(map, subtrees ? threads : 1);
        List<Step> all = new ArrayList<>();
        int[] firstStep = new int[cuts.length];
        for (int task = 1; task < cuts.length; task++) {
            all.addAll(map.steps(cuts[task - 1], cuts[task]));
            firstStep[task] = all.size();
        }
        steps = all.toArray(new Step[0]);
        taskStep = subtrees ? firstStep : IntStream.rangeClosed(0, steps.length).toArray();
        int[] firstRow = new int[taskStep.length];
        for (int task = 1; task < firstRow.length; task++) {
            firstRow[task] = steps[taskStep[task] - 1].to;
        }
        tasks = new Tasks(firstRow, Tasks.groupCosts(map.cost, firstRow), subtrees, false);
    }

    /** The EGraph: a row depends on the rows in whose columns its L has entries. */
    static Tasks.RowGraph egraph(Factors f) {
        return new Tasks.RowGraph(f.indices(), f::lowerIndex, f::lowerCount);
    }

    /** The first row of each task, and n. Subtrees are made of units: panels, and the rows outside them. */
    private static int[] subtreeStarts(KernelMap map, int threads) {
        int n = map.cost.length;
        if (threads == 1) {
            return n == 0 ? new int[1] : new int[] {0, n};
        }
        int[] unitStart = new int[n + 1];
        int[] unitOfRow = new int[n];
        int[] reach = new int[n];
        int units = 0;
        for (int row = 0; row < n; units++) {
            reach[units] = units;
            for (int end = map.unitEnd(row); row < end; row++) {
                unitOfRow[row] = units;
                reach[units] = Math.min(reach[units], unitOfRow[map.reach[row]]);
            }
            unitStart[units + 1] = row;
        }
        long[] unitCost = Tasks.groupCosts(map.cost, Arrays.copyOf(unitStart, units + 1));
        int[] starts = Subtrees.taskStarts(Arrays.copyOf(reach, units), unitCost, threads);
        Arrays.setAll(starts, task -> unitStart[starts[task]]);
        return starts;
    }
}
