package org.circuitlu.app.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** What both solvers are given: two sets of values that are factored in turn, and b = A·1. */
final class Workload {
    /** As in a Newton iteration near convergence: every value changes, and no pivot does. */
    private static final double CHANGE = 1e-7;

    final SparseMatrix matrix;
    final double[] values;
    final double[] changedValues;
    final double[] b;
    final double[] x;
    private boolean changed;
    private @Nullable Workload complex;

    Workload(SparseMatrix matrix) {
        this.matrix = matrix;
        values = matrix.values();
        SplittableRandom random = new SplittableRandom(1);
        changedValues = Arrays.stream(values)
                .map(value -> value * (1 + CHANGE * random.nextDouble()))
                .toArray();
        x = new double[(matrix.isComplex() ? 2 : 1) * matrix.columns()];
        Arrays.setAll(x, k -> matrix.isComplex() && k % 2 == 1 ? 0 : 1);
        b = matrix.multiply(x);
    }

    /** The same for a complex matrix: this one's, or else each entry times 1 + 0.1i, or 1 + 0.3i on the diagonal. */
    Workload complex() {
        if (matrix.isComplex()) {
            return this;
        }
        if (complex == null) {
            double[] turned = new double[2 * values.length];
            for (int e = 0; e < values.length; e++) {
                turned[2 * e] = values[e];
                turned[2 * e + 1] = values[e] * (matrix.row(e) == matrix.column(e) ? 0.3 : 0.1);
            }
            complex = new Workload(matrix.withComplexValues(turned));
        }
        return complex;
    }

    /** Other values than the last time. */
    double[] next() {
        changed = !changed;
        return changed ? changedValues : values;
    }
}
