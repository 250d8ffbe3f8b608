package org.circuitlu;

import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;

/** Gauss-Jordan elimination with partial pivoting in complex numbers, as a second opinion on small matrices. */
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
        for (int i = k; i < n; i++) {
            best = size(i, k) > size(best, k) ? i : best;
        }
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
