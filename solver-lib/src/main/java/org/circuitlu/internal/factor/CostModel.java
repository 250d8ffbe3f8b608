package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Factors;

/**
 * Rough costs, in processor cycles, of the ways to compute a row. They choose kernels and size tasks, so only their
 * ratios matter. The constants are estimates from instruction counts.
 */
final class CostModel {
    /** Below this many flops a row, handing rows from core to core takes longer than pivoting them. */
    private static final int MIN_SHARED_FLOPS_PER_ROW = 2000;

    private static final int MIN_PANEL_FLOPS_PER_ENTRY = 40;
    private static final int MIN_PIVOTING_PANEL_FLOPS_PER_ENTRY = 13;

    /** A smaller factorization takes under a millisecond either way. */
    private static final int MIN_PANEL_FLOPS = 2_000_000;

    private CostModel() {}

    /** The row loop pays for starting an inner loop at each entry of L. */
    static long rowLoop(Factors f, int row) {
        return 40 + rowUpdates(f.lowerCount(row), f.multiplyAdds[row]) + 5L * f.upperCount(row);
    }

    static long rowUpdates(int sources, long multiplyAdds) {
        return 16L * sources + multiplyAdds * 3 / 2;
    }

    /** A flat list starts no loops, but loads three addresses for each multiply-add. */
    static long flatList(Factors f, int row) {
        return 8 + 2L * f.lowerCount(row) + 6L * f.upperCount(row) + f.multiplyAdds[row] * 3;
    }

    /** Setting up a panel with this many columns, and moving this many entries of the factors out of it. */
    static long panelFrame(int columns, int vectors, long entries) {
        return 150 + (2L + vectors) * columns + entries * 5 / 2;
    }

    /** One call of the dense kernel. */
    static long panelUpdate(int length, int depth, boolean wide) {
        int halfCyclesPerColumn = depth == 1 ? (wide ? 7 : 5) : (wide ? 12 : 8);
        long passes = (depth + 3) / 4;
        return passes * ((depth == 1 ? 30 : 50) + (long) length * halfCyclesPerColumn / 2);
    }

    /** A panel must win by a margin, since it also cuts the flat list around it in two. */
    static boolean panelWins(long asPanel, long asRows) {
        return asPanel + asPanel / 3 < asRows;
    }

    static long pivoting(int n, long entries, long flops) {
        return 100L * n + 20 * entries + flops / 2;
    }

    /** Each row's cost with pivoting, guessed before there are factors: work grows with the row's subtree. */
    static long[] pivotingRows(int[] parent, long entries, long flops) {
        long[] cost = new long[parent.length];
        double sizes = 0;
        for (int row = 0; row < parent.length; row++) {
            sizes += ++cost[row];
            if (parent[row] >= 0) {
                cost[parent[row]] += cost[row];
            }
        }
        double costPerSize = pivoting(0, entries, flops) / sizes;
        for (int row = 0; row < parent.length; row++) {
            cost[row] = 100 + (long) (cost[row] * costPerSize);
        }
        return cost;
    }

    /** Whether predicting the pattern, planning and running the panels is faster than pivoting row by row. */
    static boolean panelsBeatPivoting(int width, Tally predicted) {
        return predicted.flops * width * width >= MIN_PANEL_FLOPS_PER_ENTRY * predicted.factorEntries
                && predicted.flops >= MIN_PANEL_FLOPS;
    }

    static boolean pivotingWorthPanels(long entries, long flops) {
        return flops >= MIN_PIVOTING_PANEL_FLOPS_PER_ENTRY * entries && flops >= MIN_PANEL_FLOPS / 2;
    }

    static boolean pivotingWorthSharing(int n, long flops) {
        return flops >= (long) MIN_SHARED_FLOPS_PER_ROW * n;
    }

    /** The part of a row's work that needs none of its ETree children: all but the last update and the pivoting. */
    static double preFactorizationShare(int lowerCount) {
        return Math.max(0, lowerCount - 1) / (lowerCount + 12.0);
    }
}
