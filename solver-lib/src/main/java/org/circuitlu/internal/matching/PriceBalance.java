package org.circuitlu.internal.matching;

/**
 * Chooses, among all the prices that prove a matching optimal, column prices near zero.
 *
 * <p>Column scales steer pivoting for all later values, so they should stray from one no further than the matching
 * demands. Feasible prices form a convex set; this takes the midpoint of its greatest member below zero, which the search
 * left, and its least member above zero. That one is a shortest-path problem: a column's price forces up the price of
 * the column that is matched to any row with an entry in it.
 */
final class PriceBalance {
    private final int[] columnOf;
    private final int[] entryOf;
    private final Costs costs;
    private final double[] below;
    private final double[] above;
    private final boolean[] isFinal;
    private final DistanceHeap heap;

    /** Lists of the entries in each column, one-based, so that zero ends a list. */
    private final int[] firstEntry;

    private final int[] nextEntry;
    private final int[] rowOfEntry;

    private PriceBalance(int n, int entries, ProductMatching matching) {
        columnOf = matching.pairing.columnOf;
        entryOf = matching.entryOf;
        costs = matching.costs;
        below = matching.columnPrice;
        above = new double[n];
        isFinal = new boolean[n];
        heap = matching.heap;
        firstEntry = new int[n];
        nextEntry = new int[entries];
        rowOfEntry = new int[entries];
    }

    /** Returns the logarithms of the column scales for a perfect matching. */
    static double[] columnLogs(int n, int[] rowStart, int[] columns, ProductMatching matching) {
        PriceBalance balance = new PriceBalance(n, rowStart[n], matching);
        for (int row = 0; row < n; row++) {
            balance.addRow(row, columns, rowStart[row], rowStart[row + 1]);
        }
        while (!balance.heap.isEmpty()) {
            balance.spread(balance.heap.poll());
        }
        double[] logs = balance.above;
        for (int j = 0; j < n; j++) {
            logs[j] = (logs[j] + balance.below[j]) / 2;
        }
        return logs;
    }

    /** A row that was never searched has its largest entry matched, and costs that read zero. */
    private void addRow(int row, int[] columns, int from, int to) {
        for (int p = from; p < to; p++) {
            rowOfEntry[p] = row;
            nextEntry[p] = firstEntry[columns[p]];
            firstEntry[columns[p]] = p + 1;
        }
        raise(columnOf[row], costs.ofEntry[entryOf[row]]);
    }

    private void spread(int column) {
        isFinal[column] = true;
        double price = above[column];
        double[] cost = costs.ofEntry;
        for (int p = firstEntry[column] - 1; p >= 0; p = nextEntry[p] - 1) {
            int row = rowOfEntry[p];
            costs.require(row);
            raise(columnOf[row], price + (cost[entryOf[row]] - cost[p]));
        }
    }

    /** Measured from the search's prices no step gains, so the column that is highest above them is final. */
    private void raise(int column, double price) {
        if (price > above[column] && !isFinal[column]) {
            above[column] = price;
            heap.offer(column, below[column] - price);
        }
    }
}
