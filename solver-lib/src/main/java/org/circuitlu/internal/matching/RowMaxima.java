package org.circuitlu.internal.matching;

/** The largest magnitude of each row, and where its diagonal is: all that most rows of a circuit need. */
final class RowMaxima {
    static final int NO_ENTRY = -1;

    final double[] largest;
    /** Each row's diagonal entry, or {@link #NO_ENTRY}. */
    final int[] diagonal;
    /** True of most nodal matrices, whose diagonal is then optimal without a search. */
    final boolean diagonalLeadsEveryRow;

    private final double[] magnitudes;

    RowMaxima(int n, int[] rowStart, int[] columns, double[] magnitudes) {
        this.magnitudes = magnitudes;
        largest = new double[n];
        diagonal = new int[n];
        boolean every = true;
        for (int row = 0; row < n; row++) {
            read(row, columns, rowStart[row], rowStart[row + 1]);
            every &= diagonalLeads(row);
        }
        diagonalLeadsEveryRow = every;
    }

    boolean diagonalLeads(int row) {
        return diagonal[row] != NO_ENTRY && magnitudes[diagonal[row]] == largest[row];
    }

    private void read(int row, int[] columns, int from, int to) {
        // Magnitudes are ordered as their bits are, and integers compare faster.
        long most = 0;
        int at = from;
        for (int p = from; p < to; p++) {
            most = Math.max(most, Double.doubleToRawLongBits(magnitudes[p]));
            at += (columns[p] - row) >>> 31;
        }
        largest[row] = Double.longBitsToDouble(most);
        diagonal[row] = at < to && columns[at] == row ? at : NO_ENTRY;
    }
}
