package org.circuitlu.matrix;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse matrix: real, complex, or a pattern with no values.
 *
 * <p>Entries keep the order in which they were given, and every later array of values follows that order. They may
 * be unsorted or repeated; repeats add up. Stored zeros are structure and are kept. Complex arrays interleave real
 * and imaginary parts. The factories copy their arguments, and take {@code null} values for a pattern.
 */
public final class SparseMatrix {
    private final int rows;
    private final int columns;
    private final int[] entryRow;
    private final int[] entryColumn;
    private final double @Nullable [] values;
    private final boolean complex;

    private SparseMatrix(
            int rows, int columns, int[] entryRow, int[] entryColumn, double @Nullable [] values, boolean complex) {
        if (values != null) {
            Checks.length("values", values.length, (complex ? 2L : 1L) * entryRow.length);
        }
        this.rows = rows;
        this.columns = columns;
        this.entryRow = entryRow;
        this.entryColumn = entryColumn;
        this.values = values;
        this.complex = complex;
    }

    /** An n × n matrix from compressed rows: row i holds the entries {@code rowStart[i] .. rowStart[i + 1] - 1}. */
    public static SparseMatrix fromRows(int n, int[] rowStart, int[] columns, double @Nullable [] values) {
        int[] entryRow = expand(n, "rowStart", rowStart, "columns", columns);
        return new SparseMatrix(n, n, entryRow, columns.clone(), copy(values), false);
    }

    /** An n × n matrix from compressed columns. */
    public static SparseMatrix fromColumns(int n, int[] columnStart, int[] rows, double @Nullable [] values) {
        int[] entryColumn = expand(n, "columnStart", columnStart, "rows", rows);
        return new SparseMatrix(n, n, rows.clone(), entryColumn, copy(values), false);
    }

    /** A matrix of any shape from the row, column and value of each entry. Only a square one can be factored. */
    public static SparseMatrix fromTriplets(
            int rowCount, int columnCount, int[] rows, int[] columns, double @Nullable [] values) {
        Checks.size("rowCount", rowCount);
        Checks.size("columnCount", columnCount);
        Checks.length("columns", columns.length, rows.length);
        Checks.indices("rows", rows, rowCount);
        Checks.indices("columns", columns, columnCount);
        return new SparseMatrix(rowCount, columnCount, rows.clone(), columns.clone(), copy(values), false);
    }

    /** Starts an n × n matrix that is given entry by entry. */
    public static Builder builder(int n) {
        Checks.size("n", n);
        return new Builder(n);
    }

    /** The same entries with these real values. */
    public SparseMatrix withValues(double[] values) {
        return new SparseMatrix(rows, columns, entryRow, entryColumn, values.clone(), false);
    }

    /** The same entries with these complex values: real part, then imaginary part, for each entry. */
    public SparseMatrix withComplexValues(double[] values) {
        return new SparseMatrix(rows, columns, entryRow, entryColumn, values.clone(), true);
    }

