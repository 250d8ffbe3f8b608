package org.circuitlu.internal.solve;

import static org.circuitlu.internal.kernel.Processor.fma;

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
        int stride = (kind - SolveProgram.UNITS & 1) == 0 ? 8 : -8;
        if (kind == SolveProgram.ROW || kind >= SolveProgram.MULTIPLE) {
            super.runLong(y, code, at, kind);
        } else if (kind < SolveProgram.TWO_ROWS) {
            ComplexSpan.oneRow(code, at, stride, f.values(), f.indices(), y.re, y.im);
        } else {
            ComplexSpan.twoRows(code, at, stride, f.values(), f.indices(), y.re, y.im);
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
        for (int done = 0; done < count; done += 4) {
            // Adding to −0 changes nothing, so these are the sums of ComplexLoop.dot.
            double reRe = -0.0;
            double imIm = -0.0;
            double reIm = -0.0;
            double imRe = -0.0;
            int k = backward ? backwardPlace(done, count) : done;
            for (int end = k + Math.min(4, count - done); k != end; k++) {
                int p = 2 * (value + k);
                reRe = fma(v[p], re[c[index + k]], reRe);
                imIm = fma(v[p + 1], im[c[index + k]], imIm);
                reIm = fma(v[p], im[c[index + k]], reIm);
                imRe = fma(v[p + 1], re[c[index + k]], imRe);
            }
            a -= reRe - imIm;
            b -= reIm + imRe;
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
        double divides = SolveProgram.divides(c, at) ? 1 : 0;
        int q = at;
        for (int row = c[q]; row >= 0; row = c[q]) {
            double a = re[row];
            double b = im[row];
            int end = q + 1 + 2 * length;
            for (q++; q < end; q += 2) {
                int p = 2 * c[q + 1];
                a -= v[p] * re[c[q]] - v[p + 1] * im[c[q]];
                b -= v[p] * im[c[q]] + v[p + 1] * re[c[q]];
            }
            ComplexLoop.store(a, b, re, im, row, v, 2 * c[q++], divides);
        }
        return q;
    }

    private static final class Loops {
        static final ComplexLoop[] SHORT = ComplexLoop.values();
    }
}
