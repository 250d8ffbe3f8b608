package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.matrix.SingularMatrixException;

/**
 * An order of rows and columns by threshold rook pivoting: each pivot is large in its column as well as in its row,
 * which bounds the growth that pivoting within rows cannot. The elimination is right-looking, starts each search from
 * the shortest row as Markowitz does, and throws its factors away. Each row is first scaled by its largest entry.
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

    /** Numbers {@code length << 32 | row}; one is out of date if the row's length has changed since. */
    private final PriorityQueue<Long> shortest = new PriorityQueue<>();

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
        shortest.add((long) rows[row].count() << 32 | row);
    }

    private void add(int row, int column, double re, double im) {
        if (rows[row].add(column, re, im)) {
            if (columnCount[column] == columnRows[column].length) {
                columnRows[column] = Arrays.copyOf(columnRows[column], 2 * columnCount[column]);
            }
            columnRows[column][columnCount[column]++] = row;
        }
    }

    /** Moves along columns and rows, to ever larger entries, until one passes in both. */
    private void findPivot(int k) {
        long next = shortest.element();
        while (rowDone[(int) next] || rows[(int) next].count() != next >> 32) {
            shortest.remove();
            next = shortest.element();
        }
        int row = (int) next;
        int column = sparsestPassing(row, 0);
        for (int larger = largestInColumn(column); ; larger = largestInColumn(column)) {
            double size = rows[larger].size(rows[larger].find(column));
            if (rows[row].size(rows[row].find(column)) >= threshold * size) {
                break;
            }
            row = larger;
            column = sparsestPassing(row, size);
        }
        rowOrder[k] = row;
        columnOrder[k] = column;
    }

    /** Of the row's entries that pass its threshold and are at least this large, that of the shortest column. */
    private int sparsestPassing(int row, double least) {
        HashedRow entries = rows[row];
        double largest = 0;
        int best = -1;
        for (int slot = entries.next(0); slot >= 0; slot = entries.next(slot + 1)) {
            largest = Math.max(largest, entries.size(slot));
        }
        for (int slot = entries.next(0); slot >= 0; slot = entries.next(slot + 1)) {
            boolean sparser = best < 0 || columnCount[entries.column(slot)] < columnCount[best];
            best = sparser && entries.size(slot) >= Math.max(least, threshold * largest) ? entries.column(slot) : best;
        }
        if (largest == 0) {
            throw SingularMatrixException.numerical(row, best < 0 ? row : best, "every possible pivot is zero");
        }
        return best;
    }

    /** Also drops the finished rows from the column's list. */
    private int largestInColumn(int column) {
        int[] holders = columnRows[column];
        int count = 0;
        int best = -1;
        double largest = -1;
        for (int p = 0; p < columnCount[column]; p++) {
            int row = holders[p];
            if (!rowDone[row]) {
                holders[count++] = row;
                double size = rows[row].size(rows[row].find(column));
                best = size > largest ? row : best;
                largest = Math.max(largest, size);
            }
        }
        columnCount[column] = count;
        return best;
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
                shortest.add((long) rows[row].count() << 32 | row);
            }
        }
        factorEntries += upper.count() + columnCount[column];
        flops += (2L * columnCount[column] - 1) * upper.count();
        rows[pivotRow] = new HashedRow();
    }
}
