package org.circuitlu.schedule;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The policy of the paper's dual-mode scheduling: wide levels run as clusters with a barrier after each, and the
 * narrow rest as a pipeline whose tasks are claimed in sequence. The solver and the schedule simulator share it.
 */
public final class DualModeSchedule {
    private final int[] level;
    private final int[] order;
    private final int[] levelStart;
    private final int clusterLevels;
    private final boolean claimed;

    /**
     * Levelizes tasks that are numbered in a topological order.
     *
     * @param alpha 0 makes every level a cluster, and infinity none
     * @param claimed whether cluster tasks are claimed, costliest first, instead of being shared out evenly
     * @param pipelineByRow whether the pipeline follows the tasks' numbers instead of their levels
     */
    public DualModeSchedule(
            int[] level, long[] cost, int threads, double alpha, boolean claimed, boolean pipelineByRow) {
        int[] sizes = levelSizes(level);
        this.level = level;
        this.claimed = claimed;
        clusterLevels = dividingLevel(sizes, threads, alpha);
        levelStart = new int[sizes.length + 1];
        for (int l = 0; l < sizes.length; l++) {
            levelStart[l + 1] = levelStart[l] + sizes[l];
        }
        order = new int[level.length];
        int[] next = levelStart.clone();
        for (int task = 0; task < level.length; task++) {
            order[next[level[task]]++] = task;
        }
        for (int l = 0; claimed && l < clusterLevels; l++) {
            sortCostliestFirst(levelStart[l], levelStart[l + 1], cost);
        }
        if (pipelineByRow) {
            Arrays.sort(order, pipelineStart(), order.length);
        }
    }

    /** Each task's level: the length of the longest chain of dependencies that leads to it. */
    public static int[] levels(int[] dependencyStart, int[] dependencies) {
        int[] level = new int[dependencyStart.length - 1];
        for (int task = 0; task < level.length; task++) {
            for (int p = dependencyStart[task]; p < dependencyStart[task + 1]; p++) {
                level[task] = Math.max(level[task], level[dependencies[p]] + 1);
            }
        }
        return level;
    }

    /** The number of tasks in each level. */
    public static int[] levelSizes(int[] level) {
        int height = 0;
        for (int l : level) {
            height = Math.max(height, l + 1);
        }
        int[] sizes = new int[height];
        for (int l : level) {
            sizes[l]++;
        }
        return sizes;
    }

    /** The first level with fewer than α × threads tasks, or the number of levels. */
    public static int dividingLevel(int[] sizes, int threads, double alpha) {
        int level = 0;
        while (level < sizes.length && sizes[level] >= alpha * threads) {
            level++;
        }
        return level;
    }

    /** Where a thread's even share of {@code from .. to - 1} starts; it ends where the next thread's starts. */
    public static int shareStart(int from, int to, int thread, int threads) {
        return from + (int) ((long) (to - from) * thread / threads);
    }

    /** The number of tasks. */
    public int size() {
        return order.length;
    }

    /** The task at a place in the sequence: the cluster levels in turn, then the pipeline. */
    public int task(int place) {
        return order[place];
    }

    /** A task's level. */
    public int level(int task) {
        return level[task];
    }

    /** The number of levels that run in cluster mode. */
    public int clusterLevels() {
        return clusterLevels;
    }

    /** The place at which a cluster level starts. */
    public int levelStart(int level) {
        return levelStart[level];
    }

    /** The place at which the pipeline starts. */
    public int pipelineStart() {
        return levelStart[clusterLevels];
    }

    /** Whether threads claim cluster tasks in sequence; otherwise each takes its {@link #shareStart share}. */
    public boolean claimed() {
        return claimed;
    }

    private void sortCostliestFirst(int from, int to, long[] cost) {
        int[] sorted = Arrays.stream(order, from, to)
                .boxed()
                .sorted(Comparator.comparingLong(task -> -cost[task]))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(sorted, 0, order, from, sorted.length);
    }
}
