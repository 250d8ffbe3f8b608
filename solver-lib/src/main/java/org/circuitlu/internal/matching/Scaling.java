package org.circuitlu.internal.matching;

import java.util.Arrays;

/** Finite, positive factors for the rows and the columns of a matrix. */
record Scaling(double[] rows, double[] columns) {
    /** No scale leaves 1/LIMIT..LIMIT, so each has a normal reciprocal. */
    private static final double LIMIT = 1e305;

    static Scaling none(int n) {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return new Scaling(ones, ones.clone());
    }

    /** Makes the largest entry of each row one, and leaves the columns alone. */
    static Scaling byRowMaximum(int n, int[] rowStart, double[] magnitudes) {
        Scaling scaling = none(n);
        for (int row = 0; row < n; row++) {
            double largest = 0;
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                largest = Math.max(largest, magnitudes[p]);
            }
            if (largest > 0) {
                scaling.rows[row] = Math.max(1 / LIMIT, Math.min(LIMIT, 1 / largest));
            }
        }
        return scaling;
    }

    /**
     * Makes the matched entries one and no entry larger. Long chains of growing entries can need scales that no double
     * holds; those matrices are scaled by row maximum.
     */
    static Scaling fromPrices(int n, int[] rowStart, int[] columns, double[] magnitudes, ProductMatching matching) {
        double[] columnLogs = PriceBalance.columnLogs(n, rowStart, columns, matching);
        int[] columnOf = matching.pairing.columnOf;
        int[] matchedEntry = new int[n];
        // Multiplying all columns by e^shift and dividing all rows by it changes nothing: find the shifts that fit.
        double logLimit = Math.log(LIMIT);
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int row = 0; row < n; row++) {
            matchedEntry[row] = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], columnOf[row]);
            double columnLog = columnLogs[columnOf[row]];
            double rowLog = matching.cost[matchedEntry[row]] - columnLog;
            least = Math.max(least, Math.max(-columnLog, rowLog) - logLimit);
            most = Math.min(most, Math.min(-columnLog, rowLog) + logLimit);
        }
        if (least > most) {
            return byRowMaximum(n, rowStart, magnitudes);
        }
        double shift = least <= 0 && most >= 0 ? 0 : (least + most) / 2;
        Scaling scaling = new Scaling(new double[n], new double[n]);
        for (int row = 0; row < n; row++) {
            double columnScale = Math.exp(columnLogs[columnOf[row]] + shift);
            scaling.columns[columnOf[row]] = columnScale;
            scaling.rows[row] = 1 / (magnitudes[matchedEntry[row]] * columnScale);
        }
        return scaling;
    }
}
