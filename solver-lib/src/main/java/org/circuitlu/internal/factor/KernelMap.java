package org.circuitlu.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.OperationList;
import org.jspecify.annotations.Nullable;

/**
 * Which kernel computes which rows, and the steps made from that. Rows are planned in fixed windows, so that after a
 * re-pivot only the windows with a changed row are planned again.
 */
final class KernelMap {
    /** Long enough for a flat list's levels to be wide, short enough for its values to stay in the cache. */
    private static final int WINDOW = 1024;

    /** A flat list takes 6 bytes a multiply-add, so a window gets at most this many for each entry of the matrix. */
    private static final int FLAT_OPERATIONS_PER_ENTRY = 16;

    /** A row this cheap joins a flat list in any case, since breaking the run would cost more. */
    private static final int CHEAP_ROW = 600;

    /** A list notes only its largest term. In a longer row their sum matters, which the row loop and panels note. */
    private static final int MOST_FLAT_SOURCES = 256;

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

    /** Null while flat lists would not repay their making. Their rows then take the row loop, which rounds alike. */
    private final @Nullable FlatListCompiler lists;

    /** Plans all rows. */
    KernelMap(Workshop shop, boolean makesLists) {
        f = shop.matrix().factors;
        settings = shop.settings();
        reach = new int[f.n];
        cost = new long[f.n];
        flat = new boolean[f.n];
        stepAt = new Step[f.n];
        lists = makesLists ? new FlatListCompiler(shop.matrix()) : null;
        planner = settings.supernodes() ? new PanelPlanner(f, shop.kernel(), reach) : null;
        for (int from = 0; from < f.n; from += WINDOW) {
            plan(from, Math.min(f.n, from + WINDOW));
        }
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
                plan(from, to);
            }
        }
    }

    long totalCost() {
        long total = 0;
        for (long rowCost : cost) {
            total += rowCost;
        }
        return total;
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
        return (planner == null ? 25L : 39L) * f.n;
    }

    private void plan(int from, int to) {
        chooseForRows(from, to);
        choosePanels(from, to);
    }

    /** Whether a run made for other tasks is just what {@link #makeRun} would give now. */
    private boolean isWhole(Step run, int limit) {
        return run.to == limit || run.to < limit && !continuesRun(run.from, run.to);
    }

    private Step makeRun(int from, int limit) {
        long runCost = cost[from];
        int to = from + 1;
        for (long size = listSize(from); to < limit && continuesRun(from, to); to++) {
            size += listSize(to);
            if (flat[from] && size > OperationList.MAX_SCALARS) {
                break;
            }
            runCost += cost[to];
        }
        Step run = flat[from] && lists != null ? lists.compile(from, to, runCost) : new RowLoop(from, to, runCost);
        stepAt[from] = run;
        return run;
    }

    /** The most that a row adds to a list's work array: its entries, and those of the rows that it uses. */
    private long listSize(int row) {
        return 2L + f.lowerCount(row) + f.upperCount(row) + f.multiplyAdds[row];
    }

    private boolean continuesRun(int from, int row) {
        return row % WINDOW != 0
                && !(stepAt[row] instanceof Panel)
                && flat[row] == flat[from]
                && (flat[from] || settings.subtreeTasks());
    }

    private void chooseForRows(int from, int to) {
        int[] indices = f.indices();
        long allowance = (long) FLAT_OPERATIONS_PER_ENTRY * (f.entryStart[to] - f.entryStart[from]);
        allowance = settings.flatLists() ? allowance : -1;
        for (int row = from; row < to; row++) {
            int lowest = row;
            for (int p = f.lowerIndex(row), end = p + f.lowerCount(row); p < end; p++) {
                lowest = Math.min(lowest, reach[indices[p]]);
            }
            reach[row] = lowest;
            long asLoop = CostModel.rowLoop(f, row);
            long asList = CostModel.flatList(f, row);
            flat[row] = f.lowerCount(row) <= MOST_FLAT_SOURCES
                    && asList <= Math.max(asLoop, CHEAP_ROW)
                    && f.multiplyAdds[row] <= allowance
                    && listSize(row) <= OperationList.MAX_SCALARS;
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
