package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;

/** One real vector. It waits for indices and memory, not for arithmetic, so vector instructions would gain nothing. */
final class RealSolveKernel extends SolveKernel {
    RealSolveKernel(Factors factors) {
        super(factors, 1, 0);
    }

    @Override
    int runShort(WorkVector work, int[] code, int at, int kind) {
        return Loops.SHORT[kind].run(code, at, f.values(), work.re);
    }

    @Override
    void runLong(WorkVector work, int[] code, int at, int kind) {
        if (kind == SolveProgram.ROW) {
            super.runLong(work, code, at, kind);
        } else {
            Loops.LONG[kind - SolveProgram.UNITS].run(code, at, f.values(), f.indices(), work.re);
        }
    }

    @Override
    void subtractRow(WorkVector work, int row, int[] c, int index, int value, int count, int pivot) {
        double[] y = work.re;
        double[] v = f.values();
        double rest = y[row];
        int q = index;
        int p = value;
        if (count >= 8) {
            int step = pivot == SolveProgram.BACKWARD ? -8 : 8;
            int end = index + (step < 0 ? (count & 7) - 8 : count & ~7);
            q += step < 0 ? count - 8 : 0;
            p += q - index;
            do {
                rest -= (v[p] * y[c[q]] + v[p + 1] * y[c[q + 1]]) + (v[p + 2] * y[c[q + 2]] + v[p + 3] * y[c[q + 3]]);
                rest -= (v[p + 4] * y[c[q + 4]] + v[p + 5] * y[c[q + 5]])
                        + (v[p + 6] * y[c[q + 6]] + v[p + 7] * y[c[q + 7]]);
                q += step;
                p += step;
            } while (q != end);
            q = step < 0 ? index : q;
            p = step < 0 ? value : p;
        }
        if ((count & 4) != 0) {
            rest -= (v[p] * y[c[q]] + v[p + 1] * y[c[q + 1]]) + (v[p + 2] * y[c[q + 2]] + v[p + 3] * y[c[q + 3]]);
            q += 4;
            p += 4;
        }
        if ((count & 2) != 0) {
            rest -= v[p] * y[c[q]] + v[p + 1] * y[c[q + 1]];
            q += 2;
            p += 2;
        }
        if ((count & 1) != 0) {
            rest -= v[p] * y[c[q]];
        }
        y[row] = pivot < 0 ? rest : rest / v[pivot];
    }

    @Override
    void divide(WorkVector work, int row, int pivot) {
        work.re[row] /= f.values()[pivot];
    }

    @Override
    void subtractMultiple(WorkVector work, int row, int index, int value, int count) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        double m = y[row];
        int q = index;
        int p = value;
        for (int end = index + (count & ~3); q != end; q += 4, p += 4) {
            y[c[q]] -= m * v[p];
            y[c[q + 1]] -= m * v[p + 1];
            y[c[q + 2]] -= m * v[p + 2];
            y[c[q + 3]] -= m * v[p + 3];
        }
        if ((count & 2) != 0) {
            y[c[q]] -= m * v[p];
            y[c[q + 1]] -= m * v[p + 1];
            q += 2;
            p += 2;
        }
        if ((count & 1) != 0) {
            y[c[q]] -= m * v[p];
        }
    }

    /** Apart, so that solves with no plan do not load them. */
    private static final class Loops {
        static final RealLoop[] SHORT = RealLoop.values();
        static final RealSpan[] LONG = RealSpan.values();
    }
}
