package org.circuitlu.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.schedule.Subtrees;
import org.jspecify.annotations.Nullable;

/** For one pattern of the factors: which kernel computes which rows, and how these steps form the EGraph's tasks. */
final class RefactorPlan {
    /** Runs of rows end at multiples of this, so that one changed row does not shift all later runs. */
    private static final int RUN_LENGTH = 512;

    /** A flat list takes 12 bytes a multiply-add, so their number is capped at this multiple of the matrix's size. */
    private static final int FLAT_OPERATIONS_PER_ENTRY = 8;

    /** A row this cheap joins a flat list in any case, since breaking the run would cost more. */
    private static final int CHEAP_ROW = 600;

    final Step[] steps;

    /** Task t is the steps {@code taskStep[t] .. taskStep[t + 1] - 1}. */
    final int[] taskStep;

    final Tasks tasks;
    final int threads;
    final long cost;

    /**
     * Plans the present factors.
     *
     * @param threadsFor the number of threads to plan for, given the cost
     * @param reusable flat lists whose addresses are still right
     */
    RefactorPlan(Workshop shop, LongToIntFunction threadsFor, List<FlatList> reusable) {
        Builder builder = new Builder(shop, reusable);
        cost = Arrays.stream(builder.unitCost).sum();
        threads = threadsFor.applyAsInt(cost);
        boolean subtrees = shop.settings().subtreeTasks();
        int[] taskUnit = Subtrees.taskStarts(builder.unitReach(), builder.unitCost, subtrees ? threads : 1);
        int[] firstStep = new int[taskUnit.length];
        for (int task = 1; task < taskUnit.length; task++) {
            builder.addSteps(taskUnit[task - 1], taskUnit[task]);
            firstStep[task] = builder.steps.size();
        }
        steps = builder.steps.toArray(new Step[0]);
        taskStep = subtrees ? firstStep : IntStream.rangeClosed(0, steps.length).toArray();
        int[] firstRow = new int[taskStep.length];
        Arrays.setAll(firstRow, task -> task == 0 ? 0 : steps[taskStep[task] - 1].to);
        long[] stepCost = Arrays.stream(steps).mapToLong(step -> step.cost).toArray();
        tasks = new Tasks(firstRow, Tasks.groupCosts(stepCost, taskStep), subtrees, false);
    }

    /** The EGraph: a row depends on the rows in whose columns its L has entries. */
    static Tasks.RowGraph egraph(Factors f) {
        return new Tasks.RowGraph(f.indices(), f::lowerIndex, f::lowerCount);
    }

    /** Units are the panels and the rows outside them: what a task may not split. */
    private static final class Builder {
        final List<Step> steps = new ArrayList<>();
        final long[] unitCost;

        private final Factors f;
        private final FactorSettings settings;
        private final int[] reach;
        private final int[] unitStart;
        private final @Nullable Panel[] panelAt;
        private final boolean[] flat;
        private final Map<Integer, FlatList> reusable = new HashMap<>();
        private final int[] address;
        private final boolean[] seen;

        Builder(Workshop shop, List<FlatList> survivors) {
            f = shop.matrix().factors;
            settings = shop.settings();
            survivors.forEach(list -> reusable.put(list.from, list));
            reach = egraph(f).reach(f.n);
            address = new int[f.n];
            seen = new boolean[f.n];
            flat = new boolean[f.n];
            panelAt = new Panel[f.n];
            long[] rowCost = chooseFlatRows();
            DenseKernel kernel = shop.kernel();
            if (kernel != null) {
                choosePanels(new PanelPlanner(f, kernel, reach), rowCost);
            }
            int[] starts = new int[f.n + 1];
            int units = 0;
            for (int row = 0; row < f.n; row = starts[++units]) {
                Panel panel = panelAt[row];
                rowCost[units] = panel == null ? rowCost[row] : panel.cost;
                starts[units + 1] = panel == null ? row + 1 : panel.to;
            }
            unitStart = Arrays.copyOf(starts, units + 1);
            unitCost = Arrays.copyOf(rowCost, units);
        }

        int[] unitReach() {
            int[] unitOfRow = new int[f.n];
            int[] result = new int[unitCost.length];
            for (int unit = 0; unit < result.length; unit++) {
                result[unit] = unit;
                for (int row = unitStart[unit]; row < unitStart[unit + 1]; row++) {
                    unitOfRow[row] = unit;
                    result[unit] = Math.min(result[unit], unitOfRow[reach[row]]);
                }
            }
            return result;
        }

        void addSteps(int fromUnit, int toUnit) {
            for (int unit = fromUnit, end; unit < toUnit; unit = end) {
                int from = unitStart[unit];
                Panel panel = panelAt[from];
                long runCost = unitCost[unit];
                boolean runs = panel == null && (flat[from] || settings.subtreeTasks());
                for (end = unit + 1; runs && end < toUnit && continuesRun(from, unitStart[end]); end++) {
                    runCost += unitCost[end];
                }
                steps.add(panel != null ? panel : run(from, unitStart[end], runCost));
            }
        }

        private boolean continuesRun(int from, int row) {
            return row % RUN_LENGTH != 0 && panelAt[row] == null && flat[row] == flat[from];
        }

        private Step run(int from, int to, long runCost) {
            if (!flat[from]) {
                return new RowLoop(from, to, runCost);
            }
            FlatList old = reusable.get(from);
            return old != null && old.to == to ? old : new FlatList(f, from, to, runCost, address, seen);
        }

        private long[] chooseFlatRows() {
            long[] rowCost = new long[f.n];
            long allowance = (long) FLAT_OPERATIONS_PER_ENTRY * f.matrixEntries();
            allowance = Math.min(allowance, Integer.MAX_VALUE / 2);
            boolean allowed = settings.flatLists() && f.width == 1;
            for (int row = 0; row < f.n; row++) {
                long asLoop = CostModel.rowLoop(f, row);
                long asList = CostModel.flatList(f, row);
                flat[row] = allowed && asList <= Math.max(asLoop, CHEAP_ROW) && f.multiplyAdds[row] <= allowance;
                allowance -= flat[row] ? f.multiplyAdds[row] : 0;
                rowCost[row] = flat[row] ? asList : asLoop;
            }
            return rowCost;
        }

        private void choosePanels(PanelPlanner planner, long[] rowCost) {
            for (int from = 0, to; from < f.n; from = to) {
                to = planner.panelEnd(from);
                long asRows = 0;
                for (int row = from; row < to; row++) {
                    asRows += rowCost[row];
                }
                panelAt[from] = planner.plan(from, to, asRows);
            }
        }
    }
}
