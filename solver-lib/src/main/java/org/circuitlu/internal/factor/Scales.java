package org.circuitlu.internal.factor;

/**
 * The scales of an analysis, by position, as exponents of two. Such scales change no rounding, so they are not applied
 * to the values: the columns' are weights in the pivot test, and the rows' change nothing at all.
 *
 * @param rows the exponent of each row's scale
 * @param columns the exponent of each column's scale
 */
public record Scales(short[] rows, short[] columns) {
    /** Two scales multiply without overflow. */
    private static final int MAX_EXPONENT = 510;

    /**
     * Column scales steer the pivot test, and the matching's can drift far apart along a chain of entries. Pivots then
     * pass that are tiny in the caller's units. Within 2^7 of the median, circuits keep all the fill that scaling saves.
     */
    private static final int COLUMN_BAND = 7;

    /** Scales further apart than 2^64 come from the matrix's own units, and are kept whole. */
    private static final int SPREAD_OF_UNITS = 64;

    private static final double SQRT_2 = Math.sqrt(2);

    public static Scales none(int n) {
        short[] zeros = new short[n];
        return new Scales(zeros, zeros);
    }

    /** Rounds the matching's scales, which are in the caller's numbering. */
    public static Scales of(double[] rowScale, double[] columnScale, Layout layout) {
        short[] columns = exponents(columnScale, layout.columnOrder);
        narrow(columns);
        return new Scales(exponents(rowScale, layout.rowOrder), columns);
    }

    /** Whether the columns' scales make a difference to the pivot test. */
    public boolean weighColumns() {
        for (short exponent : columns) {
            if (exponent != columns[0]) {
                return true;
            }
        }
        return false;
    }

    double[] weights() {
        double[] weights = new double[columns.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = Double.longBitsToDouble((long) (columns[k] + Double.MAX_EXPONENT) << 52);
        }
        return weights;
    }

    private static void narrow(short[] exponents) {
        int least = MAX_EXPONENT;
        int most = -MAX_EXPONENT;
        for (short exponent : exponents) {
            least = Math.min(least, exponent);
            most = Math.max(most, exponent);
        }
        if (most - least <= COLUMN_BAND || most - least > SPREAD_OF_UNITS) {
            return;
        }
        int[] counts = new int[most - least + 1];
        for (short exponent : exponents) {
            counts[exponent - least]++;
        }
        int median = least;
        for (int upTo = counts[0]; upTo <= exponents.length / 2; upTo += counts[median - least]) {
            median++;
        }
        for (int k = 0; k < exponents.length; k++) {
            exponents[k] = (short) (median + clamp(exponents[k] - median, COLUMN_BAND));
        }
    }

    private static short[] exponents(double[] scale, int[] order) {
        short[] exponents = new short[order.length];
        for (int k = 0; k < order.length; k++) {
            exponents[k] = (short) clamp(Math.getExponent(scale[order[k]] * SQRT_2), MAX_EXPONENT);
        }
        return exponents;
    }

    private static int clamp(int value, int bound) {
        return Math.max(-bound, Math.min(bound, value));
    }
}
