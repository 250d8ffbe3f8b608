package org.circuitlu.app.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.circuitlu.matrix.SparseMatrix;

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

    /** Other values than the last time. */
    double[] next() {
        changed = !changed;
        return changed ? changedValues : values;
    }
}
