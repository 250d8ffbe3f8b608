package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;

/** The twin of {@link VectorBlockKernel} in plain Java: four scalars stand for a vector. */
final class ScalarBlockKernel extends BlockKernel {
    private static final int LANES = 4;

    ScalarBlockKernel(Factors factors) {
        super(factors, LANES, 0);
    }

    @Override
    void subtractRow(WorkVector work, int row, int[] c, int index, int value, int count, int pivot) {
        double[] y = work.re;
        double[] v = f.values();
        double s0 = y[LANES * row];
        double s1 = y[LANES * row + 1];
        double s2 = y[LANES * row + 2];
        double s3 = y[LANES * row + 3];
        boolean backward = pivot == SolveProgram.BACKWARD;
        for (int done = 0; done + 4 <= count; done += 4) {
            int k = backward ? backwardPlace(done, count) : done;
            int p = value + k;
            int q = index + k;
            s0 -= two(v, p, y, c, q, 0) + two(v, p + 2, y, c, q + 2, 0);
            s1 -= two(v, p, y, c, q, 1) + two(v, p + 2, y, c, q + 2, 1);
            s2 -= two(v, p, y, c, q, 2) + two(v, p + 2, y, c, q + 2, 2);
            s3 -= two(v, p, y, c, q, 3) + two(v, p + 2, y, c, q + 2, 3);
        }
        int k = backward ? count & 4 : count & ~3;
        if ((count & 2) != 0) {
            s0 -= two(v, value + k, y, c, index + k, 0);
            s1 -= two(v, value + k, y, c, index + k, 1);
            s2 -= two(v, value + k, y, c, index + k, 2);
            s3 -= two(v, value + k, y, c, index + k, 3);
            k += 2;
        }
        if ((count & 1) != 0) {
            int from = LANES * c[index + k];
            s0 -= v[value + k] * y[from];
            s1 -= v[value + k] * y[from + 1];
            s2 -= v[value + k] * y[from + 2];
            s3 -= v[value + k] * y[from + 3];
        }
        store(y, LANES * row, s0, s1, s2, s3, v, pivot);
    }

    @Override
    int subtractColumns(WorkVector work, int[] c, int at, int length, int ending) {
        double[] y = work.re;
        double[] v = f.values();
        int q = at;
        for (int row = c[q]; row >= 0; row = c[q]) {
            double s0 = y[LANES * row];
            double s1 = y[LANES * row + 1];
            double s2 = y[LANES * row + 2];
            double s3 = y[LANES * row + 3];
            int end = q + 1 + 2 * length;
            for (q++; q < end; q += 2) {
                double entry = v[c[q + 1]];
                int from = LANES * c[q];
                s0 -= entry * y[from];
                s1 -= entry * y[from + 1];
                s2 -= entry * y[from + 2];
                s3 -= entry * y[from + 3];
            }
            store(y, LANES * row, s0, s1, s2, s3, v, c[q++]);
        }
        return q;
    }

    @Override
    void subtractMultiple(WorkVector work, int row, int index, int value, int count) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        double m0 = y[LANES * row];
        double m1 = y[LANES * row + 1];
        double m2 = y[LANES * row + 2];
        double m3 = y[LANES * row + 3];
        for (int k = 0; k < count; k++) {
            double entry = v[value + k];
            int to = LANES * c[index + k];
            y[to] -= m0 * entry;
            y[to + 1] -= m1 * entry;
            y[to + 2] -= m2 * entry;
            y[to + 3] -= m3 * entry;
        }
    }

    private static double two(double[] v, int p, double[] y, int[] c, int q, int lane) {
        return v[p] * y[LANES * c[q] + lane] + v[p + 1] * y[LANES * c[q + 1] + lane];
    }

    private static void store(double[] y, int at, double s0, double s1, double s2, double s3, double[] v, int pivot) {
        boolean divides = pivot >= 0;
        y[at] = divides ? s0 / v[pivot] : s0;
        y[at + 1] = divides ? s1 / v[pivot] : s1;
        y[at + 2] = divides ? s2 / v[pivot] : s2;
        y[at + 3] = divides ? s3 / v[pivot] : s3;
    }
}
