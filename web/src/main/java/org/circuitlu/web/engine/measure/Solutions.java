package org.circuitlu.web.engine.measure;

import java.util.Arrays;
import org.circuitlu.SparseLu;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;

/** Solves for every right-hand side, and keeps the largest errors. */
final class Solutions {
    private final SparseLu lu;
    private double firstSeconds = -1;
    private double unrefinedError;
    private double refinedError;

    Solutions(SparseLu lu) {
        this.lu = lu;
    }

    /** A·1, the right-hand side whose solution is all ones. */
    static double[] rowSums(SparseMatrix matrix) {
        int width = matrix.isComplex() ? 2 : 1;
        double[] ones = new double[width * matrix.columns()];
        Arrays.setAll(ones, i -> i % width == 0 ? 1 : 0);
        return matrix.multiply(ones);
    }

    /** How far the first of these vectors is from all ones, at most. */
    static double distanceFromOnes(Vectors vectors) {
        double[] x = vectors.get(0);
        int width = vectors.isComplex() ? 2 : 1;
        double largest = 0;
        for (int i = 0; i < x.length; i += width) {
            largest = Math.max(largest, width == 1 ? Math.abs(x[i] - 1) : Math.hypot(x[i] - 1, x[i + 1]));
        }
        return largest;
    }

    /** The refined solutions; of b = A·1 where no right-hand side is given. */
    Vectors solve(SparseMatrix matrix, Vectors given, RunProgress progress) {
        double[][] solutions = new double[Math.max(1, given.count())][];
        for (int k = 0; k < solutions.length; k++) {
            progress.advance((double) k / solutions.length);
            if (given.count() == 0) {
                solutions[k] = solve(rowSums(matrix));
            } else if (matrix.isComplex()) {
                solutions[k] = solve(given.getComplex(k));
            } else {
                solutions[k] = given.isComplex() ? solveByParts(given.get(k)) : solve(given.get(k));
            }
        }
        boolean complex = matrix.isComplex() || (given.count() > 0 && given.isComplex());
        return complex ? Vectors.complex(solutions) : Vectors.real(solutions);
    }

    double firstSeconds() {
        return firstSeconds;
    }

    double unrefinedError() {
        return unrefinedError;
    }

    double refinedError() {
        return refinedError;
    }

    private double[] solve(double[] b) {
        double[] x = new double[b.length];
        double seconds = Stopwatch.once(() -> lu.solve(b, x));
        if (firstSeconds < 0) {
            firstSeconds = seconds;
        }
        // Math.max keeps a NaN, so that one bad solution cannot hide among good ones.
        unrefinedError = Math.max(unrefinedError, lu.backwardError(b, x));
        refinedError = Math.max(refinedError, lu.solveRefined(b, x));
        return x;
    }

    /** A real matrix maps real parts to real parts, and imaginary ones to imaginary ones. */
    private double[] solveByParts(double[] interleaved) {
        double[] x = new double[interleaved.length];
        double[] part = new double[interleaved.length / 2];
        for (int offset = 0; offset < 2; offset++) {
            for (int i = 0; i < part.length; i++) {
                part[i] = interleaved[2 * i + offset];
            }
            double[] solved = solve(part);
            for (int i = 0; i < part.length; i++) {
                x[2 * i + offset] = solved[i];
            }
        }
        return x;
    }
}
