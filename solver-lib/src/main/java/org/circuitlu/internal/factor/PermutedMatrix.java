package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.schedule.ETree;
import org.jspecify.annotations.Nullable;

/** The bridge between the caller's numbering and one solver's: its permutations, and its copy of the values. */
public final class PermutedMatrix {
    public final Layout layout;
    public final Factors factors;
    public final Arithmetic arithmetic;

    /** Where each diagonal block starts, and n. */
    public final int[] blockStart;

    /** The caller's row at each position. */
    public final int[] rowOrder;

    /** The caller's column at each position; follows the pivoting. */
    public final int[] columnOrder;

    /** What the stored values have been scaled by; null for all but extreme units, as they are then the caller's. */
    private final @Nullable Equilibration equilibration;

    /** Whether any column weighs more than another in the pivot test. */
    final boolean weighted;

    /** The largest real or imaginary part among the values that were loaded last. */
    double largestEntry;

    /** Takes over {@code columns}, the position of each entry's column as the layout has it. */
    public PermutedMatrix(Layout layout, int[] columns, Scales scales, boolean equilibrates) {
        this.layout = layout;
        blockStart = layout.blockStart;
        rowOrder = layout.rowOrder;
        columnOrder = layout.columnOrder.clone();
        factors = new Factors(
                layout.n,
                layout.width,
                layout.entryStart,
                layout.offBlockStart,
                layout.entryValue,
                columns,
                scales.weights());
        weighted = scales.weighColumns();
        arithmetic = Arithmetic.of(factors);
        equilibration = equilibrates ? new Equilibration(factors) : null;
    }

    /** Refuses values that are NaN or infinite, naming the first. */
    public static void requireFinite(SparseMatrix pattern, double[] values) {
        int width = pattern.isComplex() ? 2 : 1;
        for (int k = 0; k < values.length; k++) {
            if (!(Math.abs(values[k]) <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException("values[" + k + "] is " + values[k] + ", at row "
                        + (pattern.row(k / width) + 1) + ", column " + (pattern.column(k / width) + 1)
                        + " (counting from 1).");
            }
        }
    }

    /** The columns as they were before any pivoting, for another solver on the same layout. */
    public int[] layoutColumns() {
        int[] columns = new int[factors.matrixEntries()];
        synchronized (factors.analysisPosition) {
            for (int e = 0; e < columns.length; e++) {
                columns[e] = factors.analysisPosition[factors.indices()[e]];
            }
        }
        return columns;
    }

    /** The ETree, made anew. Any thread may ask, at any time. */
    public ETree etree() {
        return new ETree(factors.n, factors.entryStart, layoutColumns());
    }

    /** The matrix as the caller gave it, with these values. */
    public SparseMatrix callersMatrix(double[] values) {
        int[] rows = new int[layout.valueCount() / factors.width];
        int[] columns = new int[rows.length];
        for (int[] start : new int[][] {factors.entryStart, factors.offBlockStart}) {
            for (int row = 0; row < factors.n; row++) {
                for (int e = start[row]; e < start[row + 1]; e++) {
                    rows[layout.sourceOf(e)] = rowOrder[row];
                    columns[layout.sourceOf(e)] = columnOrder[factors.indices()[e]];
                }
            }
        }
        for (long repeat : layout.repeats) {
            rows[(int) repeat - layout.copyStart] = rows[(int) (repeat >> 32) - layout.copyStart];
            columns[(int) repeat - layout.copyStart] = columns[(int) (repeat >> 32) - layout.copyStart];
        }
        SparseMatrix pattern = SparseMatrix.fromTriplets(factors.n, factors.n, rows, columns, null);
        return factors.width == 1 ? pattern.withValues(values) : pattern.withComplexValues(values);
    }

    /** Every {@link #rowScale}; null if the values are stored as they came. */
    public double @Nullable [] rowScales() {
        return equilibration == null ? null : equilibration.rowScale;
    }

    /** Every {@link #columnScale}; null if the values are stored as they came. */
    public double @Nullable [] columnScales() {
        return equilibration == null ? null : equilibration.columnScale;
    }

    /** What the stored values of the row at a position have been multiplied by. */
    public double rowScale(int row) {
        return equilibration == null ? 1 : equilibration.rowScale[row];
    }

    /** What the stored values of the column at a position have been multiplied by. */
    public double columnScale(int column) {
        return equilibration == null ? 1 : equilibration.columnScale[column];
    }

    /** The exception for a row at which the elimination went wrong, in the caller's numbering. */
    public SingularMatrixException unstable(int row, int column, String cause) {
        return SingularMatrixException.unstable(rowOrder[row], columnOrder[column], cause);
    }

    public long memoryBytes() {
        return layout.memoryBytes() + (equilibration == null ? 4L : 24L) * factors.n;
    }

    /** The exception for a row without a pivot, in the caller's numbering. */
    SingularMatrixException singular(int row, int column, String cause) {
        return SingularMatrixException.numerical(rowOrder[row], columnOrder[column], cause);
    }

    boolean isEquilibrated() {
        return equilibration != null;
    }

    /** Stores the caller's values. */
    void load(double[] values, DenseKernel kernel) {
        double[] v = factors.values();
        int width = factors.width;
        System.arraycopy(values, 0, v, width * layout.copyStart, values.length);
        for (long repeat : layout.repeats) {
            for (int part = 0; part < width; part++) {
                v[width * (int) (repeat >> 32) + part] += v[width * (int) repeat + part];
                v[width * (int) repeat + part] = 0;
            }
        }
        largestEntry = kernel.largest(v, width * layout.copyStart, width * layout.zero());
        if (!Double.isFinite(largestEntry)) {
            requireFinite(callersMatrix(values), values);
            throw new IllegalArgumentException("The values of a repeated entry overflow when they are added up.");
        }
        if (equilibration != null) {
            equilibration.apply();
            largestEntry = 1;
        }
        // Solves read these in the order of the rows.
        arithmetic.gather(factors.entryValue, layout.copyStart, v);
    }

    /** The address of the largest of the row's entries inside its block; it must have one. */
    int addressOfLargest(int row) {
        int best = factors.entryValue[factors.entryStart[row]];
        for (int e = factors.entryStart[row] + 1; e < factors.entryStart[row + 1]; e++) {
            int at = factors.entryValue[e];
            best = arithmetic.size(factors.values(), at) > arithmetic.size(factors.values(), best) ? at : best;
        }
        return best;
    }

    double largestOfRow(int row) {
        return arithmetic.size(factors.values(), addressOfLargest(row));
    }

    /** Brings the column order up to date after pivoting. */
    void followPivots() {
        for (int k = 0; k < factors.n; k++) {
            columnOrder[k] = layout.columnOrder[factors.analysisPosition[k]];
        }
        if (equilibration != null) {
            equilibration.followPivots();
        }
    }
}
