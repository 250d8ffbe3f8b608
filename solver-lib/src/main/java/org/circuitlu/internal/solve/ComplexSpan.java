package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.ComplexLoop.dot;
import static org.circuitlu.internal.solve.SolveProgram.COUNT;
import static org.circuitlu.internal.solve.SolveProgram.INDEX;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_ROW;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_VALUE;
import static org.circuitlu.internal.solve.SolveProgram.VALUE;

/**
 * Like {@link RealSpan}, for the long rows of one complex vector. The loops take half a unit at a time: a step of 4
 * within a unit alternates with the step that completes the stride from unit to unit.
 */
final class ComplexSpan {
    private ComplexSpan() {}

    /** Subtracts one row's units; the stride is 8 forward and −8 backward. */
    static void oneRow(int[] code, int at, int stride, double[] v, int[] c, double[] re, double[] im) {
        double a = re[code[at]];
        double b = im[code[at]];
        int toValue = code[at + VALUE] - code[at + INDEX];
        int q = start(code, at, stride);
        for (int step = 4, end = q + code[at + COUNT] / 8 * stride; q != end; q += step, step = stride - step) {
            double x0 = re[c[q]];
            double z0 = im[c[q]];
            double x1 = re[c[q + 1]];
            double z1 = im[c[q + 1]];
            double x2 = re[c[q + 2]];
            double z2 = im[c[q + 2]];
            double x3 = re[c[q + 3]];
            double z3 = im[c[q + 3]];
            int p = 2 * (q + toValue);
            a -= dot(v[p], x0, v[p + 2], x1, v[p + 4], x2, v[p + 6], x3)
                    - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2, v[p + 7], z3);
            b -= dot(v[p], z0, v[p + 2], z1, v[p + 4], z2, v[p + 6], z3)
                    + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2, v[p + 7], x3);
        }
        re[code[at]] = a;
        im[code[at]] = b;
    }

    /** The same for two rows with the same columns. */
    static void twoRows(int[] code, int at, int stride, double[] v, int[] c, double[] re, double[] im) {
        double a0 = re[code[at]];
        double b0 = im[code[at]];
        double a1 = re[code[at + SECOND_ROW]];
        double b1 = im[code[at + SECOND_ROW]];
        int toValue = code[at + VALUE] - code[at + INDEX];
        int toSecond = code[at + SECOND_VALUE] - code[at + INDEX];
        int q = start(code, at, stride);
        for (int step = 4, end = q + code[at + COUNT] / 8 * stride; q != end; q += step, step = stride - step) {
            double x0 = re[c[q]];
            double z0 = im[c[q]];
            double x1 = re[c[q + 1]];
            double z1 = im[c[q + 1]];
            double x2 = re[c[q + 2]];
            double z2 = im[c[q + 2]];
            double x3 = re[c[q + 3]];
            double z3 = im[c[q + 3]];
            int p = 2 * (q + toValue);
            a0 -= dot(v[p], x0, v[p + 2], x1, v[p + 4], x2, v[p + 6], x3)
                    - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2, v[p + 7], z3);
            b0 -= dot(v[p], z0, v[p + 2], z1, v[p + 4], z2, v[p + 6], z3)
                    + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2, v[p + 7], x3);
            p = 2 * (q + toSecond);
            a1 -= dot(v[p], x0, v[p + 2], x1, v[p + 4], x2, v[p + 6], x3)
                    - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2, v[p + 7], z3);
            b1 -= dot(v[p], z0, v[p + 2], z1, v[p + 4], z2, v[p + 6], z3)
                    + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2, v[p + 7], x3);
        }
        re[code[at]] = a0;
        im[code[at]] = b0;
        re[code[at + SECOND_ROW]] = a1;
        im[code[at + SECOND_ROW]] = b1;
    }

    private static int start(int[] code, int at, int stride) {
        return code[at + INDEX] + (stride < 0 ? code[at + COUNT] - 8 : 0);
    }
}
