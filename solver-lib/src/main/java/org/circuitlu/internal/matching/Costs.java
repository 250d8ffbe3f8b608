package org.circuitlu.internal.matching;

/**
 * The cost of each entry in the assignment problem: the logarithm of its row's largest magnitude over its own. A row's
 * costs are worked out when they are first needed, which for most rows of a circuit is never.
 */
final class Costs {
    /** Adding this and taking it off rounds to a multiple of 2^-41. Sums of such costs are exact, so ties stay ties. */
    private static final double ROUNDER = 0x1p11;

    /** Added off the diagonal to settle ties: above the rounding of a cost, far below any real gap. */
    private static final double OFF_DIAGONAL = 0x1p-39;

    /** At least zero, and zero somewhere in every row that is not all zeros. A stored zero costs infinity. */
    final double[] ofEntry;

    private final int[] rowStart;
    private final double[] magnitudes;
    private final RowMaxima maxima;
    private final boolean[] known;

    Costs(int[] rowStart, double[] magnitudes, RowMaxima maxima) {
        this.rowStart = rowStart;
        this.magnitudes = magnitudes;
        this.maxima = maxima;
        known = new boolean[maxima.largest.length];
        ofEntry = new double[rowStart[known.length]];
    }

    /** Makes the costs of a row valid. It must hold an entry that is not zero. */
    void require(int row) {
        if (!known[row]) {
            compute(row);
        }
    }

    private void compute(int row) {
        known[row] = true;
        double top = Math.log(maxima.largest[row]);
        int diagonal = maxima.diagonal[row];
        double onDiagonal = diagonal == RowMaxima.NO_ENTRY ? Double.POSITIVE_INFINITY : gap(top, diagonal);
        double least = Math.min(onDiagonal, OFF_DIAGONAL);
        for (int p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
            ofEntry[p] = gap(top, p) + (OFF_DIAGONAL - least);
        }
        if (diagonal != RowMaxima.NO_ENTRY) {
            ofEntry[diagonal] = onDiagonal - least;
        }
    }

    private double gap(double top, int entry) {
        return (top - Math.log(magnitudes[entry]) + ROUNDER) - ROUNDER;
    }
}
