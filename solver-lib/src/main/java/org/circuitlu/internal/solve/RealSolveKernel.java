package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.RealLoop.four;
import static org.circuitlu.internal.solve.RealLoop.one;
import static org.circuitlu.internal.solve.RealLoop.two;

import org.circuitlu.internal.kernel.Factors;

/** One real vector. It waits for indices and memory, not for arithmetic, so vector instructions would gain nothing. */
final class RealSolveKernel extends SolveKernel {
    RealSolveKernel(Factors factors) {
        super(factors, 1, 0);
    }

    @Override
    int runShort(WorkVector work, int[] code, int at, int kind) {
        return Loops.BY_KIND[kind].run(code, at, f.values(), work.re);
    }

    @Override
    void subtractRow(WorkVector work, int row, int[] c, int index, int value, int count, int pivot) {
        double[] y = work.re;
        double[] v = f.values();
        double rest = y[row];
        int k = 0;
        if (count >= 8) {
            int step = pivot == SolveProgram.BACKWARD ? -8 : 8;
            int end = step < 0 ? (count & 7) - 8 : count & ~7;
            k = step < 0 ? count - 8 : 0;
            do {
                rest = rest - four(v, value + k, y, c, index + k) - four(v, value + k + 4, y, c, index + k + 4);
                k += step;
            } while (k != end);
            k = step < 0 ? 0 : k;
        }
        if ((count & 4) != 0) {
            rest -= four(v, value + k, y, c, index + k);
            k += 4;
        }
        if ((count & 2) != 0) {
            rest -= two(v, value + k, y, c, index + k);
            k += 2;
        }
        if ((count & 1) != 0) {
            rest -= one(v, value + k, y, c, index + k);
        }
        y[row] = pivot < 0 ? rest : rest / v[pivot];
    }

    @Override
    void divide(WorkVector work, int row, int pivot) {
        double[] y = work.re;
        y[row] /= f.values()[pivot];
    }

    /** The compiler loads each index and each element of y once for both rows. */
    @Override
    void subtractTwoRows(WorkVector work, int first, int second, int index, int p0, int p1, int count, int mark) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        double s0 = y[first];
        double s1 = y[second];
        int step = mark == SolveProgram.BACKWARD ? -8 : 8;
        int end = step < 0 ? -8 : count;
        for (int k = step < 0 ? count - 8 : 0; k != end; k += step) {
            s0 -= four(v, p0 + k, y, c, index + k);
            s1 -= four(v, p1 + k, y, c, index + k);
            s0 -= four(v, p0 + k + 4, y, c, index + k + 4);
            s1 -= four(v, p1 + k + 4, y, c, index + k + 4);
        }
        y[first] = s0;
        y[second] = s1;
    }

    @Override
    void subtractMultiple(WorkVector work, int row, int index, int value, int count) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        double m = y[row];
        int q = index;
        int p = value;
        for (int end = index + count; q + 4 <= end; q += 4, p += 4) {
            spreadTwo(y, m, v, p, c, q);
            spreadTwo(y, m, v, p + 2, c, q + 2);
        }
        if ((count & 2) != 0) {
            spreadTwo(y, m, v, p, c, q);
            q += 2;
            p += 2;
        }
        if ((count & 1) != 0) {
            y[c[q]] -= m * v[p];
        }
    }

    @Override
    void subtractTwoMultiples(WorkVector work, int first, int second, int index, int p0, int p1, int count) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        double m0 = y[first];
        double m1 = y[second];
        for (int k = 0; k < count; k++) {
            int to = c[index + k];
            y[to] = y[to] - m0 * v[p0 + k] - m1 * v[p1 + k];
        }
    }

    private static void spreadTwo(double[] y, double m, double[] v, int p, int[] c, int q) {
        y[c[q]] -= m * v[p];
        y[c[q + 1]] -= m * v[p + 1];
    }

    private static final class Loops {
        static final RealLoop[] BY_KIND = RealLoop.values();
    }
}
