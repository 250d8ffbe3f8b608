package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/** ‖A‖₁ ‖A⁻¹‖₁, with the second factor estimated from below by Hager's method and Higham's safeguard. */
public final class ConditionEstimate {
    private static final int MAX_STEPS = 5;

    private final PermutedMatrix matrix;
    private final TriangularSolver solver;
    private final Arithmetic arithmetic;
    private final int n;
    private final int width;
    private final double[] x;

    private ConditionEstimate(PermutedMatrix matrix, TriangularSolver solver) {
        this.matrix = matrix;
        this.solver = solver;
        arithmetic = matrix.arithmetic;
        n = matrix.factors.n;
        width = matrix.factors.width;
        x = new double[width * n];
    }

    /** The estimate for the factored matrix, for a caller that has the team; infinite if a solve overflows. */
    public static double of(PermutedMatrix matrix, TriangularSolver solver) {
        if (matrix.factors.n == 0) {
            return 1;
        }
        ConditionEstimate estimate = new ConditionEstimate(matrix, solver);
        double condition = estimate.oneNorm() * Math.max(estimate.climb(), estimate.alternating());
        return Double.isNaN(condition) ? Double.POSITIVE_INFINITY : condition;
    }

    private double oneNorm() {
        Factors f = matrix.factors;
        double[] sums = new double[n];
        for (int[] start : new int[][] {f.entryStart, f.offBlockStart}) {
            for (int row = 0; row < n; row++) {
                for (int e = start[row]; e < start[row + 1]; e++) {
                    int column = f.indices()[e];
                    sums[column] += arithmetic.abs(f.values(), f.entryValue[e])
                            / matrix.rowScale(row)
                            / matrix.columnScale(column);
                }
            }
        }
        return Arrays.stream(sums).max().orElse(0);
    }

    /** Moves from unit vector to unit vector, each time to the one along which ‖A⁻¹x‖₁ rises fastest. */
    private double climb() {
        for (int k = 0; k < n; k++) {
            x[width * k] = 1.0 / n;
        }
        double best = solveAndMeasure();
        for (int step = 0; step < MAX_STEPS; step++) {
            int steepest = steepestColumn();
            Arrays.fill(x, 0);
            x[width * steepest] = 1;
            double next = solveAndMeasure();
            if (!(next > best) && step > 0) {
                return Math.max(best, next);
            }
            best = Math.max(best, next);
        }
        return best;
    }

    /** The largest entry of the gradient A⁻ᴴ·sign(x). Conjugating the signs lets the plain transpose serve. */
    private int steepestColumn() {
        for (int k = 0; k < n; k++) {
            double size = arithmetic.abs(x, k);
            x[width * k] = size == 0 ? 1 : x[width * k] / size;
            if (width == 2 && size != 0) {
                x[2 * k + 1] /= -size;
            }
        }
        solver.solve(x, x, 1, Direction.TRANSPOSED, true);
        int steepest = 0;
        for (int k = 1; k < n; k++) {
            steepest = arithmetic.abs(x, k) > arithmetic.abs(x, steepest) ? k : steepest;
        }
        return steepest;
    }

    /** A vector of changing sign and size catches the matrices on which the climb stalls. */
    private double alternating() {
        Arrays.fill(x, 0);
        double norm = 0;
        for (int k = 0; k < n; k++) {
            x[width * k] = (k % 2 == 0 ? 1 : -1) * (1 + k / Math.max(1.0, n - 1));
            norm += Math.abs(x[width * k]);
        }
        return solveAndMeasure() / norm;
    }

    private double solveAndMeasure() {
        solver.solve(x, x, 1, Direction.PLAIN, true);
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += arithmetic.abs(x, k);
        }
        return sum;
    }
}
