package org.circuitlu.internal.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The off-diagonal entries of each column of L and each row of U, by position, if every pivot is on the diagonal.
 *
 * @param lower the count for each column of L
 * @param upper the count for each row of U
 */
record FactorCounts(int[] lower, int[] upper) {
    /** An exact unsymmetric count may take this many steps for each arc and vertex, or the floor if that is more. */
    private static final long STEPS_PER_ENTRY = 100;

    private static final long STEPS_FLOOR = 50_000_000;
    private static final int STEPS_PER_CHECKPOINT = 1 << 20;

    /** Exact, unless the pattern is unsymmetric and fills ruinously: then it is the upper bound from A + Aᵀ. */
    static FactorCounts of(DiagonalBlocks blocks, int[] order, Runnable checkpoint) {
        FactorCounts exact = blocks.isSymmetric() ? null : unsymmetric(blocks.pattern, order, checkpoint);
        if (exact != null) {
            return exact;
        }
        int[] counts = new EliminationTree(blocks.graph, order).columnCounts();
        return new FactorCounts(counts, counts);
    }

    /** Returns the figures for the whole matrix. */
    Candidate report(String name, DiagonalBlocks blocks, long nanos) {
        return new Candidate(
                name, blocks.fixedEntries + entries(0, lower.length), (long) flops(0, lower.length), nanos);
    }

    long entries(int from, int to) {
        long entries = 0;
        for (int k = from; k < to; k++) {
            entries += (long) lower[k] + upper[k];
        }
        return entries;
    }

    /** U has the unit diagonal, so its entries take the divisions. A double, since n³ can pass the range of a long. */
    double flops(int from, int to) {
        double flops = 0;
        for (int k = from; k < to; k++) {
            flops += (2.0 * lower[k] + 1) * upper[k];
        }
        return flops;
    }

    /**
     * Finds each row's pattern as a reach through the earlier rows of U. Once row i meets a row k that holds column i,
     * the rest of row k is reached through i and is dropped (Eisenstat and Liu), so little of U is ever kept.
     */
    private static @Nullable FactorCounts unsymmetric(Graph pattern, int[] order, Runnable checkpoint) {
        int n = order.length;
        int[] position = Permutations.inverse(order);
        int[] lower = new int[n];
        int[] upper = new int[n];
        int[][] kept = new int[n][];
        int[] keptCount = new int[n];
        int[] onlyColumn = new int[n]; // of a row pruned to one entry, the usual case; otherwise 0
        int[] seenBy = new int[n];
        Arrays.fill(seenBy, -1);
        int[] found = new int[n + 1]; // a stack of L's columns from the left, U's columns from the right
        long budget = Math.max(STEPS_FLOOR, STEPS_PER_ENTRY * (pattern.arcs() + (long) n));
        int steps = 0;
        for (int i = 0; i < n; i++) {
            int left = 0;
            int right = found.length;
            seenBy[i] = i;
            for (int p = pattern.start()[order[i]]; p < pattern.start()[order[i] + 1]; p++) {
                int j = position[pattern.adjacent()[p]];
                seenBy[j] = i;
                found[j < i ? left++ : --right] = j;
            }
            while (left > 0) {
                int k = found[--left];
                for (; onlyColumn[k] != 0 && seenBy[onlyColumn[k]] != i; k = onlyColumn[k]) {
                    lower[k]++;
                    seenBy[onlyColumn[k]] = i;
                    steps++;
                }
                lower[k]++;
                if (onlyColumn[k] != 0) {
                    continue;
                }
                int[] row = kept[k];
                boolean holdsDiagonal = false;
                for (int q = 0; q < keptCount[k]; q++) {
                    int j = row[q];
                    holdsDiagonal |= j == i;
                    if (seenBy[j] != i) {
                        seenBy[j] = i;
                        found[j < i ? left++ : --right] = j;
                    }
                }
                steps += keptCount[k] + 1;
                if (holdsDiagonal) {
                    keptCount[k] = dropBeyond(row, keptCount[k], i);
                    onlyColumn[k] = keptCount[k] == 1 ? i : 0;
                    kept[k] = keptCount[k] == 1 ? found : Arrays.copyOf(row, keptCount[k]);
                }
            }
            kept[i] = Arrays.copyOfRange(found, right, found.length);
            keptCount[i] = kept[i].length;
            upper[i] = keptCount[i];
            if (steps > STEPS_PER_CHECKPOINT) {
                checkpoint.run();
                budget -= steps;
                steps = 0;
                if (budget < 0) {
                    return null;
                }
            }
        }
        return new FactorCounts(lower, upper);
    }

    private static int dropBeyond(int[] row, int length, int last) {
        int end = 0;
        for (int q = 0; q < length; q++) {
            if (row[q] <= last) {
                row[end++] = row[q];
            }
        }
        return end;
    }
}
