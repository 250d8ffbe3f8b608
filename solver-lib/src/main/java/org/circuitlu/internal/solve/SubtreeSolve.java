package org.circuitlu.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.schedule.Subtrees;

/**
 * A threaded solve with two barriers a block: each thread solves its own subtrees of L, thread 0 solves the top of L
 * and of U, and each thread solves the same subtrees of U, whose part of y is still in its cache.
 */
final class SubtreeSolve {
    /** Subtrees are halved this often in search of the best balance between even shares and a small top. */
    private static final int GRAINS_TRIED = 5;

    /** A row costs as much as this many entries. */
    private static final int ROW_COST = 4;

    private final Stages stages;
    private final Factors f;
    private final int from;
    private final int size;

    private SubtreeSolve(Stages stages, int from, int to) {
        this.stages = stages;
        this.from = from;
        f = stages.factors;
        size = to - from;
    }

    /** Adds both solves of one diagonal block. */
    static void addBlock(Stages stages, int from, int to) {
        new SubtreeSolve(stages, from, to).addStages();
    }

    private void addStages() {
        int[] owner = bestOwners();
        for (int k = 0; k < size; k++) {
            // Whatever depends on those three rows depends on this one too, and so is in the top already.
            if (owner[k] < 0 && stages.builder.endsFour(from + k)) {
                Arrays.fill(owner, k - 3, k, -1);
            }
        }
        stages.parallel(thread -> addRows(Triangle.LOWER, owner, thread));
        addRows(Triangle.LOWER, owner, -1);
        addRows(Triangle.UPPER, owner, -1);
        stages.parallel(thread -> addRows(Triangle.UPPER, owner, thread));
    }

    /** Adds a thread's rows, a run of consecutive ones at a time. */
    private void addRows(Triangle triangle, int[] owner, int thread) {
        for (int k = 0, end; k < size; k = end) {
            int first = triangle.inOrder(0, size, k);
            end = k + 1;
            while (end < size && owner[triangle.inOrder(0, size, end)] == owner[first]) {
                end++;
            }
            int last = triangle.inOrder(0, size, end - 1);
            if (owner[first] == thread) {
                stages.builder.rows(triangle, from + Math.min(first, last), from + Math.max(first, last) + 1);
            }
        }
    }

    /** Each row's thread, or -1 for the top. */
    private int[] bestOwners() {
        long[] cost = new long[size];
        Arrays.setAll(cost, k -> (long) ROW_COST + f.lowerCount(from + k) + f.upperCount(from + k));
        long[] costBefore = Subtrees.costBefore(cost);
        int[] reach = reach();
        int[] best = new int[size];
        long bestTime = Long.MAX_VALUE;
        for (int halvings = 0; halvings < GRAINS_TRIED; halvings++) {
            long grain = (costBefore[size] + costBefore[size] / 8) / stages.threads >> halvings;
            int[] owner = new int[size];
            long time = assign(new Subtrees(reach, costBefore, grain), cost, grain, owner);
            if (time < bestTime) {
                bestTime = time;
                best = owner;
            }
        }
        return best;
    }

    /** The first row that each row is tied to through L or through U, directly or not. */
    private int[] reach() {
        int[] indices = f.indices();
        int[] reach = new int[size];
        Arrays.setAll(reach, k -> k);
        for (int k = 0; k < size; k++) {
            int row = from + k;
            int lowest = reach[k];
            for (int p = f.lowerIndex(row), end = p + f.lowerCount(row); p < end; p++) {
                lowest = Math.min(lowest, reach[indices[p] - from]);
            }
            reach[k] = lowest;
            for (int p = f.upperIndex(row), end = p + f.upperCount(row); p < end; p++) {
                reach[indices[p] - from] = Math.min(reach[indices[p] - from], lowest);
            }
        }
        return reach;
    }

    /** Gives each group of subtrees, the costliest first, to the thread with the least so far; returns the time. */
    private long assign(Subtrees subtrees, long[] cost, long grain, int[] owner) {
        List<Group> groups = new ArrayList<>();
        long top = 0;
        long held = 0;
        for (int k = 0, start = 0; k < size; k++) {
            top += subtrees.isTop(k) ? cost[k] : 0;
            held += subtrees.isTop(k) ? 0 : cost[k];
            if (k + 1 == size || subtrees.startsSubtree(k + 1) && held > grain / 16) {
                groups.add(new Group(start, k + 1, held));
                start = k + 1;
                held = 0;
            }
        }
        groups.sort(Comparator.comparingLong(Group::cost).reversed());
        long[] load = new long[stages.threads];
        for (Group group : groups) {
            int least = 0;
            for (int thread = 1; thread < load.length; thread++) {
                least = load[thread] < load[least] ? thread : least;
            }
            load[least] += group.cost;
            for (int k = group.from; k < group.to; k++) {
                owner[k] = subtrees.isTop(k) ? -1 : least;
            }
        }
        return top + Arrays.stream(load).max().orElse(0);
    }

    private record Group(int from, int to, long cost) {}
}
