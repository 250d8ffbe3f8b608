package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.matrix.SingularMatrixException;

/**
 * An order of rows and columns by threshold rook pivoting: each pivot is large in its column as well as in its row,
 * which bounds the growth that pivoting within rows cannot. The elimination is right-looking, takes such pivots in
 * the order of Markowitz's cost, and throws its factors away. Each row is first scaled by its largest entry.
 */
public final class RookOrder {
    public final int[] rowOrder;
    public final int[] columnOrder;

    /** nnz(L + U − I) in this order. */
    public long factorEntries;

    public long flops;

    private final double threshold;
    private final HashedRow[] rows;
    private final boolean[] rowDone;

    /** For each column, the rows that hold or held it, and their number. */
    private final int[][] columnRows;

    private final int[] columnCount;

    /** The rows by what they should cost. An offer is out of date unless it is the row's {@link #latest}. */
    private final PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::cost));

    private final Offer[] latest;

    private record Offer(int row, double cost) {}

    /**
     * Finds the order.
     *
     * @param values the value of each entry
     * @param threshold the least share, of the largest entry in its row and in its column, that a pivot has
     * @throws SingularMatrixException if a row is left with nothing but zeros
     */
    public RookOrder(SortedEntries entries, double[] values, double threshold, Monitor monitor) {
        int n = entries.n;
        this.threshold = threshold;
        rowOrder = new int[n];
        columnOrder = new int[n];
        rows = new HashedRow[n];
        latest = new Offer[n];
        rowDone = new boolean[n];
        columnRows = new int[n][2];
        columnCount = new int[n];
        for (int row = 0; row < n; row++) {
            load(entries, values, row);
        }
        for (int k = 0; k < n; k++) {
            monitor.checkCancelled();
            findPivot(k);
            eliminate(rowOrder[k], columnOrder[k]);
            MemoryBudget.require(n, entries.width, entries.columns.length, factorEntries);
        }
    }

    private void load(SortedEntries entries, double[] values, int row) {
        int width = entries.width;
        double largest = 0;
        for (int k = width * entries.rowStart[row]; k < width * entries.rowStart[row + 1]; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        double unit = largest == 0 ? 1 : largest;
        rows[row] = new HashedRow();
        for (int e = entries.rowStart[row]; e < entries.rowStart[row + 1]; e++) {
            add(row, entries.columns[e], values[width * e] / unit, width == 1 ? 0 : values[2 * e + 1] / unit);
        }
        offerByLength(row);
    }

    private void add(int row, int column, double re, double im) {
        if (rows[row].add(column, re, im)) {
            if (columnCount[column] == columnRows[column].length) {
                columnRows[column] = Arrays.copyOf(columnRows[column], 2 * columnCount[column]);
            }
            columnRows[column][columnCount[column]++] = row;
        }
    }

    /** Until it is looked at, a row's columns are taken to be half as long as it is. */
    private void offerByLength(int row) {
        offer(row, (rows[row].count() - 1.0) * (rows[row].count() - 1.0) / 2);
    }

    private void offer(int row, double cost) {
        latest[row] = new Offer(row, cost);
        offers.add(latest[row]);
    }

    /** A row with no pivot, or a dearer one, goes back. The largest entry of all passes, so the search ends. */
    private void findPivot(int k) {
        while (true) {
            Offer offer = offers.remove();
            if (latest[offer.row] == offer) {
                int column = sparsestPassing(offer.row);
                double cost =
                        column < 0 ? 2 * offer.cost + 1 : (rows[offer.row].count() - 1.0) * (columnCount[column] - 1);
                if (cost <= offer.cost) {
                    rowOrder[k] = offer.row;
                    columnOrder[k] = column;
                    return;
                }
                offer(offer.row, cost);
            }
        }
    }

    /** Of the row's entries that pass in their row and column, that of the shortest column; or -1. */
    private int sparsestPassing(int row) {
        HashedRow entries = rows[row];
        double largest = 0;
        for (int slot = entries.next(0); slot >= 0; slot = entries.next(slot + 1)) {
            largest = Math.max(largest, entries.size(slot));
        }
        if (!(largest > 0)) {
            int column = entries.count() == 0 ? row : entries.column(entries.next(0));
            throw SingularMatrixException.numerical(row, column, "every possible pivot is zero");
        }
        int best = -1;
        for (int slot = entries.next(0); slot >= 0; slot = entries.next(slot + 1)) {
            int column = entries.column(slot);
            boolean sparser = best < 0 || columnCount[column] < columnCount[best];
            double most = entries.size(slot) / threshold;
            best = sparser && largest <= most && largestInColumn(column) <= most ? column : best;
        }
        return best;
    }

    /** Also drops the finished rows from the column's list. */
    private double largestInColumn(int column) {
        int[] holders = columnRows[column];
        int count = 0;
        double largest = 0;
        for (int p = 0; p < columnCount[column]; p++) {
            int row = holders[p];
            if (!rowDone[row]) {
                holders[count++] = row;
                largest = Math.max(largest, rows[row].size(rows[row].find(column)));
            }
        }
        columnCount[column] = count;
        return largest;
    }

    private void eliminate(int pivotRow, int column) {
        HashedRow upper = rows[pivotRow];
        rowDone[pivotRow] = true;
        upper.divideAndRemove(upper.find(column));
        for (int p = 0; p < columnCount[column]; p++) {
            int row = columnRows[column][p];
            if (row != pivotRow) {
                int at = rows[row].find(column);
                double re = rows[row].real(at);
                double im = rows[row].imaginary(at);
                rows[row].remove(at);
                for (int slot = upper.next(0); slot >= 0; slot = upper.next(slot + 1)) {
                    double c = upper.real(slot);
                    double d = upper.imaginary(slot);
                    add(row, upper.column(slot), im * d - re * c, -re * d - im * c);
                }
                offerByLength(row);
            }
        }
        factorEntries += upper.count() + columnCount[column];
        flops += (2L * columnCount[column] - 1) * upper.count();
        rows[pivotRow] = new HashedRow();
    }
}
