package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;

/**
 * b − A·x, or the same for A's transposes, from the matrix that the factors keep. Each addition's rounding error is
 * collected (Knuth's two-sum): a supply rail's row adds up thousands of terms, whose rounding would hide the residual.
 */
final class Residual {
    /** The last residual, in the caller's order. */
    final double[] vector;

    private final PermutedMatrix matrix;
    private final Factors f;

    // In the solver's order and scale.
    private final double[] y;
    private final double[] sum;
    private final double[] lost;

    Residual(PermutedMatrix matrix) {
        this.matrix = matrix;
        f = matrix.factors;
        vector = new double[f.width * f.n];
        y = new double[vector.length];
        sum = new double[vector.length];
        lost = new double[vector.length];
    }

    /** Sets {@link #vector}, and returns the backward error ‖b − A·x‖∞ / (‖A‖∞ ‖x‖∞ + ‖b‖∞), given ‖A‖∞. */
    double of(double[] b, double[] x, Direction direction, double norm) {
        boolean plain = direction == Direction.PLAIN;
        int[] equations = plain ? matrix.rowOrder : matrix.columnOrder;
        int[] unknowns = plain ? matrix.columnOrder : matrix.rowOrder;
        int width = f.width;
        Arrays.fill(lost, 0);
        for (int k = 0; k < f.n; k++) {
            for (int part = 0; part < width; part++) {
                y[width * k + part] = x[width * unknowns[k] + part] / scale(!plain, k);
                sum[width * k + part] = b[width * equations[k] + part] * scale(plain, k);
            }
        }
        subtractProducts(f.entryStart, direction);
        subtractProducts(f.offBlockStart, direction);
        for (int k = 0; k < f.n; k++) {
            for (int at = width * k; at < width * (k + 1); at++) {
                vector[width * (equations[k] - k) + at] = (sum[at] + lost[at]) / scale(plain, k);
            }
        }
        double size = largest(vector);
        double scale = norm * largest(x) + largest(b);
        return size == 0 ? 0 : Double.isInfinite(scale) ? Double.NaN : size / scale;
    }

    /** The ∞-norm of A, or of its transpose. */
    double norm(Direction direction) {
        Arrays.fill(sum, 0);
        addSizes(f.entryStart, direction == Direction.PLAIN);
        addSizes(f.offBlockStart, direction == Direction.PLAIN);
        double norm = 0;
        for (double line : sum) {
            norm = Math.max(norm, line);
        }
        return norm;
    }

    private void addSizes(int[] start, boolean byRows) {
        for (int row = 0; row < f.n; row++) {
            for (int e = start[row]; e < start[row + 1]; e++) {
                int column = f.indices()[e];
                sum[byRows ? row : column] += matrix.arithmetic.abs(f.values(), f.entryValue[e])
                        / matrix.columnScale(column)
                        / matrix.rowScale(row);
            }
        }
    }

    private void subtractProducts(int[] start, Direction direction) {
        double[] v = f.values();
        int[] columns = f.indices();
        double sign = direction == Direction.CONJUGATE_TRANSPOSED ? -1 : 1;
        for (int row = 0; row < f.n; row++) {
            for (int e = start[row]; e < start[row + 1]; e++) {
                int i = direction == Direction.PLAIN ? row : columns[e];
                int j = direction == Direction.PLAIN ? columns[e] : row;
                int at = f.width * f.entryValue[e];
                if (f.width == 1) {
                    subtract(i, v[at] * y[j]);
                } else {
                    subtract(2 * i, v[at] * y[2 * j] - sign * v[at + 1] * y[2 * j + 1]);
                    subtract(2 * i + 1, v[at] * y[2 * j + 1] + sign * v[at + 1] * y[2 * j]);
                }
            }
        }
    }

    private void subtract(int at, double term) {
        double total = sum[at];
        double next = total - term;
        double taken = next - total;
        lost[at] += (total - (next - taken)) - (term + taken);
        sum[at] = next;
    }

    private double scale(boolean ofRow, int position) {
        return ofRow ? matrix.rowScale(position) : matrix.columnScale(position);
    }

    private double largest(double[] values) {
        double largest = 0;
        for (int k = 0; k < f.n; k++) {
            largest = Math.max(largest, matrix.arithmetic.abs(values, k));
        }
        return largest;
    }
}
