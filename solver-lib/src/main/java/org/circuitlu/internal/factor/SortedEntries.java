package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;

/** A square matrix's pattern by rows, with rising columns and no repeats, and where the caller has each entry. */
public final class SortedEntries {
    public final int n;
    public final int width;
    public final int[] rowStart;
    public final int[] columns;

    /** For each entry, the first of the caller's entries that belongs there. */
    final int[] source;

    /** Rising numbers {@code entry << 32 | caller's entry}: the caller's further entries that add to one. */
    final long[] repeats;

    public SortedEntries(SparseMatrix a) {
        n = a.rows();
        width = a.isComplex() ? 2 : 1;
        int count = a.entries();
        rowStart = new int[n + 1];
        int[] sorted = new int[count];
        int[] order = new int[count];
        if (takeAsGiven(a, sorted, order)) {
            columns = sorted;
            source = order;
            repeats = new long[0];
            return;
        }
        sort(a, sorted, order);
        long[] repeated = new long[countRepeats(sorted)];
        if (repeated.length > 0) {
            takeOutRepeats(sorted, order, repeated);
        }
        columns = repeated.length == 0 ? sorted : Arrays.copyOf(sorted, rowStart[n]);
        source = repeated.length == 0 ? order : Arrays.copyOf(order, rowStart[n]);
        repeats = repeated;
    }

    /** The value of each entry, from the caller's array. Repeats can add up past the largest double, and stop there. */
    public double[] sums(double[] values) {
        double[] sums = new double[width * source.length];
        for (int e = 0; e < source.length; e++) {
            sums[width * e] = values[width * source[e]];
            sums[width * e + width - 1] = values[width * source[e] + width - 1];
        }
        for (long repeat : repeats) {
            for (int part = 0, at = width * (int) (repeat >> 32); part < width; part++) {
                double sum = sums[at + part] + values[width * (int) repeat + part];
                sums[at + part] = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, sum));
            }
        }
        return sums;
    }

    /** The absolute value of each entry, from the caller's array. */
    public double[] magnitudes(double[] values) {
        double[] sums = sums(values);
        double[] magnitudes = width == 1 ? sums : new double[source.length];
        for (int e = 0; e < magnitudes.length; e++) {
            magnitudes[e] = width == 1
                    ? Math.abs(sums[e])
                    : Math.min(Double.MAX_VALUE, Math.hypot(sums[2 * e], sums[2 * e + 1]));
        }
        return magnitudes;
    }

    /** The same from the matrix itself. Refuses values that are NaN or infinite. */
    public double[] magnitudes(SparseMatrix a) {
        boolean plain = width == 1 && repeats.length == 0;
        double[] magnitudes = new double[plain ? source.length : 0];
        for (int e = 0; e < magnitudes.length && plain; e++) {
            magnitudes[e] = Math.abs(a.value(source[e]));
            plain = magnitudes[e] <= Double.MAX_VALUE;
        }
        if (plain) {
            return magnitudes;
        }
        double[] values = a.values();
        PermutedMatrix.requireFinite(a, values);
        return magnitudes(values);
    }

    /** Counts the rows, and returns whether the entries are in order already. */
    private boolean takeAsGiven(SparseMatrix a, int[] sorted, int[] order) {
        long last = -1;
        long falls = 0;
        for (int e = 0; e < sorted.length; e++) {
            long key = (long) a.row(e) << 32 | a.column(e);
            falls |= key - last - 1;
            last = key;
            rowStart[a.row(e) + 1]++;
            sorted[e] = a.column(e);
            order[e] = e;
        }
        for (int row = 0; row < n; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        return falls >= 0;
    }

    /** Two stable counting sorts, by column and then by row. */
    private void sort(SparseMatrix a, int[] sorted, int[] order) {
        int[] next = new int[n + 1];
        for (int column : sorted) {
            next[column + 1]++;
        }
        for (int column = 0; column < n; column++) {
            next[column + 1] += next[column];
        }
        int[] byColumn = new int[sorted.length];
        for (int e = 0; e < sorted.length; e++) {
            byColumn[next[sorted[e]]++] = e;
        }
        System.arraycopy(rowStart, 0, next, 0, n);
        for (int e : byColumn) {
            int at = next[a.row(e)]++;
            sorted[at] = a.column(e);
            order[at] = e;
        }
    }

    private int countRepeats(int[] sorted) {
        int count = 0;
        for (int row = 0; row < n; row++) {
            for (int e = rowStart[row] + 1; e < rowStart[row + 1]; e++) {
                count += sorted[e] == sorted[e - 1] ? 1 : 0;
            }
        }
        return count;
    }

    private void takeOutRepeats(int[] sorted, int[] order, long[] repeated) {
        int kept = 0;
        for (int row = 0, e = 0; row < n; row++) {
            for (; e < rowStart[row + 1]; e++) {
                if (kept > rowStart[row] && sorted[kept - 1] == sorted[e]) {
                    repeated[e - kept] = (long) (kept - 1) << 32 | order[e];
                } else {
                    sorted[kept] = sorted[e];
                    order[kept++] = order[e];
                }
            }
            rowStart[row + 1] = kept;
        }
    }
}
