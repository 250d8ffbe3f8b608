package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/** The longest rows and columns of one pattern of the factors, where the most roundings add up. */
final class LongLines {
    /** Up to this length, like terms of the size of the matrix's entries cannot break the promise. */
    static final int LONG = 2000;

    /** A ring fills one column. A mesh fills many alike, whose values fade, and a few stand for all. */
    private static final int MOST_COLUMNS = 4;

    final long structure;

    /** The entries of the longest row of L or U, or column of U, or row of the matrix. */
    final int longest;

    private final PermutedMatrix matrix;
    private final Factors f;
    private final int longestRow;

    /** For each long column of U that is mostly fill, pairs of an entry's address and that of its row's pivot. */
    private final int[][] fillColumns = new int[MOST_COLUMNS][0];

    LongLines(PermutedMatrix matrix, long structure) {
        this.matrix = matrix;
        this.structure = structure;
        f = matrix.factors;
        int[] inColumn = new int[f.n];
        int most = 0;
        int best = 0;
        for (int row = 0, depth = 1; row < f.n; row++) {
            // The rows of a supernode share their columns, which are counted once, at the last.
            boolean continued =
                    row + 1 < f.n && f.upperIndex(row + 1) == f.upperIndex(row) + 1 && f.continuesSupernode(row + 1);
            count(inColumn, f.upperIndex(row), continued ? 0 : f.upperCount(row), depth);
            depth = continued ? depth + 1 : 1;
            most = Math.max(most, Math.max(inColumn[row], Math.max(f.lowerCount(row), f.upperCount(row))));
            best = ownCount(row) > ownCount(best) ? row : best;
        }
        longestRow = best;
        longest = Math.max(1, f.n == 0 ? 0 : Math.max(most, ownCount(best)));
        if (longest > LONG) {
            listFillColumns(inColumn);
        }
    }

    /** The sum of the sizes in the matrix's longest row, which its ∞-norm is at least. */
    double longestRowOfMatrix() {
        double sum = 0;
        for (int e = f.entryStart[longestRow]; e < f.entryStart[longestRow + 1]; e++) {
            sum += matrix.arithmetic.size(f.values(), f.entryValue[e]);
        }
        return sum;
    }

    /** The largest sum of the sizes, before their division by the pivots, in a long column of fill. */
    double largestFillColumn() {
        double[] v = f.values();
        double largest = 0;
        for (int[] pairs : fillColumns) {
            double sum = 0;
            for (int k = 0; k < pairs.length; k += 2) {
                sum += matrix.arithmetic.size(v, pairs[k]) * matrix.arithmetic.size(v, pairs[k + 1]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    long memoryBytes() {
        long bytes = 0;
        for (int[] pairs : fillColumns) {
            bytes += 4L * pairs.length;
        }
        return bytes;
    }

    private int ownCount(int row) {
        return f.entryStart[row + 1] - f.entryStart[row];
    }

    private void count(int[] inColumn, int index, int count, int times) {
        int[] indices = f.indices();
        for (int p = index; p < index + count; p++) {
            inColumn[indices[p]] += times;
        }
    }

    /** Long columns are among the last of their rows, so each row is searched from its end. */
    private void listFillColumns(int[] inColumn) {
        int[] own = new int[f.n];
        count(own, f.entryStart[0], f.entryStart[f.n] - f.entryStart[0], 1);
        for (int column = f.n - 1, found = 0; column >= 0 && found < MOST_COLUMNS; column--) {
            if (inColumn[column] > Math.max(LONG, 4L * own[column])) {
                fillColumns[found++] = addresses(column);
            }
        }
    }

    private int[] addresses(int column) {
        int[] pairs = new int[2 * column];
        int size = 0;
        for (int row = 0; row < column; row++) {
            int k = f.upperCount(row) - 1;
            while (k >= 0 && f.indices()[f.upperIndex(row) + k] > column) {
                k--;
            }
            if (k >= 0 && f.indices()[f.upperIndex(row) + k] == column) {
                pairs[size++] = f.upperValue(row) + k;
                pairs[size++] = f.pivot(row);
            }
        }
        return Arrays.copyOf(pairs, size);
    }
}
