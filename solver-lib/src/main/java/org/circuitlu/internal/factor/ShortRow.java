package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Factors;

/**
 * {@link UpLookingRow}'s short cut for most rows of a circuit: real, with few entries, none of them in an exchanged
 * column, and a diagonal that passes. Such a row is one sorted list, into which each source is merged, and needs no
 * dense vector and no sorting. The result is the same; any other row is left to the general code.
 */
final class ShortRow {
    /** Beyond this, merging costs more than it saves. */
    private static final int MAX_ENTRIES = 20;

    private static final int MAX_SOURCE_LENGTH = 8;
    private static final int END = Integer.MAX_VALUE;

    private final Factors f;
    private final GrowthWatch watch;
    private final PivotOrder order;
    private final RowAllocator.Cursor room;
    private final double upperLimit;

    /** The row's columns, rising, and then {@link #END}. */
    private final int[] columns = new int[MAX_ENTRIES + MAX_SOURCE_LENGTH + 1];

    private final double[] values = new double[columns.length];
    private int size;
    private double largestTerm;

    ShortRow(Workshop shop, PivotOrder order, RowAllocator.Cursor room, double upperLimit) {
        this.order = order;
        this.room = room;
        this.upperLimit = upperLimit;
        f = shop.matrix().factors;
        watch = shop.watch();
    }

    /** The largest term of the elimination since the last call. */
    double takeLargestTerm() {
        double largest = largestTerm;
        largestTerm = 0;
        return largest;
    }

    /** Computes the row, when all before it are finished, and returns true; or gives up. */
    boolean factor(int row) {
        // In postorder, a row after a long one mostly uses it.
        if (row > 0 && f.upperCount(row - 1) > MAX_SOURCE_LENGTH || !load(row)) {
            return false;
        }
        int next = 0;
        int multiplyAdds = 0;
        for (; columns[next] < row; next++) {
            int count = f.upperCount(columns[next]);
            if (count > MAX_SOURCE_LENGTH || size > MAX_ENTRIES || !merge(next, count)) {
                return false;
            }
            multiplyAdds += count;
        }
        f.multiplyAdds[row] = multiplyAdds;
        return columns[next] == row
                && order.analysisColumn[row] == row
                && (!order.isDisturbed() || isInPlace())
                && store(row, next);
    }

    private boolean load(int row) {
        int first = f.entryStart[row];
        size = f.entryStart[row + 1] - first;
        if (size > MAX_ENTRIES) {
            return false;
        }
        double[] v = f.values();
        int[] indices = f.indices();
        int falls = 0;
        for (int k = 0, before = -1; k < size; k++) {
            int column = indices[first + k];
            falls |= column - before;
            before = column;
            columns[k] = column;
            values[k] = v[f.entryValue[first + k]] + 0.0;
        }
        columns[size] = END;
        return falls >= 0;
    }

    /** Eliminates the list's entry {@code at}. Returns false if exchanges have left its row of U out of order. */
    private boolean merge(int at, int count) {
        int source = columns[at];
        double multiplier = values[at];
        if (Math.abs(multiplier) * f.upperBound[source] > largestTerm) {
            largestTerm = Math.abs(multiplier) * f.upperBound[source];
        }
        int index = f.upperIndex(source);
        int value = f.upperValue(source);
        for (int k = 0, p = at; k < count; k++) {
            int column = f.indices()[index + k];
            if (column <= columns[p]) {
                return false;
            }
            do {
                p++;
            } while (columns[p] < column);
            if (columns[p] != column) {
                makeRoom(p, column);
            }
            values[p] -= multiplier * f.values()[value + k];
        }
        return true;
    }

    private void makeRoom(int at, int column) {
        columns[size + 1] = END;
        for (int k = size++; k > at; k--) {
            columns[k] = columns[k - 1];
            values[k] = values[k - 1];
        }
        columns[at] = column;
        values[at] = 0;
    }

    private boolean isInPlace() {
        boolean inPlace = true;
        for (int k = 0; k < size; k++) {
            inPlace &= order.position[columns[k]] == columns[k];
        }
        return inPlace;
    }

    /** The diagonal is the list's entry {@code diagonal}. A row that fails has its room, which the general code reuses. */
    private boolean store(int row, int diagonal) {
        int upperCount = size - diagonal - 1;
        double pivot = values[diagonal];
        boolean joined = diagonal > 0
                && columns[diagonal - 1] == row - 1
                && upperCount == f.upperCount(row - 1) - 1
                && f.indices()[f.upperIndex(row - 1)] == row;
        if (!watch.accepts(row, Math.abs(pivot)) || !room.place(row, diagonal, upperCount, joined)) {
            return false;
        }
        order.joined[row] = joined;
        storeLower(f.lowerIndex(row), f.lowerValue(row), diagonal);
        double bound = Math.abs(pivot) * f.weight[row] * upperLimit;
        double sum = 0;
        // A joined row's list is that of the row before, and is written over with what it has.
        for (int k = 0, index = f.upperIndex(row), value = f.upperValue(row); k < upperCount; k++) {
            int column = columns[diagonal + 1 + k];
            double entry = values[diagonal + 1 + k];
            if (!(Math.abs(entry) * f.weight[column] <= bound)) {
                return false;
            }
            f.indices()[index + k] = column;
            f.values()[value + k] = entry / pivot;
            sum += Math.abs(entry / pivot);
        }
        f.upperBound[row] = sum;
        return sum <= Double.MAX_VALUE && bound > 0 && bound <= Double.MAX_VALUE;
    }

    private void storeLower(int index, int value, int count) {
        double[] v = f.values();
        int[] indices = f.indices();
        for (int k = 0; k < count; k++) {
            indices[index + k] = columns[k];
            v[value + k] = values[k];
        }
        v[value + count] = values[count];
    }
}
