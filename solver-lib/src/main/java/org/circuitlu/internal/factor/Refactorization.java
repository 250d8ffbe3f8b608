package org.circuitlu.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.DualModeRunner;
import org.circuitlu.internal.team.ThreadGovernor;
import org.jspecify.annotations.Nullable;

/**
 * Factorization with the pivots and the pattern of the last one, scheduled on the EGraph. The checked and the unchecked
 * kind are the same code, with another limit on the entries of U. One instance serves one pattern.
 */
final class Refactorization implements DualModeRunner.Tasks {
    /** In model cycles, about a millisecond of panels: other matrices should stay small in memory. */
    private static final long ALIGNED_FROM_COST = 4_000_000;

    private final Workshop shop;
    private final Factors factors;
    private final ThreadGovernor governor;
    private final RefactorPlan plan;
    private final @Nullable DualModeRunner runner;
    private final Workspace[] workspaces;

    /** The work that vector code can take a share of. */
    private final long vectorCost;

    /** Guarded by itself while threads run. */
    private final List<Integer> failedRows = new ArrayList<>();

    // Written by the caller between runs.
    private double limit;
    private boolean @Nullable [] skipped;

    /** Plans the present factors by a map that is up to date, and takes over the workspaces of the plan before. */
    Refactorization(Workshop shop, ThreadGovernor governor, KernelMap map, @Nullable Refactorization before) {
        this.shop = shop;
        this.governor = governor;
        factors = shop.matrix().factors;
        plan = new RefactorPlan(map, shop.settings().subtreeTasks(), governor.plan(map.totalCost()));
        // The paper's order, level by level, holds on one thread too; subtrees simply run in row order.
        runner = plan.threads == 1 && shop.settings().subtreeTasks()
                ? null
                : new DualModeRunner(
                        shop.team(),
                        plan.tasks.schedule(
                                RefactorPlan.egraph(factors),
                                plan.threads,
                                shop.settings().alpha()),
                        plan.threads,
                        this);
        long panelCost = 0;
        long listCost = 0;
        for (Step step : plan.steps) {
            panelCost += step instanceof Panel ? step.cost : 0;
            listCost += step instanceof FlatList ? step.cost : 0;
        }
        // The model counts a complex multiply-add as one, and it is four.
        vectorCost = panelCost * factors.width * factors.width + listCost;
        workspaces = new Workspace[plan.threads];
        for (int t = 0; t < plan.threads; t++) {
            workspaces[t] =
                    before != null && t < before.workspaces.length ? before.workspaces[t] : new Workspace(shop, t);
            // The largest steps tend to come last, and what is made for them serves the others.
            for (int s = plan.steps.length - 1; s >= 0; s--) {
                plan.steps[s].reserve(workspaces[t], panelCost >= ALIGNED_FROM_COST);
            }
        }
    }

    /**
     * Loads the values and computes every row, or returns false as soon as one fails; {@link #failedRows()} then has
     * it.
     */
    boolean run(Phase phase, double[] values, double upperLimit) {
        limit = upperLimit;
        skipped = null;
        failedRows.clear();
        for (Workspace workspace : workspaces) {
            workspace.largestTerm = 0;
        }
        shop.flags().clearAll();
        shop.monitor().begin(phase, plan.cost);
        shop.noteWork(vectorCost);
        shop.matrix().load(values, shop.kernel().current());
        if (!governor.measures()) {
            return runTasks();
        }
        long start = System.nanoTime();
        boolean complete = runTasks();
        if (complete) {
            governor.record(System.nanoTime() - start);
        }
        return complete;
    }

    /** Goes on after a failure with the unfinished rows that are not skipped. Those must depend on no skipped row. */
    boolean resume(boolean[] skip) {
        skipped = skip;
        return runTasks();
    }

    /** The largest term of the elimination since {@link #run}. */
    double largestTerm() {
        double largest = 0;
        for (Workspace workspace : workspaces) {
            largest = Math.max(largest, workspace.largestTerm);
        }
        return largest;
    }

    /** The rows whose pivot failed since {@link #run}. */
    List<Integer> failedRows() {
        return failedRows;
    }

