package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.ComplexLoop.fourIm;
import static org.circuitlu.internal.solve.ComplexLoop.fourRe;
import static org.circuitlu.internal.solve.ComplexLoop.productIm;
import static org.circuitlu.internal.solve.ComplexLoop.productRe;
import static org.circuitlu.internal.solve.ComplexLoop.twoIm;
import static org.circuitlu.internal.solve.ComplexLoop.twoRe;

import org.circuitlu.internal.kernel.Factors;

/** One complex vector; the twin of {@link ComplexBlockKernel}. */
final class ComplexSolveKernel extends SolveKernel {
    /** Between this and its reciprocal, a pivot's squared size has lost nothing to underflow or overflow. */
    private static final double SMALLEST_NORM = 1e-280;

    ComplexSolveKernel(Factors factors) {
        super(factors, 1, 0);
    }

    /** Whether a pivot of this squared size may be divided by through its reciprocal, with one real division. */
    static boolean hasReciprocal(double norm) {
        return norm > SMALLEST_NORM && norm < 1 / SMALLEST_NORM;
    }

    /** Smith's division, for any other: it never squares the divisor, and overflows only where the quotient does. */
    static void divideCarefully(double a, double b, double c, double d, double[] re, double[] im, int at) {
        if (Math.abs(c) >= Math.abs(d)) {
            double ratio = d / c;
            double divisor = c + d * ratio;
            re[at] = (a + b * ratio) / divisor;
            im[at] = (b - a * ratio) / divisor;
        } else {
            double ratio = c / d;
            double divisor = c * ratio + d;
            re[at] = (a * ratio + b) / divisor;
            im[at] = (b * ratio - a) / divisor;
        }
    }

    @Override
    int runShort(WorkVector y, int[] code, int at, int kind) {
        return kind <= SolveProgram.COLUMN
                ? Loops.SHORT[kind].run(code, at, f.values(), y.re, y.im)
                : subtractColumns(y.re, y.im, code, at, SolveProgram.lengthOfKind(kind - SolveProgram.COLUMN));
    }

    @Override
    void runLong(WorkVector y, int[] code, int at, int kind) {
        if (kind == SolveProgram.ROW || kind >= SolveProgram.MULTIPLE) {
            super.runLong(y, code, at, kind);
        } else {
            Loops.LONG[kind - SolveProgram.UNITS].run(code, at, f.values(), f.indices(), y.re, y.im);
        }
    }

    @Override
    void subtractRow(WorkVector y, int row, int[] c, int index, int value, int count, int pivot) {
        double[] v = f.values();
        double[] re = y.re;
        double[] im = y.im;
        double a = re[row];
        double b = im[row];
        boolean backward = pivot == SolveProgram.BACKWARD;
        for (int done = 0; done != (count & ~3); done += 4) {
            int k = backward ? backwardPlace(done, count) : done;
            a -= fourRe(v, 2 * (value + k), re, im, c, index + k);
            b -= fourIm(v, 2 * (value + k), re, im, c, index + k);
        }
        int k = backward ? count & 4 : count & ~3;
        if ((count & 2) != 0) {
            a -= twoRe(v, 2 * (value + k), re, im, c, index + k);
            b -= twoIm(v, 2 * (value + k), re, im, c, index + k);
            k += 2;
        }
        if ((count & 1) != 0) {
            a -= productRe(v, 2 * (value + k), re, im, c[index + k]);
            b -= productIm(v, 2 * (value + k), re, im, c[index + k]);
        }
        if (pivot < 0) {
            re[row] = a;
            im[row] = b;
        } else {
            ComplexLoop.divide(a, b, re, im, row, v, 2 * pivot);
        }
    }

    @Override
    void subtractMultiple(WorkVector y, int row, int index, int value, int count) {
        double[] v = f.values();
        int[] c = f.indices();
        double a = y.re[row];
        double b = y.im[row];
        for (int k = 0; k < count; k++) {
            double entryRe = v[2 * (value + k)];
            double entryIm = v[2 * (value + k) + 1];
            y.re[c[index + k]] -= entryRe * a - entryIm * b;
            y.im[c[index + k]] -= entryRe * b + entryIm * a;
        }
    }

    private int subtractColumns(double[] re, double[] im, int[] c, int at, int length) {
        double[] v = f.values();
        int ending = SolveProgram.endingBefore(c, at);
        int q = at;
        for (int row = c[q]; row >= 0; row = c[q]) {
            double a = re[row];
            double b = im[row];
            int end = q + 1 + 2 * length;
            for (q++; q < end; q += 2) {
                a -= productRe(v, 2 * c[q + 1], re, im, c[q]);
                b -= productIm(v, 2 * c[q + 1], re, im, c[q]);
            }
            q = ComplexLoop.end(a, b, re, im, row, v, 0, c, q, ending);
        }
        return q;
    }

    private static final class Loops {
        static final ComplexLoop[] SHORT = ComplexLoop.values();
        static final ComplexSpan[] LONG = ComplexSpan.values();
    }
}
