package org.circuitlu.internal.kernel;

import java.util.Arrays;

/**
 * The permuted matrix and its factors, row by row, in one array of values and one of indices.
 *
 * <p>Both arrays begin with the matrix's entries outside the diagonal blocks. The indices go on with the entries inside
 * the blocks, and the values with a copy of the caller's array, in the caller's order, and a zero. Rows of the factors
 * follow wherever they were given room. A row of L is followed by its pivot; U's unit diagonal is not stored. Between
 * factorizations every index is a position, and those of L and U rise within a row. The rows of a supernode share one list of U
 * indices, each starting one later. An address counts scalars, and a complex scalar is two doubles.
 */
public final class Factors {
    /** Unused scalars at the end, so that a vector load may run past the last row. */
    public static final int SLACK = 16;

    private static final int INDEX = 0;
    private static final int VALUE = 1;
    private static final int COUNT = 2;

    /** A row's three numbers lie together. */
    private static final int FIELDS = 3;

    /** The number of rows. */
    public final int n;

    /** Doubles a scalar: 1 or 2. */
    public final int width;

    /** Where each row's entries inside its diagonal block start; n + 1 addresses. */
    public final int[] entryStart;

    /** Where each row's entries left of its diagonal block start; n + 1 addresses. */
    public final int[] offBlockStart;

    /** For each of the matrix's entries, the address of its value in the copy of the caller's array. */
    public final int[] entryValue;

    /** Each row's multiply-adds. */
    public final long[] multiplyAdds;

    /** For the column now at each position, the position that the analysis gave it. It changes together with the
     * matrix's indices, and their array is replaced, only under this array's monitor, for readers outside the solver's gate. */
    public final int[] analysisPosition;

    /** For the column now at each position, the power of two by which the pivot test scales it. */
    public final double[] weight;

    /** For each row of U, a bound on the sizes right of its diagonal: how far the row can enlarge a multiplier. */
    public final double[] upperBound;

    private final int[] lower;
    private final int[] upper;

    // Replaced only between runs of the team, by a longer copy.
    private double[] values;
    private int[] indices;

    /** Creates storage that holds the matrix's pattern, and no values until {@link #reserve} makes room. */
    public Factors(
            int n, int width, int[] entryStart, int[] offBlockStart, int[] entryValue, int[] columns, double[] weight) {
        this.n = n;
        this.width = width;
        this.entryStart = entryStart;
        this.offBlockStart = offBlockStart;
        this.entryValue = entryValue;
        this.weight = weight;
        indices = columns;
        values = new double[0];
        upperBound = new double[n];
        multiplyAdds = new long[n];
        analysisPosition = new int[n];
        for (int k = 0; k < n; k++) {
            analysisPosition[k] = k;
        }
        lower = new int[FIELDS * n];
        upper = new int[FIELDS * n];
    }

    public double[] values() {
        return values;
    }

    public int[] indices() {
        return indices;
    }

    /** The number of the matrix's own entries. */
    public int matrixEntries() {
        return entryStart[n];
    }

    public int lowerIndex(int row) {
        return lower[FIELDS * row + INDEX];
    }

    public int lowerValue(int row) {
        return lower[FIELDS * row + VALUE];
    }

    /** The entries of L left of the pivot. */
    public int lowerCount(int row) {
        return lower[FIELDS * row + COUNT];
    }

    /** The address of the row's pivot. */
    public int pivot(int row) {
        return lowerValue(row) + lowerCount(row);
    }

    public int upperIndex(int row) {
        return upper[FIELDS * row + INDEX];
    }

    public int upperValue(int row) {
        return upper[FIELDS * row + VALUE];
    }

    /** The entries of U right of the diagonal. */
    public int upperCount(int row) {
        return upper[FIELDS * row + COUNT];
    }

    /** The row's flops: 2 a multiply-add, 1 a division. */
    public long flops(int row) {
        return 2 * multiplyAdds[row] + upperCount(row);
    }

    public void placeLower(int row, int index, int value, int count) {
        place(lower, row, index, value, count);
    }

    public void placeUpper(int row, int index, int value, int count) {
        place(upper, row, index, value, count);
    }

    /** Whether a row continues a supernode: it uses the row before, and has that row's U pattern less its pivot. */
    public boolean continuesSupernode(int row) {
        return row > 0
                && upperCount(row) == upperCount(row - 1) - 1
                && indices[upperIndex(row - 1)] == row
                && lowerCount(row) > 0
                && indices[lowerIndex(row) + lowerCount(row) - 1] == row - 1;
    }

    /** Lengthens the arrays to hold this many scalars and indices. Every address stays valid. */
    public void reserve(int valueCount, int indexCount) {
        if (width * (valueCount + SLACK) > values.length) {
            values = Arrays.copyOf(values, width * (valueCount + SLACK));
        }
        if (indexCount > indices.length) {
            synchronized (analysisPosition) {
                indices = Arrays.copyOf(indices, indexCount);
            }
        }
    }

    public long memoryBytes() {
        return 8L * values.length + 4L * indices.length + (8L * FIELDS + 36) * n;
    }

    private static void place(int[] table, int row, int index, int value, int count) {
        table[FIELDS * row + INDEX] = index;
        table[FIELDS * row + VALUE] = value;
        table[FIELDS * row + COUNT] = count;
    }
}
