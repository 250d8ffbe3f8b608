package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Scales, found anew for each set of values, for a matrix whose units are so extreme that elimination would leave the
 * range of a double. They bring the largest entry of each row, and then of each column, near one.
 */
public final class Equilibration {
    /** While the largest entries of all columns lie within 2^±450, no ratio of two overflows or is lost. */
    private static final double LARGEST_ORDINARY = 0x1p450;

    /** The scale and its reciprocal are both normal numbers. */
    private static final int MAX_EXPONENT = 1022;

    private static final int NO_ENTRY = Integer.MIN_VALUE / 2;

    /** The power of two that the stored values of the row at each position have been multiplied by. */
    final double[] rowScale;

    /** The same for the column at each position; follows the pivoting. */
    final double[] columnScale;

    private final Factors f;

    /** By the position that the analysis gave the column. */
    private final int[] columnExponent;

    Equilibration(Factors factors) {
        f = factors;
        rowScale = new double[f.n];
        columnScale = new double[f.n];
        columnExponent = new int[f.n];
        Arrays.fill(rowScale, 1);
        Arrays.fill(columnScale, 1);
    }

    /** Whether a matrix needs none, if this is the largest entry of each column. */
    public static boolean isOrdinary(double magnitude) {
        return magnitude >= 1 / LARGEST_ORDINARY && magnitude <= LARGEST_ORDINARY;
    }

    /** Whether a matrix with these magnitudes needs it. */
    public static boolean isNeeded(SortedEntries entries, double[] magnitudes) {
        boolean anyTiny = false;
        for (double magnitude : magnitudes) {
            if (magnitude > LARGEST_ORDINARY) {
                return true;
            } else if (magnitude < 1 / LARGEST_ORDINARY) {
                anyTiny |= magnitude > 0;
            }
        }
        boolean[] hasOrdinary = new boolean[anyTiny ? entries.n : 0];
        for (int e = 0; anyTiny && e < magnitudes.length; e++) {
            hasOrdinary[entries.columns[e]] |= isOrdinary(magnitudes[e]);
        }
        for (int e = 0; anyTiny && e < magnitudes.length; e++) {
            if (magnitudes[e] > 0 && !hasOrdinary[entries.columns[e]]) {
                return true;
            }
        }
        return false;
    }

    /** Scales the values that were just loaded. Exponents are added first, so that no step on the way underflows. */
    void apply() {
        Arrays.fill(columnExponent, NO_ENTRY);
        for (int row = 0; row < f.n; row++) {
            int largest = Math.max(largestExponent(f.entryStart, row), largestExponent(f.offBlockStart, row));
            rowScale[row] = Math.scalb(1.0, cancelling(largest));
            noteColumns(f.entryStart, row);
            noteColumns(f.offBlockStart, row);
        }
        followPivots();
        for (int row = 0; row < f.n; row++) {
            scale(f.entryStart, row);
            scale(f.offBlockStart, row);
        }
    }

    void followPivots() {
        for (int k = 0; k < f.n; k++) {
            columnScale[k] = Math.scalb(1.0, cancelling(columnExponent[f.analysisPosition[k]]));
        }
    }

    private int largestExponent(int[] start, int row) {
        int largest = NO_ENTRY;
        for (int e = start[row]; e < start[row + 1]; e++) {
            largest = Math.max(largest, exponent(e));
        }
        return largest;
    }

    private void noteColumns(int[] start, int row) {
        for (int e = start[row]; e < start[row + 1]; e++) {
            int column = f.analysisPosition[f.indices()[e]];
            columnExponent[column] = Math.max(columnExponent[column], exponent(e) + Math.getExponent(rowScale[row]));
        }
    }

    private void scale(int[] start, int row) {
        for (int e = start[row]; e < start[row + 1]; e++) {
            int shift = Math.getExponent(rowScale[row]) + Math.getExponent(columnScale[f.indices()[e]]);
            for (int k = f.width * f.entryValue[e]; k < f.width * (f.entryValue[e] + 1); k++) {
                f.values()[k] = Math.scalb(f.values()[k], shift);
            }
        }
    }

    private int exponent(int entry) {
        int at = f.width * f.entryValue[entry];
        double size = Math.max(Math.abs(f.values()[at]), Math.abs(f.values()[at + f.width - 1]));
        return size == 0 ? NO_ENTRY : Math.getExponent(size);
    }

    private static int cancelling(int exponent) {
        return exponent < NO_ENTRY / 2 ? 0 : Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, -exponent));
    }
}
