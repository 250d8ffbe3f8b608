package org.circuitlu.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.jspecify.annotations.Nullable;

/**
 * Which kernel computes which rows, and the steps made from that. Rows are planned in fixed windows, so that after a
 * re-pivot only the windows with a changed row are planned again.
 */
final class KernelMap {
    /** Long enough for a flat list's levels to be wide, short enough for its values to stay in the cache. */
    private static final int WINDOW = 512;

    /** A flat list takes 12 bytes a multiply-add, so a window gets at most this many for each entry of the matrix. */
    private static final int FLAT_OPERATIONS_PER_ENTRY = 16;

    /** A row this cheap joins a flat list in any case, since breaking the run would cost more. */
    private static final int CHEAP_ROW = 600;

    /** The first row that each row depends on, directly or not. */
    final int[] reach;

    /** Each row's cost; a panel's is all at its first row. */
    final long[] cost;

    private final Factors f;
    private final FactorSettings settings;
    private final @Nullable PanelPlanner planner;
    private final boolean[] flat;

    /** The step that was last made from each row on. A panel is there as soon as it is chosen. */
    private final @Nullable Step[] stepAt;

    // Scratch space for compiling flat lists.
    private final int[] address;
    private final boolean[] seen;

    KernelMap(Workshop shop) {
        f = shop.matrix().factors;
        settings = shop.settings();
        reach = new int[f.n];
        cost = new long[f.n];
        flat = new boolean[f.n];
        stepAt = new Step[f.n];
        address = new int[f.n];
        seen = new boolean[f.n];
        DenseKernel kernel = shop.kernel();
        planner = kernel == null ? null : new PanelPlanner(f, kernel, reach);
    }

    /** Plans the windows that hold a changed row. Every row that uses a changed one must count as changed too. */
    void update(boolean[] changed) {
        for (int from = 0; from < f.n; from += WINDOW) {
            int to = Math.min(f.n, from + WINDOW);
            int row = from;
            while (row < to && !changed[row]) {
                row++;
            }
            if (row < to) {
                RefactorPlan.egraph(f).extendReach(reach, from, to);
                chooseForRows(from, to);
                choosePanels(from, to);
            }
        }
    }

    /** The end of the rows that no task may part from this one. */
    int unitEnd(int row) {
        return stepAt[row] instanceof Panel panel ? panel.to : row + 1;
    }

    /** The steps of these rows. */
    List<Step> steps(int from, int to) {
        List<Step> steps = new ArrayList<>();
        for (int row = from; row < to; row = steps.get(steps.size() - 1).to) {
            Step known = stepAt[row];
            steps.add(known != null && (known instanceof Panel || isWhole(known, to)) ? known : makeRun(row, to));
        }
        return steps;
    }

    long memoryBytes() {
        return (planner == null ? 22L : 36L) * f.n;
    }

    /** Whether a run made for other tasks is just what {@link #makeRun} would give now. */
    private boolean isWhole(Step run, int limit) {
        return run.to == limit || run.to < limit && !continuesRun(run.from, run.to);
    }

    private Step makeRun(int from, int limit) {
        long runCost = cost[from];
        int to = from + 1;
        for (; to < limit && continuesRun(from, to); to++) {
            runCost += cost[to];
        }
        Step run = flat[from] ? new FlatList(f, from, to, runCost, address, seen) : new RowLoop(from, to, runCost);
        stepAt[from] = run;
        return run;
    }

    private boolean continuesRun(int from, int row) {
        return row % WINDOW != 0
                && !(stepAt[row] instanceof Panel)
                && flat[row] == flat[from]
                && (flat[from] || settings.subtreeTasks());
    }

    private void chooseForRows(int from, int to) {
        boolean lists = settings.flatLists() && f.width == 1;
        long allowance = (long) FLAT_OPERATIONS_PER_ENTRY * (f.entryStart[to] - f.entryStart[from]);
        allowance = lists ? Math.min(allowance, Integer.MAX_VALUE / 2) : -1;
        for (int row = from; row < to; row++) {
            long asLoop = CostModel.rowLoop(f, row);
            long asList = CostModel.flatList(f, row);
            flat[row] = asList <= Math.max(asLoop, CHEAP_ROW) && f.multiplyAdds[row] <= allowance;
            allowance -= flat[row] ? f.multiplyAdds[row] : 0;
            cost[row] = flat[row] ? asList : asLoop;
            stepAt[row] = null;
        }
    }

    private void choosePanels(int windowStart, int windowEnd) {
        if (planner == null) {
            return;
        }
        planner.findSupernodes(windowStart, windowEnd);
        for (int from = windowStart, to; from < windowEnd; from = to) {
            to = planner.panelEnd(from, windowEnd);
            long asRows = 0;
            for (int row = from; row < to; row++) {
                asRows += cost[row];
            }
            Panel panel = planner.plan(from, to, asRows);
            if (panel != null) {
                stepAt[from] = panel;
                Arrays.fill(cost, from, to, 0);
                cost[from] = panel.cost;
            }
        }
    }
}