    @Override
    public boolean runTask(int task, int thread) {
        int[] firstRow = plan.tasks.firstRow;
        shop.team().traceRows(thread, firstRow[task], firstRow[task + 1]);
        Workspace workspace = workspaces[thread];
        for (int s = plan.taskStep[task], end = plan.taskStep[task + 1]; s < end; s++) {
            if (!runStep(plan.steps[s], workspace, thread) || s + 1 < end && isInterrupted(workspace)) {
                return false;
            }
        }
        return true;
    }

    /** The tasks for this many threads. A panel or a row needs each source only when it comes to it. */
    TaskGraph describe(int threads) {
        RefactorPlan described = plan;
        if (threads != plan.threads) {
            // A map of its own, or the solver's would keep every run that these other tasks need.
            described =
                    new RefactorPlan(new KernelMap(shop, true), shop.settings().subtreeTasks(), threads);
        }
        return describe(described);
    }

    private TaskGraph describe(RefactorPlan described) {
        int[] stepAt = new int[factors.n];
        for (int s = 0; s < described.steps.length; s++) {
            stepAt[described.steps[s].from] = s;
        }
        return described.tasks.describe(RefactorPlan.egraph(factors), (graph, from, to) -> {
            int end = to == factors.n ? described.steps.length : stepAt[to];
            List<Step> steps = Arrays.asList(described.steps).subList(stepAt[from], end);
            double total = steps.stream().mapToLong(step -> step.cost).sum();
            LongStream.Builder needs = LongStream.builder();
            long done = 0;
            for (Step step : steps) {
                double start = done;
                step.forEachSource(factors, (source, share) -> {
                    if (source < from) {
                        needs.add(Tasks.Overlap.need((start + share * step.cost) / total, source));
                    }
                });
                done += step.cost;
            }
            return needs.build().toArray();
        });
    }

    KernelShares kernelShares() {
        long[] flops = new long[3];
        for (Step step : plan.steps) {
            for (int row = step.from; row < step.to; row++) {
                flops[step instanceof Panel ? 0 : step instanceof FlatList ? 1 : 2] += factors.flops(row);
            }
        }
        return new KernelShares(flops[0], flops[1], flops[2]);
    }

    long memoryBytes() {
        return Arrays.stream(plan.steps).mapToLong(Step::memoryBytes).sum()
                + Arrays.stream(workspaces).mapToLong(Workspace::memoryBytes).sum();
    }

    private boolean runTasks() {
        boolean shared = governor.threads() > 1;
        for (Workspace workspace : workspaces) {
            workspace.shared = shared;
        }
        if (runner != null && (shared || plan.threads == 1)) {
            return runner.runAll();
        }
        for (Step step : plan.steps) {
            shop.team().traceRows(0, step.from, step.to);
            if (!runStep(step, workspaces[0], 0)) {
                return false;
            }
        }
        return true;
    }

    private boolean runStep(Step step, Workspace workspace, int thread) {
        if (isWanted(step) && step.run(workspace, limit)) {
            shop.flags().finish(step.from, step.to, workspace.shared);
        } else if (!runRowByRow(step, workspace)) {
            return false;
        }
        shop.monitor().advance(thread, step.cost);
        return true;
    }

    /** Finds the very row at which a step fails, and finishes the rows before it. */
    private boolean runRowByRow(Step step, Workspace workspace) {
        for (int row = step.from; row < step.to; row++) {
            if (!isWanted(row)) {
                continue;
            }
            // Waiting first tells an interruption from a failed pivot.
            for (int p = factors.lowerIndex(row), end = p + factors.lowerCount(row); p < end; p++) {
                if (!workspace.await(factors.indices()[p], row)) {
                    return false;
                }
            }
            if (!RowLoop.runRow(workspace, row, 0, limit)) {
                synchronized (failedRows) {
                    failedRows.add(row);
                }
                return false;
            }
            shop.flags().finish(row);
        }
        return true;
    }

    private boolean isWanted(Step step) {
        for (int row = step.from; skipped != null && row < step.to; row++) {
            if (!isWanted(row)) {
                return false;
            }
        }
        return true;
    }

    private boolean isWanted(int row) {
        return skipped == null || !skipped[row] && !shop.flags().isFinished(row);
    }

    private boolean isInterrupted(Workspace workspace) {
        return workspace.shared && shop.team().isInterrupted();
    }
}
