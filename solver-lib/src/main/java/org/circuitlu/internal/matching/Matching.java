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
    /** Circuits need at most 3 reads an entry. A search that takes more than these has met long chains. */
    private static final int READS_PER_ENTRY = 6;

    private static final int FEWEST_READS = 1 << 18;

    private Matching(int[] matchedRow, Scaling scaling) {
        this(matchedRow, scaling.rows(), scaling.columns());
    }

    /** Leaves every row where it is, whether or not its diagonal entry is stored. */
    public static Matching identity(int n, int[] rowStart, int[] columns, Runnable checkpoint) {
        complete(rowStart, columns, new Pairing(n, n), checkpoint);
        return new Matching(inPlace(n), Scaling.none(n));
    }

    /** Puts a stored entry on every diagonal position, and scales nothing. A full diagonal stays as it is. */
    public static Matching ofPattern(int n, int[] rowStart, int[] columns, Runnable checkpoint) {
        return new Matching(complete(rowStart, columns, new Pairing(n, n), checkpoint), Scaling.none(n));
    }

    /**
     * Maximizes the product of the diagonal, and scales it to one with no entry larger. Stored zeros are matched only
     * if the other entries do not suffice, and then each row is scaled by its largest entry. Where the search
     * falls back on {@link BlockwiseMatching}, an entry outside the blocks may be the one that is scaled to one.
     */
    public static Matching ofValues(int n, int[] rowStart, int[] columns, double[] magnitudes, Runnable checkpoint) {
        long mostReads = (long) READS_PER_ENTRY * rowStart[n] + FEWEST_READS;
        return ofValues(n, rowStart, columns, magnitudes, mostReads, checkpoint);
    }

    static Matching ofValues(
            int n, int[] rowStart, int[] columns, double[] magnitudes, long mostReads, Runnable checkpoint) {
        RowMaxima maxima = new RowMaxima(n, rowStart, columns, magnitudes);
        if (maxima.diagonalLeadsEveryRow) {
            return new Matching(inPlace(n), Scaling.byRowMaximum(maxima));
        }
        ProductMatching product = new ProductMatching(n, rowStart, columns, magnitudes, maxima, checkpoint);
        if (!product.solve(mostReads)) {
            return BlockwiseMatching.of(n, rowStart, columns, magnitudes, checkpoint);
        } else if (!product.isPerfect()) {
            return new Matching(complete(rowStart, columns, product.pairing, checkpoint), Scaling.byRowMaximum(maxima));
        }
        double[] columnLogs = PriceBalance.columnLogs(n, rowStart, columns, product);
        return new Matching(product.pairing.rowOf, Scaling.fromPrices(columnLogs, magnitudes, product, maxima));
    }

    private static int[] inPlace(int n) {
        int[] rows = new int[n];
        for (int i = 0; i < n; i++) {
            rows[i] = i;
        }
        return rows;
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
