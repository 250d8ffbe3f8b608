package org.circuitlu.inspect;

import java.util.Arrays;
import org.circuitlu.schedule.DualModeSchedule;
import org.jspecify.annotations.Nullable;

/**
 * Plays the solver's own scheduling policy on any number of imagined threads. Times are in the unit of the costs that
 * it is given. The threads are ideal: equally fast, never interrupted, and never short of memory bandwidth.
 */
public final class ScheduleSimulator {
    private final int threads;
    private final double alpha;
    private final long barrierCost;

    /**
     * Sets up the imagined machine.
     *
     * @param alpha the paper's α; 0 runs every level in cluster mode, and infinity runs everything in the pipeline
     * @param barrierCost the time from the last thread's arrival at a barrier until all go on; one thread pays none
     */
    public ScheduleSimulator(int threads, double alpha, long barrierCost) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + ", but must be at least 1.");
        }
        if (Double.isNaN(alpha) || alpha < 0) {
            throw new IllegalArgumentException("alpha is " + alpha + ", but must be at least 0.");
        }
        if (barrierCost < 0) {
            throw new IllegalArgumentException("barrierCost is " + barrierCost + ", but must be at least 0.");
        }
        this.threads = threads;
        this.alpha = alpha;
        this.barrierCost = threads == 1 ? 0 : barrierCost;
    }

    /** Plays a factorization: cluster levels with a barrier after each, then the pipeline and a last barrier. */
    public Outcome factor(TaskGraph graph, @Nullable Observer observer) {
        long criticalPath = criticalPath(graph);
        int[] level = DualModeSchedule.levels(graph.dependencyStart(), graph.dependencies());
        DualModeSchedule schedule =
                new DualModeSchedule(level, graph.cost(), threads, alpha, graph.claimed(), graph.pipelineByRow());
        SimulatedTeam team = new SimulatedTeam(threads, barrierCost, observer);
        long[] finish = new long[level.length];
        for (int l = 0; l < schedule.clusterLevels(); l++) {
            int from = schedule.levelStart(l);
            int to = schedule.levelStart(l + 1);
            int sharer = 0;
            for (int place = from; place < to; place++) {
                while (place >= DualModeSchedule.shareStart(from, to, sharer + 1, threads)) {
                    sharer++;
                }
                run(graph, schedule.task(place), team, schedule.claimed() ? team.firstFree() : sharer, finish);
            }
            team.barrier();
        }
        for (int place = schedule.pipelineStart(); place < schedule.size(); place++) {
            run(graph, schedule.task(place), team, team.firstFree(), finish);
        }
        if (schedule.pipelineStart() < schedule.size()) {
            team.barrier();
        }
        int levels = DualModeSchedule.levelSizes(level).length;
        return new Outcome(
                team.time(), Arrays.stream(graph.cost()).sum(), criticalPath, levels, schedule.clusterLevels());
    }

    /**
     * Plays the paper's solve with L, at one unit of time an entry. Its tasks are numbered in the order of their
     * turn: one for each level of the sparse block, then each slice's rectangle and its triangle. Cluster levels and
     * rectangles are shared evenly among as many threads as they have rows; thread 0 does the rest alone.
     *
     * @param levelRows the rows in each level of the sparse block
     * @param levelEntries the entries in each level of the sparse block
     */
    public Outcome solve(Partition partition, int[] levelRows, long[] levelEntries, @Nullable Observer observer) {
        int levels = levelRows.length;
        if (levelEntries.length != levels || Arrays.stream(levelEntries).sum() != partition.sparseEntries()) {
            throw new IllegalArgumentException("levelEntries must divide the " + partition.sparseEntries()
                    + " entries of the sparse block among " + levels + " levels.");
        }
        SimulatedTeam team = new SimulatedTeam(threads, barrierCost, observer);
        int clusterLevels = DualModeSchedule.dividingLevel(levelRows, threads, alpha);
        // No number of threads does better than one for each row of a level or a rectangle.
        long criticalPath = 0;
        for (int l = 0; l < levels; l++) {
            team.share(l, levelEntries[l], l < clusterLevels ? levelRows[l] : 1);
            criticalPath += SimulatedTeam.largestShare(levelEntries[l], levelRows[l]);
            if (l < clusterLevels || l == levels - 1) {
                team.barrier();
            }
        }
        int[] cuts = partition.cuts();
        for (int k = 0; k + 1 < cuts.length; k++) {
            int rows = cuts[k + 1] - cuts[k];
            team.share(levels + 2 * k, partition.rectangleEntries()[k], rows);
            team.barrier();
            team.share(levels + 2 * k + 1, partition.triangleEntries()[k], 1);
            team.barrier();
            criticalPath += SimulatedTeam.largestShare(partition.rectangleEntries()[k], rows)
                    + partition.triangleEntries()[k];
        }
        return new Outcome(team.time(), partition.entries(), criticalPath, levels, clusterLevels);
    }

    /** A task works until it needs an unfinished one, waits for it, and goes on. */
    private static void run(TaskGraph graph, int task, SimulatedTeam team, int thread, long[] finish) {
        long done = 0;
        for (int p = graph.dependencyStart()[task]; p < graph.dependencyStart()[task + 1]; p++) {
            int needed = graph.dependencies()[p];
            long possible = Math.max(0, costBefore(graph, task, p) - done);
            if (finish[needed] > team.clock(thread) + possible) {
                team.work(thread, task, possible);
                team.await(thread, needed, finish[needed]);
                done += possible;
            }
        }
        team.work(thread, task, graph.cost()[task] - done);
        finish[task] = team.clock(thread);
    }

    /** The time with a thread for every task, each overlapping its dependencies as far as it can. */
    private static long criticalPath(TaskGraph graph) {
        long[] finish = graph.cost().clone();
        long longest = 0;
        for (int task = 0; task < finish.length; task++) {
            for (int p = graph.dependencyStart()[task]; p < graph.dependencyStart()[task + 1]; p++) {
                int needed = graph.dependencies()[p];
                if (needed < 0 || needed >= task) {
                    throw new IllegalArgumentException(
                            "Task " + task + " depends on " + needed + ", which is not an earlier task.");
                }
                long after = graph.cost()[task] - costBefore(graph, task, p);
                finish[task] = Math.max(finish[task], finish[needed] + after);
            }
            longest = Math.max(longest, finish[task]);
        }
        return longest;
    }

    private static long costBefore(TaskGraph graph, int task, int dependency) {
        return Math.min(graph.costBefore()[dependency], graph.cost()[task]);
    }

    /** Receives the timeline. Each thread's stretches come in order, with no gap and none empty. */
    @FunctionalInterface
    public interface Observer {
        /**
         * Receives a stretch of one activity on one thread.
         *
         * @param task the task that is worked on or waited for; -1 at a barrier
         */
        void span(int thread, Trace.Activity activity, long start, long end, int task);
    }

    /**
     * What a simulation came to. The time is never below {@code work / threads} or {@code criticalPath}.
     *
     * @param time when the last thread ended
     * @param work the sum of all costs, which is the time on one thread
     * @param criticalPath the time on unlimited threads with free barriers, the pipeline's overlap included
     * @param levels the number of levels
     * @param clusterLevels how many of them ran in cluster mode
     */
    public record Outcome(long time, long work, long criticalPath, int levels, int clusterLevels) {}
}
