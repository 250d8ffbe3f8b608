package org.circuitlu.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.schedule.Subtrees;

/** Shares the rows of a diagonal block among threads, as subtrees that are independent in both L and U. */
final class SubtreeOwners {
    /** The owner of the rows that are in no subtree. */
    static final int TOP = -1;

    /** Subtrees are halved this often in search of the best balance between even shares and a small top. */
    private static final int GRAINS_TRIED = 5;

    /** A row costs as much as this many entries. */
    private static final int ROW_COST = 8;

    private SubtreeOwners() {}

    /** The thread of each of the rows {@code from .. to - 1}. No row of the top lies among those of a subtree. */
    static int[] of(Factors f, int from, int to, int threads) {
        int size = to - from;
        long[] cost = new long[size];
        Arrays.setAll(cost, k -> (long) ROW_COST + f.lowerCount(from + k) + f.upperCount(from + k));
        long[] costBefore = Subtrees.costBefore(cost);
        int[] reach = reach(f, from, size);
        int[] best = new int[size];
        long bestTime = Long.MAX_VALUE;
        for (int halvings = 0; halvings < GRAINS_TRIED; halvings++) {
            long grain = (costBefore[size] + costBefore[size] / 8) / threads >> halvings;
            int[] owner = new int[size];
            long time = assign(new Subtrees(reach, costBefore, grain), cost, grain, threads, owner);
            if (time < bestTime) {
                bestTime = time;
                best = owner;
            }
        }
        return best;
    }

    /** Where each row's range starts: it holds all that the row is tied to through L or U, and all their ranges. */
    private static int[] reach(Factors f, int from, int size) {
        int[] indices = f.indices();
        int[] reach = new int[size];
        Arrays.setAll(reach, k -> k);
        for (int k = 0; k < size; k++) {
            int row = from + k;
            int lowest = f.lowerCount(row) == 0 ? reach[k] : Math.min(reach[k], indices[f.lowerIndex(row)] - from);
            int start = k;
            while (start > lowest) {
                start = reach[start - 1];
            }
            reach[k] = start;
            for (int p = f.upperIndex(row), end = p + f.upperCount(row); p < end; p++) {
                reach[indices[p] - from] = Math.min(reach[indices[p] - from], k);
            }
        }
        return reach;
    }

    /** Gives each group of subtrees, the costliest first, to the thread with the least so far; returns the time. */
    private static long assign(Subtrees subtrees, long[] cost, long grain, int threads, int[] owner) {
        List<Group> groups = new ArrayList<>();
        long top = 0;
        long held = 0;
        for (int k = 0, start = 0; k < cost.length; k++) {
            top += subtrees.isTop(k) ? cost[k] : 0;
            held += subtrees.isTop(k) ? 0 : cost[k];
            if (k + 1 == cost.length || subtrees.startsSubtree(k + 1) && held > grain / 16) {
                groups.add(new Group(start, k + 1, held));
                start = k + 1;
                held = 0;
            }
        }
        groups.sort(Comparator.comparingLong(Group::cost).reversed());
        long[] load = new long[threads];
        for (Group group : groups) {
            int least = 0;
            for (int thread = 1; thread < load.length; thread++) {
                least = load[thread] < load[least] ? thread : least;
            }
            load[least] += group.cost;
            for (int k = group.from; k < group.to; k++) {
                owner[k] = subtrees.isTop(k) ? TOP : least;
            }
        }
        // The top is shared too, but in stages that wait for each other.
        return top / 2 + top / 2 / threads + Arrays.stream(load).max().orElse(0);
    }

    private record Group(int from, int to, long cost) {}
}
