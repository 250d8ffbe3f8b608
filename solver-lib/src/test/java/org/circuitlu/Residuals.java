package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;

/** Residuals in twice the working precision, from the caller's own entries and none of the solver's code. */
final class Residuals {
    static final double REFINED = 1e-14;

    private Residuals() {}

    /** b − A·x. */
    static double[] residual(SparseMatrix a, double[] b, double[] x) {
        double[] high = b.clone();
        double[] low = new double[b.length];
        int width = TestMatrices.width(a);
        for (int e = 0; e < a.entries(); e++) {
            int i = width * a.row(e);
            int j = width * a.column(e);
            addProduct(high, low, i, -a.value(e), x[j]);
            if (a.isComplex()) {
                addProduct(high, low, i, a.imaginary(e), x[j + 1]);
                addProduct(high, low, i + 1, -a.value(e), x[j + 1]);
                addProduct(high, low, i + 1, -a.imaginary(e), x[j]);
            }
        }
        Arrays.setAll(high, i -> high[i] + low[i]);
        return high;
    }

    static double[] product(SparseMatrix a, double[] x) {
        return Arrays.stream(residual(a, new double[x.length], x)).map(v -> -v).toArray();
    }

    /** ‖b − A·x‖∞ / (‖A‖∞ ‖x‖∞ + ‖b‖∞). */
    static double backwardError(SparseMatrix a, double[] b, double[] x) {
        SparseMatrix summed = a.canonical();
        double[] rowSums = new double[a.rows()];
        for (int e = 0; e < summed.entries(); e++) {
            rowSums[summed.row(e)] += summed.magnitude(e);
        }
        double size = largest(magnitudes(a, residual(a, b, x)));
        return size == 0 ? 0 : size / (largest(rowSums) * largest(magnitudes(a, x)) + largest(magnitudes(a, b)));
    }

    /** The absolute value of each element of a vector that suits the matrix. */
    static double[] magnitudes(SparseMatrix a, double[] x) {
        double[] sizes = new double[a.rows()];
        Arrays.setAll(sizes, k -> a.isComplex() ? Math.hypot(x[2 * k], x[2 * k + 1]) : Math.abs(x[k]));
        return sizes;
    }

    static void assertError(double bound, SparseMatrix a, double[] b, double[] x) {
        double error = backwardError(a, b, x);
        assertTrue(error <= bound, () -> "The backward error is " + error + ", above " + bound);
    }

    /** Asserts that the solver, which has factored this matrix, solves it to full accuracy. */
    static void assertRefines(SparseLu lu, SparseMatrix a, Random random) {
        double[] b = TestMatrices.vector(a, random);
        double[] x = new double[b.length];
        lu.solveRefined(b, x);
        assertError(REFINED, a, b, x);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).reduce(0, Math::max);
    }

    private static void addProduct(double[] high, double[] low, int i, double left, double right) {
        double product = left * right;
        double sum = high[i] + product;
        double taken = sum - high[i];
        low[i] += Math.fma(left, right, -product) + (high[i] - (sum - taken)) + (product - taken);
        high[i] = sum;
    }
}
