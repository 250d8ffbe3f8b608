package org.circuitlu.internal.matching;

import java.util.Arrays;

/** Finite, positive factors for the rows and the columns of a matrix. */
record Scaling(double[] rows, double[] columns) {
    /** No scale leaves 1/LIMIT..LIMIT, so each has a normal reciprocal. */
    static final double LIMIT = 1e305;

    static Scaling none(int n) {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return new Scaling(ones, ones.clone());
    }

    /** Makes the largest entry of each row one, and leaves the columns alone. */
    static Scaling byRowMaximum(RowMaxima maxima) {
        Scaling scaling = none(maxima.largest.length);
        for (int row = 0; row < maxima.largest.length; row++) {
            if (maxima.largest[row] > 0) {
                scaling.rows[row] = Math.max(1 / LIMIT, Math.min(LIMIT, 1 / maxima.largest[row]));
            }
        }
        return scaling;
    }

    /**
     * Makes the matched entries one and no entry larger. Long chains of growing entries can need scales that no double
     * holds; those matrices are scaled by row maximum.
     */
    static Scaling fromPrices(double[] columnLogs, double[] magnitudes, ProductMatching matching, RowMaxima maxima) {
        Scaling scaling = new Scaling(new double[columnLogs.length], new double[columnLogs.length]);
        return scaling.fill(columnLogs, 0, magnitudes, matching)
                        || scaling.fill(columnLogs, middleShift(columnLogs, magnitudes, matching), magnitudes, matching)
                ? scaling
                : byRowMaximum(maxima);
    }

    /** Sets the scales, with every column's times e^shift, and tells whether they are within the limits. */
    private boolean fill(double[] columnLogs, double shift, double[] magnitudes, ProductMatching matching) {
        for (int row = 0; row < rows.length; row++) {
            int column = matching.pairing.columnOf[row];
            double log = columnLogs[column] + shift;
            columns[column] = log == 0 ? 1 : Math.exp(log);
            rows[row] = 1 / (magnitudes[matching.entryOf[row]] * columns[column]);
            if (!fits(columns[column]) || !fits(rows[row])) {
                return false;
            }
        }
        return true;
    }

    private static boolean fits(double scale) {
        return scale >= 1 / LIMIT && scale <= LIMIT;
    }

    /** Multiplying all columns by e^shift and dividing all rows by it changes nothing: finds the shift that fits best. */
    private static double middleShift(double[] columnLogs, double[] magnitudes, ProductMatching matching) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < columnLogs.length; row++) {
            double columnLog = columnLogs[matching.pairing.columnOf[row]];
            double rowLog = -Math.log(magnitudes[matching.entryOf[row]]) - columnLog;
            least = Math.min(least, Math.min(-columnLog, rowLog));
            most = Math.max(most, Math.max(-columnLog, rowLog));
        }
        return (least + most) / 2;
    }
}
