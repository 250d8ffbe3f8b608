package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.schedule.DualModeSchedule;

/** Ranges of rows that are scheduled as one, and the dependencies that their rows give them. */
final class Tasks {
    /** The rows that each row waits for: those of its L in the EGraph, its children in the ETree. */
    record RowGraph(int[] rows, IntUnaryOperator start, IntUnaryOperator count) {
        /** The first row that each row depends on, directly or not; itself if there is none. */
        int[] reach(int n) {
            int[] reach = new int[n];
            for (int row = 0; row < n; row++) {
                int lowest = row;
                for (int p = start.applyAsInt(row), end = p + count.applyAsInt(row); p < end; p++) {
                    lowest = Math.min(lowest, reach[rows[p]]);
                }
                reach[row] = lowest;
            }
            return reach;
        }

        /** For each row, the weight of the heaviest chain of dependencies that ends with it. */
        long[] heaviestChains(int n, IntToLongFunction weight) {
            long[] chain = new long[n];
            for (int row = 0; row < n; row++) {
                for (int p = start.applyAsInt(row), end = p + count.applyAsInt(row); p < end; p++) {
                    chain[row] = Math.max(chain[row], chain[rows[p]]);
                }
                chain[row] += weight.applyAsLong(row);
            }
            return chain;
        }
    }

    final int[] firstRow;
    final long[] cost;
    private final boolean claimed;
    private final boolean pipelineByRow;

    Tasks(int[] firstRow, long[] cost, boolean claimed, boolean pipelineByRow) {
        this.firstRow = firstRow;
        this.cost = cost;
        this.claimed = claimed;
        this.pipelineByRow = pipelineByRow;
    }

    /** The costs of consecutive groups of items. */
    static long[] groupCosts(long[] itemCost, int[] groupStart) {
        long[] sums = new long[groupStart.length - 1];
        for (int group = 0; group < sums.length; group++) {
            for (int item = groupStart[group]; item < groupStart[group + 1]; item++) {
                sums[group] += itemCost[item];
            }
        }
        return sums;
    }

    DualModeSchedule schedule(RowGraph graph, int threads, double alpha) {
        return new DualModeSchedule(levels(graph), cost, threads, alpha, claimed, pipelineByRow);
    }

    private int[] levels(RowGraph graph) {
        int[] level = new int[cost.length];
        int[] levelOfRow = new int[level.length > 1 ? firstRow[level.length] : 0];
        for (int task = 0; level.length > 1 && task < level.length; task++) {
            int highest = 0;
            for (int row = firstRow[task]; row < firstRow[task + 1]; row++) {
                for (int p = graph.start.applyAsInt(row), end = p + graph.count.applyAsInt(row); p < end; p++) {
                    highest = Math.max(highest, levelOfRow[graph.rows[p]]);
                }
            }
            // Stored one higher, so that the task's own rows, still 0, do not count.
            level[task] = highest;
            Arrays.fill(levelOfRow, firstRow[task], firstRow[task + 1], highest + 1);
        }
        return level;
    }

    /** The tasks with their dependencies spelled out, each with the share of the work that comes before it. */
    TaskGraph describe(RowGraph graph, Overlap overlap) {
        int count = cost.length;
        int[] taskOfRow = new int[firstRow[count]];
        int[] lastUser = new int[count];
        Arrays.fill(lastUser, -1);
        int[] dependencyStart = new int[count + 1];
        IntStream.Builder dependencies = IntStream.builder();
        LongStream.Builder costBefore = LongStream.builder();
        for (int task = 0; task < count; task++) {
            Arrays.fill(taskOfRow, firstRow[task], firstRow[task + 1], task);
            lastUser[task] = task;
            dependencyStart[task + 1] = dependencyStart[task];
            long[] needs = overlap.needs(graph, firstRow[task], firstRow[task + 1]);
            for (long need : needs) {
                int other = taskOfRow[(int) need];
                if (lastUser[other] != task) {
                    lastUser[other] = task;
                    dependencies.add(other);
                    costBefore.add((long) (cost[task] * ((need >> 32) / (double) Overlap.WHOLE)));
                    dependencyStart[task + 1]++;
                }
            }
        }
        return new TaskGraph(
                firstRow.clone(),
                cost.clone(),
                dependencyStart,
                dependencies.build().toArray(),
                costBefore.build().toArray(),
                claimed,
                pipelineByRow);
    }

    /** When, in the course of a task, it needs each earlier row. */
    interface Overlap {
        /** The share that stands for all of a task's work. */
        int WHOLE = 1 << 30;

        /** Rising numbers {@code share << 32 | row}, where share is the part of the work done before the row is due. */
        long[] needs(RowGraph graph, int from, int to);

        static long need(double share, int row) {
            return (long) (share * WHOLE) << 32 | row;
        }
    }
}
