package org.circuitlu.internal.kernel;

/**
 * Moves rows between the factors and the lanes of a panel, in scalar code that every dense kernel shares. A row's entry
 * in column c is {@code x[slot[c] + lane]}; if it is complex, its imaginary part is {@code lanes} further on. Adding
 * zero on the way out makes every zero positive, in which alone the kernels differ.
 */
public final class PanelRows {
    private PanelRows() {}

    /** Puts the matrix's row into its lane. */
    public static void load(Factors f, int row, double[] x, int[] slot, int lane, int lanes) {
        double[] v = f.values();
        int[] columns = f.indices();
        for (int e = f.entryStart[row], end = f.entryStart[row + 1]; e < end; e++) {
            if (f.width == 1) {
                x[slot[columns[e]] + lane] = v[f.entryValue[e]] + 0.0;
            } else {
                x[slot[columns[e]] + lane] = v[2 * f.entryValue[e]];
                x[slot[columns[e]] + lane + lanes] = v[2 * f.entryValue[e] + 1];
            }
        }
    }

    /** Stores the first {@code count} entries of the row's L. */
    public static void storeLower(Factors f, int row, int count, double[] x, int[] slot, int lane) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.lowerIndex(row);
        int value = f.lowerValue(row);
        for (int k = 0; k < count; k++) {
            v[value + k] = x[slot[columns[index + k]] + lane] + 0.0;
        }
    }

    /** Stores the row's pivot, its U, and the sum of that. */
    public static void storeUpper(Factors f, int row, double[] x, int[] slot, int lane) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(row);
        int value = f.upperValue(row);
        v[f.pivot(row)] = x[slot[row] + lane];
        double reciprocal = 1 / x[slot[row] + lane];
        double sum = 0;
        for (int k = 0, count = f.upperCount(row); k < count; k++) {
            double quotient = x[slot[columns[index + k]] + lane] * reciprocal + 0.0;
            v[value + k] = quotient;
            sum += Math.abs(quotient);
        }
        f.upperBound[row] = sum;
    }

    /**
     * Finishes four rows of a supernode, which have yet to update each other, in one pass over their columns. It stores
     * their U, their pivots, and their L in each other's columns.
     */
    public static void storeUpperOfFour(Factors f, int row, double[] x, int[] slot, int lane, int stride) {
        factorBlockOfFour(f, row, x, slot[row] + lane, stride);
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(row + 3);
        int p0 = f.upperValue(row) + 3;
        int p1 = f.upperValue(row + 1) + 2;
        int p2 = f.upperValue(row + 2) + 1;
        int p3 = f.upperValue(row + 3);
        double r0 = 1 / v[f.pivot(row)];
        double r1 = 1 / v[f.pivot(row + 1)];
        double r2 = 1 / v[f.pivot(row + 2)];
        double r3 = 1 / v[f.pivot(row + 3)];
        double l10 = v[f.pivot(row + 1) - 1];
        double l20 = v[f.pivot(row + 2) - 2];
        double l21 = v[f.pivot(row + 2) - 1];
        double l30 = v[f.pivot(row + 3) - 3];
        double l31 = v[f.pivot(row + 3) - 2];
        double l32 = v[f.pivot(row + 3) - 1];
        double s0 = Math.abs(v[p0 - 3]) + Math.abs(v[p0 - 2]) + Math.abs(v[p0 - 1]);
        double s1 = Math.abs(v[p1 - 2]) + Math.abs(v[p1 - 1]);
        double s2 = Math.abs(v[p2 - 1]);
        double s3 = 0;
        for (int k = 0, count = f.upperCount(row + 3); k < count; k++) {
            int at = slot[columns[index + k]] + lane;
            double u0 = x[at] * r0 + 0.0;
            double u1 = (x[at + 1] - l10 * u0) * r1 + 0.0;
            double u2 = (x[at + 2] - l20 * u0 - l21 * u1) * r2 + 0.0;
            double u3 = (x[at + 3] - l30 * u0 - l31 * u1 - l32 * u2) * r3 + 0.0;
            v[p0 + k] = u0;
            v[p1 + k] = u1;
            v[p2 + k] = u2;
            v[p3 + k] = u3;
            s0 += Math.abs(u0);
            s1 += Math.abs(u1);
            s2 += Math.abs(u2);
            s3 += Math.abs(u3);
        }
        f.upperBound[row] = s0;
        f.upperBound[row + 1] = s1;
        f.upperBound[row + 2] = s2;
        f.upperBound[row + 3] = s3;
    }

    /** {@link #storeLower} for all of a complex row. */
    public static void storeComplexLower(Factors f, int row, double[] x, int[] slot, int lane, int lanes) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.lowerIndex(row);
        int value = 2 * f.lowerValue(row);
        for (int k = 0, count = f.lowerCount(row); k < count; k++) {
            int at = slot[columns[index + k]] + lane;
            v[value + 2 * k] = x[at] + 0.0;
            v[value + 2 * k + 1] = x[at + lanes] + 0.0;
        }
    }

    /** {@link #storeUpper} for a complex row. */
    public static void storeComplexUpper(Factors f, int row, double[] x, int[] slot, int lane, int lanes) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(row);
        int value = 2 * f.upperValue(row);
        int pivot = 2 * f.pivot(row);
        int own = slot[row] + lane;
        v[pivot] = 1;
        v[pivot + 1] = 0;
        ComplexArithmetic.divideBy(v, pivot, x[own], x[own + lanes]);
        double c = v[pivot];
        double d = v[pivot + 1];
        v[pivot] = x[own] + 0.0;
        v[pivot + 1] = x[own + lanes] + 0.0;
        double sum = 0;
        for (int k = 0, count = f.upperCount(row); k < count; k++) {
            int at = slot[columns[index + k]] + lane;
            double re = x[at] * c - x[at + lanes] * d + 0.0;
            double im = x[at] * d + x[at + lanes] * c + 0.0;
            v[value + 2 * k] = re;
            v[value + 2 * k + 1] = im;
            sum += Math.abs(re) + Math.abs(im);
        }
        f.upperBound[row] = sum;
    }

    /** Crout's method on the 4 × 4 block that starts at {@code x[at]}, which is left as it is. */
    private static void factorBlockOfFour(Factors f, int row, double[] x, int at, int stride) {
        double[] v = f.values();
        for (int i = 0; i < 4; i++) {
            int lower = f.pivot(row + i) - i;
            for (int j = 0; j < 4; j++) {
                double rest = x[at + j * stride + i];
                for (int k = 0; k < Math.min(i, j); k++) {
                    rest -= v[lower + k] * v[f.upperValue(row + k) + j - k - 1];
                }
                if (j <= i) {
                    v[lower + j] = rest + 0.0;
                } else {
                    v[f.upperValue(row + i) + j - i - 1] = rest / v[lower + i] + 0.0;
                }
            }
        }
    }
}
