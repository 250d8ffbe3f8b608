package org.circuitlu.internal.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the factors of an unsymmetric pattern exactly, in time proportional to their size and with little of their
 * memory. Each row's pattern is a reach through the earlier rows of U. Once row i meets a row k that holds column i, the
 * rest of row k is reached through i and is dropped (Eisenstat and Liu), so most rows shrink to one column.
 */
final class UnsymmetricCount {
    /** The count may take this many steps for each arc and vertex, or the floor if that is more. */
    private static final long STEPS_PER_ENTRY = 100;

    private static final long STEPS_FLOOR = 50_000_000;
    private static final int STEPS_PER_CHECKPOINT = 1 << 20;
    /** Rows that never shrink are given up on here, before they take the heap. */
    private static final int LARGEST_POOL = 1 << 27;

    private final int[] lower;
    private final int[] upper;
    /** The column that is left of a row that has shrunk to one, otherwise 0. Such a row has nothing in the pool. */
    private final int[] onlyColumn;

    private final int[] keptStart;
    private final int[] keptCount;
    /** What is kept of the rows of U, in their order. */
    private int[] pool;

    private int poolEnd;
    /** For each column, the last row that held it, plus one. */
    private final int[] seenBy;
    /** The current row: from the left a stack of L's columns still to visit, from the right U's columns. */
    private final int[] found;

    private int left;
    private int right;
    private long steps;

    private UnsymmetricCount(int n) {
        lower = new int[n];
        upper = new int[n];
        onlyColumn = new int[n];
        keptStart = new int[n];
        keptCount = new int[n];
        pool = new int[2 * n];
        seenBy = new int[n];
        found = new int[n];
    }

    /** Returns the counts, or null if the fill is so large that counting it would take too long. */
    static @Nullable FactorCounts of(Graph pattern, int[] order, Runnable checkpoint) {
        int n = order.length;
        Graph rows = pattern.renumbered(Permutations.inverse(order));
        UnsymmetricCount count = new UnsymmetricCount(n);
        long budget = Math.max(STEPS_FLOOR, STEPS_PER_ENTRY * (pattern.arcs() + (long) n));
        long nextCheckpoint = STEPS_PER_CHECKPOINT;
        for (int i = 0; i < n; i++) {
            count.left = 0;
            count.right = n;
            count.seenBy[i] = i + 1;
            for (int p = rows.start()[i]; p < rows.start()[i + 1]; p++) {
                count.add(rows.adjacent()[p], i);
            }
            count.reach(i);
            if (!count.keep(i) || count.steps > budget) {
                return null;
            }
            if (count.steps > nextCheckpoint) {
                checkpoint.run();
                nextCheckpoint = count.steps + STEPS_PER_CHECKPOINT;
            }
        }
        return new FactorCounts(count.lower, count.upper);
    }

    private void add(int column, int i) {
        if (seenBy[column] != i + 1) {
            seenBy[column] = i + 1;
            found[column < i ? left++ : --right] = column;
        }
    }

    private void reach(int i) {
        long visited = 0;
        while (left > 0) {
            int k = found[--left];
            lower[k]++;
            int next = onlyColumn[k];
            while (next != 0 && seenBy[next] != i + 1) {
                k = next;
                lower[k]++;
                seenBy[k] = i + 1;
                visited++;
                // Inside a supernode the chain goes k, k + 1, ...: a predicted branch instead of a dependent load.
                while (onlyColumn[k] == k + 1 && seenBy[k + 1] != i + 1) {
                    lower[++k]++;
                    seenBy[k] = i + 1;
                    visited++;
                }
                next = onlyColumn[k];
            }
            if (next == 0) {
                visited += keptCount[k];
                visitKept(k, i);
            }
            visited++;
        }
        steps += visited;
    }

    private void visitKept(int k, int i) {
        int from = keptStart[k];
        int to = from + keptCount[k];
        boolean holdsDiagonal = false;
        for (int p = from; p < to; p++) {
            holdsDiagonal |= pool[p] == i;
            add(pool[p], i);
        }
        if (holdsDiagonal) {
            int end = from;
            for (int p = from; p < to; p++) {
                if (pool[p] <= i) {
                    pool[end++] = pool[p];
                }
            }
            onlyColumn[k] = end - from == 1 ? i : 0;
            keptCount[k] = end - from == 1 ? 0 : end - from;
        }
    }

    /** Stores row i of U, and tells whether there was room. */
    private boolean keep(int i) {
        int length = found.length - right;
        if (pool.length - poolEnd < length) {
            poolEnd = 0;
            for (int k = 0; k < i; k++) {
                if (keptCount[k] > 0) {
                    System.arraycopy(pool, keptStart[k], pool, poolEnd, keptCount[k]);
                    keptStart[k] = poolEnd;
                    poolEnd += keptCount[k];
                }
            }
            if (poolEnd > pool.length / 2) {
                if (pool.length > LARGEST_POOL / 2) {
                    return false;
                }
                pool = Arrays.copyOf(pool, 2 * pool.length);
            }
        }
        System.arraycopy(found, right, pool, poolEnd, length);
        keptStart[i] = poolEnd;
        keptCount[i] = length;
        upper[i] = length;
        poolEnd += length;
        return true;
    }
}
