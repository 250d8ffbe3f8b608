package org.circuitlu.schedule;

import java.util.Arrays;

/**
 * Splits a sequence of items into a bottom of small, independent subtrees and a top that depends on them. Orderings
 * are postordered, so a subtree is a range of items; {@code reach[i]} is the first item of the range that ends at i.
 */
public final class Subtrees {
    /** Several subtrees a thread, so that claiming the costliest first evens out the threads' loads. */
    private static final int SUBTREES_PER_THREAD = 6;

    /** In model cycles, about 5 µs: a smaller task does not repay being claimed and waited for. */
    private static final long MIN_TASK_COST = 20_000;

    private final long[] costBefore;
    private final long grain;
    private final boolean[] top;

    /** Whether a bottom item at or after i reaches an item before i, so that a cut there would split a subtree. */
    private final boolean[] inside;

    /** Calls an item top if its range costs more than {@code grain}. */
    public Subtrees(int[] reach, long[] costBefore, long grain) {
        int count = reach.length;
        this.costBefore = costBefore;
        this.grain = grain;
        top = new boolean[count];
        inside = new boolean[count];
        int lowest = count;
        for (int i = count - 1; i >= 0; i--) {
            top[i] = costBefore[i + 1] - costBefore[reach[i]] > grain;
            if (!top[i]) {
                lowest = Math.min(lowest, reach[i]);
            }
            inside[i] = lowest < i;
        }
    }

    /** Running sums: element i is the cost of the items before i, and the last one the total. */
    public static long[] costBefore(long[] cost) {
        long[] sums = new long[cost.length + 1];
        for (int i = 0; i < cost.length; i++) {
            sums[i + 1] = sums[i] + cost[i];
        }
        return sums;
    }

    /** Where each task starts, and the number of items at the end: whole subtrees, and small pieces of the top. */
    public static int[] taskStarts(int[] reach, long[] cost, int threads) {
        int count = reach.length;
        if (threads == 1 || count == 0) {
            return count == 0 ? new int[1] : new int[] {0, count};
        }
        long[] sums = costBefore(cost);
        return new Subtrees(reach, sums, sums[count] / ((long) SUBTREES_PER_THREAD * threads)).cut();
    }

    /** Whether an item belongs to the top. */
    public boolean isTop(int item) {
        return top[item];
    }

    /** Whether no bottom item from here on reaches one before. */
    public boolean startsSubtree(int item) {
        return !inside[item];
    }

    private int[] cut() {
        int count = top.length;
        // Even a small matrix must give every forced thread something to do.
        long smallest = Math.min(MIN_TASK_COST, grain / 2);
        int[] starts = new int[count + 1];
        int tasks = 1;
        boolean holdsTop = top[0];
        for (int i = 1; i < count; i++) {
            long held = costBefore[i] - costBefore[starts[tasks - 1]];
            boolean cut;
            if (inside[i]) {
                cut = held > 2 * grain;
            } else if (holdsTop) {
                cut = held >= smallest || (top[i - 1] && bottomAhead(i, smallest));
            } else {
                cut = held >= (top[i] ? smallest : grain / 2);
            }
            if (cut) {
                starts[tasks++] = i;
                holdsTop = false;
            }
            holdsTop |= top[i];
        }
        starts[tasks] = count;
        return Arrays.copyOf(starts, tasks + 1);
    }

    /** Whether enough bottom items follow to make a task that need not wait for the top before them. */
    private boolean bottomAhead(int from, long enough) {
        for (int i = from; i < top.length && !top[i]; i++) {
            if (costBefore[i + 1] - costBefore[from] >= enough) {
                return true;
            }
        }
        return false;
    }
}
