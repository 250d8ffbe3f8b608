package org.circuitlu;

import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;

/** Gauss-Jordan elimination with complete pivoting in complex numbers, as a second opinion on small matrices. */
final class DenseInverse {
    /** The determinant is 10^log10Size × e^(i × angle). */
    double log10Size;

    double angle;

    private final int n;
    private final double norm;

    // The matrix, and to its right the identity that becomes its inverse.
    private final double[][] re;
    private final double[][] im;

    DenseInverse(SparseMatrix a) {
        n = a.rows();
        re = new double[n][2 * n];
        im = new double[n][2 * n];
        for (int e = 0; e < a.entries(); e++) {
            re[a.row(e)][a.column(e)] += a.value(e);
            im[a.row(e)][a.column(e)] += a.imaginary(e);
            re[a.row(e)][n + a.row(e)] = 1;
        }
        norm = oneNorm(0);
        for (int k = 0; k < n; k++) {
            pivot(k);
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    addMultiple(i, k, -re[i][k], -im[i][k]);
                }
            }
        }
    }

    double condition() {
        return norm * oneNorm(n);
    }

    private void pivot(int k) {
        int best = k;
        int column = k;
        double largest = 0;
        for (int i = k; i < n; i++) {
            for (int j = k; j < n; j++) {
                if (Math.abs(re[i][j]) + Math.abs(im[i][j]) > largest) {
                    largest = Math.abs(re[i][j]) + Math.abs(im[i][j]);
                    best = i;
                    column = j;
                }
            }
        }
        swapColumns(k, column);
        double size = size(best, k);
        double turn = Math.atan2(im[best][k], re[best][k]);
        log10Size += Math.log10(size);
        angle += turn + (best == k ? 0 : Math.PI);
        double[] pivotRe = re[best];
        double[] pivotIm = im[best];
        re[best] = re[k];
        im[best] = im[k];
        double c = pivotRe[k] / size / size;
        double s = -pivotIm[k] / size / size;
        re[k] = new double[2 * n];
        im[k] = new double[2 * n];
        Arrays.setAll(re[k], j -> c * pivotRe[j] - s * pivotIm[j]);
        Arrays.setAll(im[k], j -> c * pivotIm[j] + s * pivotRe[j]);
    }

    /** This only reorders the rows of the inverse, which keeps its norm. */
    private void swapColumns(int k, int other) {
        angle += k == other ? 0 : Math.PI;
        for (double[][] part : new double[][][] {re, im}) {
            for (double[] row : part) {
                double moved = row[k];
                row[k] = row[other];
                row[other] = moved;
            }
        }
    }

    private void addMultiple(int target, int source, double c, double s) {
        for (int j = 0; j < 2 * n; j++) {
            re[target][j] += c * re[source][j] - s * im[source][j];
            im[target][j] += c * im[source][j] + s * re[source][j];
        }
    }

    private double oneNorm(int firstColumn) {
        double largest = 0;
        for (int j = firstColumn; j < firstColumn + n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += size(i, j);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    private double size(int i, int j) {
        return Math.hypot(re[i][j], im[i][j]);
    }
}
