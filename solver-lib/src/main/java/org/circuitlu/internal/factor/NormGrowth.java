package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/** ‖|L||U|‖ / ‖A‖ in the caller's units, read off the factors in the time of about two solves. */
final class NormGrowth {
    private final PermutedMatrix matrix;
    private final Factors f;

    /** What takes each column back to the caller's units. Units are relative to the greatest, so no norm overflows. */
    private final double[] columnUnit;

    // The sums of |U|'s rows, and of the columns of |L|, of |L||U| and of |A|.
    private final double[] upperRows;
    private final double[] lowerColumns;
    private final double[] productColumns;
    private final double[] matrixColumns;

    /** The row of |L||U| with the greatest sum. */
    int worstRow;

    NormGrowth(PermutedMatrix matrix) {
        this.matrix = matrix;
        f = matrix.factors;
        columnUnit = new double[f.n];
        upperRows = new double[f.n];
        lowerColumns = new double[f.n];
        productColumns = new double[f.n];
        matrixColumns = new double[f.n];
    }

    /** The greater of the growth in the ∞-norm, and that in the 1-norm, which transposed solves meet. */
    double measure() {
        if (f.n == 0) {
            return 1;
        }
        Arrays.fill(lowerColumns, 0);
        Arrays.fill(matrixColumns, 0);
        double leastRowScale = Double.MAX_VALUE;
        double leastColumnScale = Double.MAX_VALUE;
        for (int k = 0; k < (matrix.isEquilibrated() ? f.n : 1); k++) {
            leastRowScale = Math.min(leastRowScale, matrix.rowScale(k));
            leastColumnScale = Math.min(leastColumnScale, matrix.columnScale(k));
        }
        for (int k = 0; k < f.n; k++) {
            columnUnit[k] = leastColumnScale / matrix.columnScale(k);
        }
        double growth = Math.max(byRows(leastRowScale), byColumns());
        // Underflow errs as much as rounding the least normal number does.
        return Double.isNaN(growth)
                ? Double.POSITIVE_INFINITY
                : Math.max(growth, Double.MIN_NORMAL / matrix.largestEntry);
    }

    private double byRows(double leastRowScale) {
        double productNorm = 0;
        double matrixNorm = 0;
        for (int row = 0; row < f.n; row++) {
            double unit = leastRowScale / matrix.rowScale(row);
            double own = addEntries(f.entryStart, row, unit) + addEntries(f.offBlockStart, row, unit);
            matrixNorm = Math.max(matrixNorm, own * unit);
            upperRows[row] = columnUnit[row]
                    + add(f.upperIndex(row), f.upperValue(row), f.upperCount(row), columnUnit, productColumns, 0);
            double pivot = matrix.arithmetic.size(f.values(), f.pivot(row));
            lowerColumns[row] += pivot * unit;
            double product = pivot * upperRows[row]
                    + add(f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row), upperRows, lowerColumns, unit);
            worstRow = product * unit > productNorm ? row : worstRow;
            productNorm = Math.max(productNorm, product * unit);
        }
        return productNorm / matrixNorm;
    }

    private double byColumns() {
        System.arraycopy(lowerColumns, 0, productColumns, 0, f.n);
        double productNorm = 0;
        double matrixNorm = 0;
        for (int k = 0; k < f.n; k++) {
            add(f.upperIndex(k), f.upperValue(k), f.upperCount(k), columnUnit, productColumns, lowerColumns[k]);
            productNorm = Math.max(productNorm, productColumns[k] * columnUnit[k]);
            matrixNorm = Math.max(matrixNorm, matrixColumns[k] * columnUnit[k]);
        }
        return productNorm / matrixNorm;
    }

    private double addEntries(int[] start, int row, double unit) {
        double sum = 0;
        for (int e = start[row]; e < start[row + 1]; e++) {
            sum += add(e, f.entryValue[e], 1, columnUnit, matrixColumns, unit);
        }
        return sum;
    }

    /** Returns the product of the entries' sizes with {@code vector}, and adds a multiple of them to {@code sums}. */
    private double add(int index, int value, int count, double[] vector, double[] sums, double multiple) {
        int[] indices = f.indices();
        double product = 0;
        for (int k = 0; k < count; k++) {
            double size = matrix.arithmetic.size(f.values(), value + k);
            product += size * vector[indices[index + k]];
            sums[indices[index + k]] += size * multiple;
        }
        return product;
    }
}
