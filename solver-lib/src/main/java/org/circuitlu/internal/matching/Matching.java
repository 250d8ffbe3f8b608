package org.circuitlu.internal.matching;

import org.circuitlu.matrix.SingularMatrixException;

/**
 * A row for each column of a square matrix, and scales in the matrix's own numbering. The factories take rows with
 * sorted columns and no repeats, and throw {@link SingularMatrixException} if the pattern has no perfect matching.
 *
 * @param matchedRow the row matched to each column
 * @param rowScale a finite, positive factor for each row
 * @param columnScale a finite, positive factor for each column
 */
public record Matching(int[] matchedRow, double[] rowScale, double[] columnScale) {
    private Matching(int[] matchedRow, Scaling scaling) {
        this(matchedRow, scaling.rows(), scaling.columns());
    }

    /** Leaves every row where it is, whether or not its diagonal entry is stored. */
    public static Matching identity(int n, int[] rowStart, int[] columns, Runnable checkpoint) {
        Matching matching = ofPattern(n, rowStart, columns, checkpoint);
        for (int i = 0; i < n; i++) {
            matching.matchedRow[i] = i;
        }
        return matching;
    }

    /** Puts a stored entry on every diagonal position, and scales nothing. A full diagonal stays as it is. */
    public static Matching ofPattern(int n, int[] rowStart, int[] columns, Runnable checkpoint) {
        return new Matching(complete(rowStart, columns, new Pairing(n, n), checkpoint), Scaling.none(n));
    }

    /**
     * Maximizes the product of the diagonal, and scales it to one with no entry larger. Stored zeros are matched only
     * if the other entries do not suffice, and then each row is scaled by its largest entry.
     */
    public static Matching ofValues(int n, int[] rowStart, int[] columns, double[] magnitudes, Runnable checkpoint) {
        if (diagonalLeadsEveryRow(n, rowStart, columns, magnitudes)) {
            int[] diagonal = complete(rowStart, columns, new Pairing(n, n), checkpoint);
            return new Matching(diagonal, Scaling.byRowMaximum(n, rowStart, magnitudes));
        }
        ProductMatching product = new ProductMatching(n, rowStart, columns, magnitudes, checkpoint);
        Scaling scaling = product.solve()
                ? Scaling.fromPrices(n, rowStart, columns, magnitudes, product)
                : Scaling.byRowMaximum(n, rowStart, magnitudes);
        return new Matching(complete(rowStart, columns, product.pairing, checkpoint), scaling);
    }

    /** True of most nodal matrices, whose diagonal is then optimal without a search. */
    private static boolean diagonalLeadsEveryRow(int n, int[] rowStart, int[] columns, double[] magnitudes) {
        for (int row = 0; row < n; row++) {
            double diagonal = -1;
            double largest = 0;
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                largest = Math.max(largest, magnitudes[p]);
                if (columns[p] == row) {
                    diagonal = magnitudes[p];
                }
            }
            if (diagonal < largest) {
                return false;
            }
        }
        return true;
    }

    private static int[] complete(int[] rowStart, int[] columns, Pairing pairing, Runnable checkpoint) {
        Transversal.complete(rowStart, columns, pairing, checkpoint);
        int freeRow = Pairing.firstFree(pairing.columnOf);
        if (freeRow != Pairing.FREE) {
            throw SingularMatrixException.structural(freeRow, Pairing.firstFree(pairing.rowOf));
        }
        return pairing.rowOf;
    }
}
