package org.circuitlu.internal.solve;

import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/** Iterative refinement, and the backward error ‖b − A·x‖∞ / (‖A‖∞ ‖x‖∞ + ‖b‖∞) that steers it. */
public final class Refinement {
    private static final int MAX_STEPS = 20;

    /** An error of one rounding cannot be improved on. */
    private static final double GOOD_ENOUGH = Math.ulp(1.0) / 2;

    private final PermutedMatrix matrix;
    private final Factors f;
    private final Arithmetic arithmetic;
    private final TriangularSolver solver;
    private final Pool<Scratch> pool;

    public Refinement(PermutedMatrix matrix, TriangularSolver solver) {
        this.matrix = matrix;
        this.solver = solver;
        f = matrix.factors;
        arithmetic = matrix.arithmetic;
        pool = new Pool<>(() -> new Scratch(f.width * f.n));
    }

    /** Solves, corrects x for as long as that helps, and returns its backward error. b may be x. */
    public double solve(double[] b, double[] x, boolean leads) {
        Scratch s = take(b);
        solver.solve(s.b, x, 1, Direction.PLAIN, leads);
        double norm = infinityNorm();
        double error = residual(s, x, norm);
        for (int step = 0; step < MAX_STEPS && error > GOOD_ENOUGH; step++) {
            solver.solve(s.residual, s.trial, 1, Direction.PLAIN, leads);
            for (int k = 0; k < x.length; k++) {
                s.trial[k] += x[k];
            }
            double before = error;
            double after = residual(s, s.trial, norm);
            if (after < before) {
                System.arraycopy(s.trial, 0, x, 0, x.length);
                error = after;
            }
            if (!(after < 0.9 * before)) {
                break;
            }
        }
        pool.giveBack(s);
        return error;
    }

    /** The backward error of x. */
    public double backwardError(double[] b, double[] x) {
        Scratch s = take(b);
        double error = residual(s, x, infinityNorm());
        pool.giveBack(s);
        return error;
    }

    private Scratch take(double[] b) {
        Scratch s = pool.take();
        System.arraycopy(b, 0, s.b, 0, b.length);
        return s;
    }

    /** Sets the residual of x, from the scaled matrix that the factors keep, and returns the backward error. */
    private double residual(Scratch s, double[] x, double norm) {
        int n = f.n;
        int width = f.width;
        double[] y = s.permuted;
        for (int k = 0; k < n; k++) {
            for (int part = 0; part < width; part++) {
                y[width * k + part] = x[width * matrix.columnOrder[k] + part] / matrix.columnScale[k];
            }
        }
        double[] sum = s.sum;
        for (int row = 0; row < n; row++) {
            int at = width * matrix.rowOrder[row];
            for (int part = 0; part < width; part++) {
                sum[0] = s.b[at + part] * matrix.rowScale[row];
                sum[1] = 0;
                subtractProducts(sum, y, f.entryStart[row], f.entryStart[row + 1], part);
                subtractProducts(sum, y, f.offBlockStart[row], f.offBlockStart[row + 1], part);
                s.residual[at + part] = (sum[0] + sum[1]) / matrix.rowScale[row];
            }
        }
        double size = largest(s.residual);
        double scale = norm * largest(x) + largest(s.b);
        return size == 0 ? 0 : Double.isInfinite(scale) ? Double.NaN : size / scale;
    }

    /**
     * Subtracts one part, real or imaginary, of entries times y from sum[0], and collects each addition's rounding
     * error in sum[1] (Knuth's two-sum). A supply rail's row adds up thousands of terms, whose rounding would otherwise
     * hide the residual.
     */
    private void subtractProducts(double[] sum, double[] y, int from, int to, int part) {
        double[] v = f.values();
        int[] columns = f.indices();
        double total = sum[0];
        double lost = sum[1];
        for (int e = from; e < to; e++) {
            double term = -arithmetic.product(v, e, y, columns[e], part);
            double next = total + term;
            double taken = next - total;
            lost += (total - (next - taken)) + (term - taken);
            total = next;
        }
        sum[0] = total;
        sum[1] = lost;
    }

    private double infinityNorm() {
        double norm = 0;
        for (int row = 0; row < f.n; row++) {
            double sum = absoluteSum(f.entryStart[row], f.entryStart[row + 1])
                    + absoluteSum(f.offBlockStart[row], f.offBlockStart[row + 1]);
            norm = Math.max(norm, sum / matrix.rowScale[row]);
        }
        return norm;
    }

    private double absoluteSum(int from, int to) {
        double sum = 0;
        for (int e = from; e < to; e++) {
            sum += arithmetic.abs(f.values(), e) / matrix.columnScale[f.indices()[e]];
        }
        return sum;
    }

    private double largest(double[] vector) {
        double largest = 0;
        for (int k = 0; k < f.n; k++) {
            largest = Math.max(largest, arithmetic.abs(vector, k));
        }
        return largest;
    }

    private static final class Scratch {
        final double[] b;
        final double[] residual;
        final double[] trial;

        /** x in the solver's order and scale. */
        final double[] permuted;

        final double[] sum = new double[2];

        Scratch(int length) {
            b = new double[length];
            residual = new double[length];
            trial = new double[length];
            permuted = new double[length];
        }
    }
}
