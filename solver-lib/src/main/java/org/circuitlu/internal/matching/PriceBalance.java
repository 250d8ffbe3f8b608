package org.circuitlu.internal.matching;

/**
 * Chooses, among all the prices that prove a matching optimal, column prices near zero.
 *
 * <p>The search leaves prices that depend on its history. Column scales steer pivoting for all later values, so they
 * should stray from one no further than the matching demands. Feasible prices form a convex set; this takes the
 * midpoint of its greatest member below zero and its least member above zero. Each is a shortest-path problem.
 */
final class PriceBalance {
    private PriceBalance() {}

    /** Returns the logarithms of the column scales for a perfect matching. */
    static double[] columnLogs(int n, int[] rowStart, int[] columns, ProductMatching matching) {
        int[] columnOf = matching.pairing.columnOf;
        double[] price = matching.columnPrice;

        // An entry of the row matched to column m, in column j, allows j's price to rise by its slack more than m's.
        int entries = rowStart[n];
        int[] from = new int[entries];
        double[] slack = new double[entries];
        for (int row = 0; row < n; row++) {
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                from[p] = columnOf[row];
                slack[p] = Math.max(0, matching.cost[p] - matching.rowPrice[row] - price[columns[p]]);
            }
        }
        double[] rise = new double[n];
        double[] fall = price.clone();
        for (int j = 0; j < n; j++) {
            rise[j] = -price[j];
        }
        tighten(rise, from, columns, slack);
        tighten(fall, columns, from, slack);
        double[] logs = new double[n];
        for (int j = 0; j < n; j++) {
            logs[j] = ((price[j] + rise[j]) + (price[j] - fall[j])) / 2;
        }
        return logs;
    }

    /** Lowers {@code shift} as little as possible until {@code shift[to] <= shift[from] + slack} on every arc. */
    private static void tighten(double[] shift, int[] from, int[] to, double[] slack) {
        int n = shift.length;
        DistanceHeap heap = new DistanceHeap(n);
        int[] firstArc = new int[n];
        int[] nextArc = new int[slack.length];
        for (int arc = 0; arc < slack.length; arc++) {
            nextArc[arc] = firstArc[from[arc]];
            firstArc[from[arc]] = arc + 1; // one-based, so that zero ends a list
            relax(shift, to[arc], shift[from[arc]] + slack[arc], heap);
        }
        while (!heap.isEmpty()) {
            int column = heap.poll();
            for (int arc = firstArc[column] - 1; arc >= 0; arc = nextArc[arc] - 1) {
                relax(shift, to[arc], shift[column] + slack[arc], heap);
            }
        }
    }

    private static void relax(double[] shift, int column, double bound, DistanceHeap heap) {
        if (bound < shift[column]) {
            shift[column] = bound;
            heap.offer(column, bound);
        }
    }
}
