package org.circuitlu.internal.factor;

import java.util.Arrays;

/** Turns the matching's scales into those that are applied: by position, and powers of two, so they round nothing. */
final class Scales {
    /** Two scales multiply without overflow. */
    private static final int MAX_EXPONENT = 510;

    /**
     * Column scales steer the pivot test, and the matching's can drift far apart along a chain of entries. Pivots then
     * pass that are tiny in the caller's units. Within 2^7 of the median, circuits keep all the fill that scaling saves.
     */
    private static final int COLUMN_BAND = 7;

    /** Scales further apart than 2^64 come from the matrix's own units, and are kept whole. */
    private static final int SPREAD_OF_UNITS = 64;

    private Scales() {}

    static double[] none(int n) {
        return powersOfTwo(new int[n]);
    }

    static double[] ofRows(double[] scale, int[] order) {
        return powersOfTwo(exponents(scale, order));
    }

    static double[] ofColumns(double[] scale, int[] order) {
        int[] exponents = exponents(scale, order);
        int[] sorted = exponents.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        if (n > 0 && sorted[n - 1] - sorted[0] <= SPREAD_OF_UNITS) {
            int median = sorted[n / 2];
            Arrays.setAll(exponents, k -> median + clamp(exponents[k] - median, COLUMN_BAND));
        }
        return powersOfTwo(exponents);
    }

    private static int[] exponents(double[] scale, int[] order) {
        int[] exponents = new int[order.length];
        Arrays.setAll(exponents, k -> clamp(Math.getExponent(scale[order[k]] * Math.sqrt(2)), MAX_EXPONENT));
        return exponents;
    }

    private static double[] powersOfTwo(int[] exponents) {
        double[] scales = new double[exponents.length];
        Arrays.setAll(scales, k -> Math.scalb(1.0, exponents[k]));
        return scales;
    }

    private static int clamp(int value, int bound) {
        return Math.max(-bound, Math.min(bound, value));
    }
}
