package org.circuitlu;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.circuitlu.internal.factor.GrowthWatch;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/** Numbers that are read off finished factors. */
final class FactorMeasures {
    /** A pivot within this many roundings of the numbers that were added up to give it is noise. */
    private static final int LOST_PIVOT_ULPS = 64;

    private static final BigDecimal LOG10_OF_2 = new BigDecimal("0.301029995663981195213738894724493");

    /** Up to this power of two a determinant is an ordinary double, and converts with the least rounding. */
    private static final int PLAIN_EXPONENT = 900;

    /** A pivot of this share of the largest term or entry is far from lost, so its row need not be read. */
    private static final double SOUND_PIVOT = 1e-4;

    private final Engine engine;
    private final PermutedMatrix matrix;
    private final Factors f;
    private final Arithmetic arithmetic;

    FactorMeasures(Engine engine) {
        this.engine = engine;
        matrix = engine.matrix;
        f = matrix.factors;
        arithmetic = matrix.arithmetic;
    }

    double pivotGrowth() {
        double largestFactor = 0;
        double largestEntry = 0;
        for (int row = 0; row < f.n; row++) {
            largestFactor = Math.max(largestFactor, largestOfFactors(row, false));
            largestEntry = Math.max(largestEntry, largestOfMatrix(row, false));
        }
        return f.n == 0 ? 1 : Math.max(scaledGrowth(), largestFactor / largestEntry);
    }

    /** The growth that the pivot test can see: in each row, in the scales of the analysis. */
    double scaledGrowth() {
        double growth = 1;
        for (int row = 0; row < f.n; row++) {
            growth = Math.max(growth, largestOfFactors(row, true) / largestOfMatrix(row, true));
        }
        return growth;
    }

    List<String> warnings() {
        GrowthWatch watch = engine.factorizer.watch();
        if (!engine.refines && !watch.isSafe()) {
            double growth = watch.growth();
            return List.of(String.format(
                    Locale.ROOT,
                    "The factors show a growth of %.1e, most in row %d (counting from 1), so a solution may lose %s."
                            + " Use factor with recovery on, as the fast preset has it.",
                    growth,
                    matrix.rowOrder[watch.worstRow()] + 1,
                    growth < 1e15 ? "about " + Math.round(Math.log10(growth)) + " of its 16 digits" : "every digit"));
        }
        double sound = SOUND_PIVOT * watch.largestSize();
        for (int row = 0, block = 0; row < f.n; row++) {
            block += row == matrix.blockStart[block + 1] ? 1 : 0;
            if (arithmetic.size(f.values(), f.pivot(row)) > sound) {
                continue;
            }
            // The last pivot of a network, zero if that floats, collects the rounding of every row before it.
            int ulps = LOST_PIVOT_ULPS + (f.upperCount(row) == 0 ? row - matrix.blockStart[block] : 0);
            // A sound pivot can look lost in the caller's units, or in stale scales, but not in both.
            double ratio = Math.max(pivotShare(row, true), pivotShare(row, false));
            if (ratio <= ulps * Math.ulp(1.0)) {
                return List.of(String.format(
                        Locale.ROOT,
                        "The matrix is singular or nearly so: the pivot of row %d (counting from 1) is %.1e of the"
                                + " row's largest entry. The solution may have no correct digit.",
                        matrix.rowOrder[row] + 1,
                        ratio));
            }
        }
        return List.of();
    }

    Determinant determinant() {
        double re = sign(matrix.rowOrder) * sign(matrix.columnOrder);
        double im = 0;
        long exponent = 0;
        for (int row = 0; row < f.n; row++) {
            int at = f.width * f.pivot(row);
            int shift = Math.getExponent(arithmetic.size(f.values(), f.pivot(row)));
            double c = Math.scalb(f.values()[at], -shift);
            double d = f.width == 1 ? 0 : Math.scalb(f.values()[at + 1], -shift);
            double nextRe = re * c - im * d;
            double nextIm = re * d + im * c;
            int carry = Math.getExponent(Math.abs(nextRe) + Math.abs(nextIm));
            re = Math.scalb(nextRe, -carry);
            im = Math.scalb(nextIm, -carry);
            exponent +=
                    shift + carry - Math.getExponent(matrix.rowScale(row)) - Math.getExponent(matrix.columnScale(row));
        }
        return toDecimal(re, f.width == 1 ? 0 : im, exponent);
    }

    private static Determinant toDecimal(double re, double im, long binaryExponent) {
        long exponent = 0;
        double scale;
        if (Math.abs(binaryExponent) <= PLAIN_EXPONENT) {
            scale = Math.scalb(1.0, (int) binaryExponent);
        } else {
            BigDecimal digits = LOG10_OF_2.multiply(BigDecimal.valueOf(binaryExponent));
            BigDecimal whole = digits.setScale(0, RoundingMode.FLOOR);
            exponent = whole.longValue();
            scale = Math.pow(10, digits.subtract(whole).doubleValue());
        }
        double size = Math.hypot(re, im) * scale;
        int shift = (int) Math.floor(Math.log10(size));
        // The logarithm of a number just below a power of ten rounds up to it.
        shift -= size / Math.pow(10, shift) < 1 ? 1 : 0;
        double divisor = Math.pow(10, shift);
        return new Determinant(re * scale / divisor, im * scale / divisor, exponent + shift);
    }

    private static int sign(int[] permutation) {
        boolean[] seen = new boolean[permutation.length];
        int sign = 1;
        for (int start = 0; start < permutation.length; start++) {
            for (int k = permutation[start]; !seen[start] && k != start; k = permutation[k]) {
                seen[k] = true;
                sign = -sign;
            }
        }
        return sign;
    }

    private double pivotShare(int row, boolean scaled) {
        double lower = largest(f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row), scaled);
        return pivot(row, scaled) / Math.max(largestOfMatrix(row, scaled), lower);
    }

    private double pivot(int row, boolean scaled) {
        return arithmetic.abs(f.values(), f.pivot(row)) * (scaled ? f.weight[row] : 1);
    }

    /** Of the row as elimination left it, before its pivot divided U. */
    private double largestOfFactors(int row, boolean scaled) {
        double lower = largest(f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row), scaled);
        double upper = pivot(row, false) * largest(f.upperIndex(row), f.upperValue(row), f.upperCount(row), scaled);
        return Math.max(pivot(row, scaled), Math.max(lower, upper));
    }

    private double largestOfMatrix(int row, boolean scaled) {
        double largest = 0;
        for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
            largest = Math.max(largest, largest(e, f.entryValue[e], 1, scaled));
        }
        return largest;
    }

    private double largest(int index, int value, int count, boolean scaled) {
        double largest = 0;
        for (int k = 0; k < count; k++) {
            double size = arithmetic.abs(f.values(), value + k) * (scaled ? f.weight[f.indices()[index + k]] : 1);
            if (size > largest) {
                largest = size;
            }
        }
        return largest;
    }
}
