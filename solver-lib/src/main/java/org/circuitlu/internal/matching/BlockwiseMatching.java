package org.circuitlu.internal.matching;

import static org.circuitlu.internal.matching.Pairing.FREE;

/**
 * The same largest product, for a matrix whose search is slow. In a network of gain stages with no feedback, every
 * search follows the large entries upstream and comes back with nothing. No perfect matching uses an entry outside the
 * diagonal blocks, so this finds the blocks of the nonzero entries first, and hides the rest.
 */
final class BlockwiseMatching {
    private BlockwiseMatching() {}

    static Matching of(int n, int[] rowStart, int[] columns, double[] magnitudes, Runnable checkpoint) {
        double[] inside = insideBlocks(n, rowStart, columns, magnitudes, checkpoint);
        Matching matching = Matching.ofValues(n, rowStart, columns, inside, Long.MAX_VALUE, checkpoint);
        double[] rowScale = matching.rowScale();
        for (int row = 0; row < n; row++) {
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                if (inside[p] < magnitudes[p]) {
                    double fitting = 1 / (magnitudes[p] * matching.columnScale()[columns[p]]);
                    rowScale[row] = Math.max(1 / Scaling.LIMIT, Math.min(rowScale[row], fitting));
                }
            }
        }
        return matching;
    }

    /** Returns the magnitudes with zeros outside the blocks; all of them, if the nonzero ones have no perfect matching. */
    private static double[] insideBlocks(
            int n, int[] rowStart, int[] columns, double[] magnitudes, Runnable checkpoint) {
        int[] start = new int[n + 1];
        int[] nonzero = new int[rowStart[n]];
        for (int row = 0, end = 0; row < n; row++) {
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                if (magnitudes[p] > 0) {
                    nonzero[end++] = columns[p];
                }
            }
            start[row + 1] = end;
        }
        Pairing pairing = new Pairing(n, n);
        Transversal.complete(start, nonzero, pairing, checkpoint);
        if (Pairing.firstFree(pairing.columnOf) != FREE) {
            return magnitudes;
        }
        int[] blockOf = BlockTriangularForm.of(n, start, nonzero, pairing.rowOf).blockOf;
        double[] inside = new double[rowStart[n]];
        for (int row = 0; row < n; row++) {
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                inside[p] = blockOf[columns[p]] == blockOf[pairing.columnOf[row]] ? magnitudes[p] : 0;
            }
        }
        return inside;
    }
}
