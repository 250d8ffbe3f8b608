package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.ordering.Preordering;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;

/** The bridge between the caller's numbering and the solver's: permutations, scales, and where each value goes. */
public final class PermutedMatrix {
    public final Factors factors;
    public final Arithmetic arithmetic;

    /** Where each diagonal block starts, and n. */
    public final int[] blockStart;

    /** The caller's row at each position. */
    public final int[] rowOrder;

    /** The caller's column at each position; follows the pivoting. */
    public final int[] columnOrder;

    /** The scale of the row at each position. Scales are powers of two, so scaling rounds nothing. */
    public final double[] rowScale;

    /** The scale of the column at each position; follows the pivoting. */
    public final double[] columnScale;

    private final SparseMatrix pattern;
    private final int[] analysisColumnOrder;
    private final double[] analysisColumnScale;

    /** For each stored entry, the first of the caller's entries that belongs there. */
    private final int[] source;

    private final double[] entryScale;

    /** Rising numbers {@code address << 32 | entry}: the further entries of the caller's that add to an address. */
    private final long[] repeats;

    /** Lays out a matrix, whose canonical form is {@code sorted}, in the order that the analysis chose. */
    public PermutedMatrix(SparseMatrix matrix, SparseMatrix sorted, Preordering order, boolean scaled) {
        int n = matrix.rows();
        pattern = matrix;
        blockStart = order.blockStart();
        rowOrder = order.rowOrder();
        analysisColumnOrder = order.columnOrder();
        columnOrder = analysisColumnOrder.clone();
        rowScale = scaled ? Scales.ofRows(order.rowScale(), rowOrder) : Scales.none(n);
        analysisColumnScale = scaled ? Scales.ofColumns(order.columnScale(), columnOrder) : Scales.none(n);
        columnScale = analysisColumnScale.clone();

        int[] rowStart = sorted.rowStart();
        int[] address = new int[sorted.entries()];
        entryScale = new double[address.length];
        factors = layOut(sorted, rowStart, address);
        arithmetic = Arithmetic.of(factors);

        source = new int[address.length];
        repeats = new long[matrix.entries() - address.length];
        Arrays.fill(source, -1);
        for (int entry = 0, r = 0; entry < matrix.entries(); entry++) {
            int to = address[matrix.equals(sorted) ? entry : find(sorted, rowStart, entry)];
            if (source[to] < 0) {
                source[to] = entry;
            } else {
                repeats[r++] = (long) to << 32 | entry;
            }
        }
        Arrays.sort(repeats);
    }

    /** Refuses values that are NaN or infinite, naming the first. */
    public static void requireFinite(SparseMatrix pattern, double[] values) {
        int width = pattern.isComplex() ? 2 : 1;
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new IllegalArgumentException("values[" + k + "] is " + values[k] + ", at row "
                        + (pattern.row(k / width) + 1) + ", column " + (pattern.column(k / width) + 1)
                        + " (counting from 1).");
            }
        }
    }

    /** The length of the caller's arrays of values. */
    public int valueCount() {
        return factors.width * pattern.entries();
    }

    /** The first of the caller's entries that is stored at an address. */
    public int sourceOf(int address) {
        return source[address];
    }

    public long memoryBytes() {
        return 12L * source.length + 8L * repeats.length + 36L * factors.n;
    }

    /** Scales and stores the caller's values. */
    void load(double[] values) {
        if (!loadAddresses(values, 0, source.length)) {
            requireFinite(pattern, values);
            throw new IllegalArgumentException("The values overflow when they are added up and scaled. Analyze the"
                    + " matrix again with values of this size, or turn scaling off.");
        }
    }

    /** Loads the rows {@code from .. to - 1} alone, and returns false where {@link #load} would throw. */
    boolean loadRows(double[] values, int from, int to) {
        return loadAddresses(values, factors.entryStart[from], factors.entryStart[to])
                && loadAddresses(values, factors.offBlockStart[from], factors.offBlockStart[to]);
    }

    /** Stores an identity matrix, whose factors have the pattern that diagonal pivots give. */
    void loadIdentity() {
        Arrays.fill(factors.values(), 0, factors.width * factors.matrixEntries(), 0);
    }

    /** Brings the column order up to date after pivoting. */
    void followPivots() {
        for (int k = 0; k < factors.n; k++) {
            columnOrder[k] = analysisColumnOrder[factors.analysisPosition[k]];
            columnScale[k] = analysisColumnScale[factors.analysisPosition[k]];
        }
    }

    /** The exception for a row without a pivot, in the caller's numbering. */
    SingularMatrixException singular(int row, int column, String cause) {
        return SingularMatrixException.numerical(rowOrder[row], columnOrder[column], cause);
    }

    private boolean loadAddresses(double[] values, int start, int end) {
        boolean finite = arithmetic.gatherMatrix(values, source, entryScale, start, end);
        double[] v = factors.values();
        int width = factors.width;
        // Entry 0 is never a repeat, so the search misses, and says where this address's repeats would start.
        int first = -1 - Arrays.binarySearch(repeats, (long) start << 32);
        for (int r = first; r < repeats.length && repeats[r] >> 32 < end; r++) {
            int address = (int) (repeats[r] >> 32);
            for (int part = 0; part < width; part++) {
                v[width * address + part] += values[width * (int) repeats[r] + part] * entryScale[address];
                finite &= Double.isFinite(v[width * address + part]);
            }
        }
        return finite;
    }

    private Factors layOut(SparseMatrix sorted, int[] rowStart, int[] address) {
        int n = sorted.rows();
        int[] position = new int[n];
        for (int k = 0; k < n; k++) {
            position[columnOrder[k]] = k;
        }
        int[] columns = new int[address.length];
        int[] entryStart = new int[n + 1];
        int[] offBlockStart = new int[n + 1];
        long[] keyed = new long[address.length];
        int next = 0;
        for (int[] start : new int[][] {entryStart, offBlockStart}) {
            for (int row = 0, block = 0; row < n; row++) {
                block += row == blockStart[block + 1] ? 1 : 0;
                start[row] = next;
                for (int e = rowStart[rowOrder[row]]; e < rowStart[rowOrder[row] + 1]; e++) {
                    int column = position[sorted.column(e)];
                    if ((column >= blockStart[block]) == (start == entryStart)) {
                        keyed[next++] = (long) column << 32 | e;
                    }
                }
                // Not needed, but the pattern that grows from a sorted row needs less sorting.
                Arrays.sort(keyed, start[row], next);
                for (int at = start[row]; at < next; at++) {
                    columns[at] = (int) (keyed[at] >> 32);
                    entryScale[at] = rowScale[row] * columnScale[columns[at]];
                    address[(int) keyed[at]] = at;
                }
            }
            start[n] = next;
        }
        return new Factors(n, sorted.isComplex() ? 2 : 1, entryStart, offBlockStart, columns);
    }

    /** Where one of the caller's entries stands in the canonical matrix. */
    private int find(SparseMatrix sorted, int[] rowStart, int entry) {
        int low = rowStart[pattern.row(entry)];
        int high = rowStart[pattern.row(entry) + 1] - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted.column(middle) < pattern.column(entry)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