    /** The transpose, not conjugated. Its entries are in the same order, so it takes the same arrays of values. */
    public SparseMatrix transposed() {
        return new SparseMatrix(columns, rows, entryColumn, entryRow, values, complex);
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The number of stored entries, repeats and zeros included. */
    public int entries() {
        return entryRow.length;
    }

    /** Whether each value has a real and an imaginary part. */
    public boolean isComplex() {
        return complex;
    }

    /** False for a pattern. */
    public boolean hasValues() {
        return values != null;
    }

    /** The row of an entry. */
    public int row(int entry) {
        return entryRow[entry];
    }

    /** The column of an entry. */
    public int column(int entry) {
        return entryColumn[entry];
    }

    /** The value of an entry, or its real part. */
    public double value(int entry) {
        return requireValues()[complex ? 2 * entry : entry];
    }

    /** The imaginary part of an entry; zero in a real matrix. */
    public double imaginary(int entry) {
        return complex ? requireValues()[2 * entry + 1] : 0;
    }

    /** The absolute value of an entry. */
    public double magnitude(int entry) {
        return complex ? Math.hypot(value(entry), imaginary(entry)) : Math.abs(value(entry));
    }

    /** A copy of the values, in the order that {@code SparseLu.factor} takes them. */
    public double[] values() {
        return requireValues().clone();
    }

    /** The same matrix sorted by row and then by column, with repeats added up; this one, if it is so already. */
    public SparseMatrix canonical() {
        if (isCanonical()) {
            return this;
        }
        int[] order = sortBy(entryRow, rows, sortBy(entryColumn, columns, null));
        int width = complex ? 2 : 1;
        int[] newRow = new int[order.length];
        int[] newColumn = new int[order.length];
        double[] sums = new double[values == null ? 0 : values.length];
        int count = 0;
        for (int entry : order) {
            if (count == 0 || newRow[count - 1] != entryRow[entry] || newColumn[count - 1] != entryColumn[entry]) {
                newRow[count] = entryRow[entry];
                newColumn[count++] = entryColumn[entry];
            }
            for (int part = 0; values != null && part < width; part++) {
                sums[(count - 1) * width + part] += values[entry * width + part];
            }
        }
        double[] newValues = values == null ? null : Arrays.copyOf(sums, count * width);
        return new SparseMatrix(
                rows, columns, Arrays.copyOf(newRow, count), Arrays.copyOf(newColumn, count), newValues, complex);
    }

    /** Where each row starts among the entries of {@link #canonical()}; {@code rows() + 1} numbers. */
    public int[] rowStart() {
        return starts(canonical().entryRow, rows);
    }

    /** Returns A·x, summed with compensation, so long rows stay accurate. Complex vectors are interleaved. */
    public double[] multiply(double[] x) {
        double[] a = requireValues();
        int width = complex ? 2 : 1;
        Checks.length("x", x.length, (long) width * columns);
        double[] y = new double[width * rows];
        double[] lost = new double[y.length];
        for (int e = 0; e < entryRow.length; e++) {
            int i = width * entryRow[e];
            int j = width * entryColumn[e];
            if (complex) {
                accumulate(y, lost, i, a[2 * e] * x[j] - a[2 * e + 1] * x[j + 1]);
                accumulate(y, lost, i + 1, a[2 * e] * x[j + 1] + a[2 * e + 1] * x[j]);
            } else {
                accumulate(y, lost, i, a[e] * x[j]);
            }
        }
        Arrays.setAll(y, i -> Double.isFinite(y[i]) ? y[i] + lost[i] : y[i]);
        return y;
    }

    @Override
    public String toString() {
        String kind = values == null ? "pattern" : complex ? "complex" : "real";
        return rows + " x " + columns + " " + kind + " matrix with " + entries() + " entries";
    }

    private double[] requireValues() {
        if (values == null) {
            throw new IllegalStateException("The matrix is a pattern: it has no values.");
        }
        return values;
    }

    private static void accumulate(double[] sum, double[] lost, int i, double term) {
        double next = sum[i] + term;
        lost[i] += Math.abs(sum[i]) >= Math.abs(term) ? (sum[i] - next) + term : (term - next) + sum[i];
        sum[i] = next;
    }

    private boolean isCanonical() {
        for (int e = 1; e < entryRow.length; e++) {
            if (entryRow[e] < entryRow[e - 1]
                    || (entryRow[e] == entryRow[e - 1] && entryColumn[e] <= entryColumn[e - 1])) {
                return false;
            }
        }
        return true;
    }

    /** A stable counting sort by key of the entries in {@code order}, or of all entries as they come. */
    private static int[] sortBy(int[] key, int bound, int @Nullable [] order) {
        int[] next = starts(key, bound);
        int[] sorted = new int[key.length];
        for (int k = 0; k < key.length; k++) {
            int entry = order == null ? k : order[k];
            sorted[next[key[entry]]++] = entry;
        }
        return sorted;
    }

    private static int[] starts(int[] key, int bound) {
        int[] start = new int[bound + 1];
        for (int k : key) {
            start[k + 1]++;
        }
        for (int k = 0; k < bound; k++) {
            start[k + 1] += start[k];
        }
        return start;
    }

    private static int[] expand(int n, String startName, int[] start, String indexName, int[] indices) {
        Checks.starts(startName, start, n);
        Checks.length(indexName, indices.length, start[n]);
        Checks.indices(indexName, indices, n);
        int[] major = new int[indices.length];
        for (int k = 0; k < n; k++) {
            Arrays.fill(major, start[k], start[k + 1], k);
        }
        return major;
    }

    private static double @Nullable [] copy(double @Nullable [] values) {
        return values == null ? null : values.clone();
    }

    /**
     * Collects entries. Each position gets one slot, which is its index in every later array of values, so a
     * simulator asks for its slots once and then stamps into a plain array. Not thread-safe.
     */
    public static final class Builder {
        private final int n;
        private final Map<Long, Integer> slots = new HashMap<>();
        private int[] entryRow = new int[16];
        private int[] entryColumn = new int[16];
        private double[] values = new double[16];

        private Builder(int n) {
            this.n = n;
        }

        /** The slot of a position, created with the value zero on first use. Slots count up from 0. */
        public int slot(int row, int column) {
            if (row < 0 || row >= n || column < 0 || column >= n) {
                throw new IllegalArgumentException(
                        "The position (" + row + ", " + column + ") is outside 0.." + (n - 1) + ".");
            }
            int next = slots.size();
            Integer known = slots.putIfAbsent((long) row * n + column, next);
            if (known != null) {
                return known;
            }
            if (next == values.length) {
                entryRow = Arrays.copyOf(entryRow, 2 * next);
                entryColumn = Arrays.copyOf(entryColumn, 2 * next);
                values = Arrays.copyOf(values, 2 * next);
            }
            entryRow[next] = row;
            entryColumn[next] = column;
            return next;
        }

        /** Adds to the value at a position, and returns its slot. */
        public int add(int row, int column, double value) {
            int slot = slot(row, column);
            values[slot] += value;
            return slot;
        }

        /** The real matrix collected so far; entry k is slot k. */
        public SparseMatrix build() {
            int count = slots.size();
            return new SparseMatrix(
                    n,
                    n,
                    Arrays.copyOf(entryRow, count),
                    Arrays.copyOf(entryColumn, count),
                    Arrays.copyOf(values, count),
                    false);
        }
    }
}
