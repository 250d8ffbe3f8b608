package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.ComplexLoop.fourIm;
import static org.circuitlu.internal.solve.ComplexLoop.fourRe;
import static org.circuitlu.internal.solve.SolveProgram.COUNT;
import static org.circuitlu.internal.solve.SolveProgram.INDEX;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_ROW;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_VALUE;
import static org.circuitlu.internal.solve.SolveProgram.VALUE;

/** Like {@link RealSpan}, for the long rows of one complex vector. */
enum ComplexSpan {
    FORWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] re, double[] im) {
            double a = re[code[at]];
            double b = im[code[at]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            for (int q = first, end = first + code[at + COUNT]; q < end; q += 4) {
                int p = 2 * (q + toValue);
                a -= fourRe(v, p, re, im, c, q);
                b -= fourIm(v, p, re, im, c, q);
            }
            re[code[at]] = a;
            im[code[at]] = b;
        }
    },
    BACKWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] re, double[] im) {
            double a = re[code[at]];
            double b = im[code[at]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            for (int q = first + code[at + COUNT] - 8; q >= first; q -= 8) {
                int p = 2 * (q + toValue);
                a -= fourRe(v, p, re, im, c, q);
                b -= fourIm(v, p, re, im, c, q);
                a -= fourRe(v, p + 8, re, im, c, q + 4);
                b -= fourIm(v, p + 8, re, im, c, q + 4);
            }
            re[code[at]] = a;
            im[code[at]] = b;
        }
    },
    TWO_FORWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] re, double[] im) {
            double a0 = re[code[at]];
            double b0 = im[code[at]];
            double a1 = re[code[at + SECOND_ROW]];
            double b1 = im[code[at + SECOND_ROW]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int toSecond = code[at + SECOND_VALUE] - first;
            for (int q = first, end = first + code[at + COUNT]; q < end; q += 4) {
                int p = 2 * (q + toValue);
                int r = 2 * (q + toSecond);
                a0 -= fourRe(v, p, re, im, c, q);
                b0 -= fourIm(v, p, re, im, c, q);
                a1 -= fourRe(v, r, re, im, c, q);
                b1 -= fourIm(v, r, re, im, c, q);
            }
            re[code[at]] = a0;
            im[code[at]] = b0;
            re[code[at + SECOND_ROW]] = a1;
            im[code[at + SECOND_ROW]] = b1;
        }
    },
    TWO_BACKWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] re, double[] im) {
            double a0 = re[code[at]];
            double b0 = im[code[at]];
            double a1 = re[code[at + SECOND_ROW]];
            double b1 = im[code[at + SECOND_ROW]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int toSecond = code[at + SECOND_VALUE] - first;
            for (int q = first + code[at + COUNT] - 8; q >= first; q -= 8) {
                int p = 2 * (q + toValue);
                int r = 2 * (q + toSecond);
                a0 -= fourRe(v, p, re, im, c, q);
                b0 -= fourIm(v, p, re, im, c, q);
                a1 -= fourRe(v, r, re, im, c, q);
                b1 -= fourIm(v, r, re, im, c, q);
                a0 -= fourRe(v, p + 8, re, im, c, q + 4);
                b0 -= fourIm(v, p + 8, re, im, c, q + 4);
                a1 -= fourRe(v, r + 8, re, im, c, q + 4);
                b1 -= fourIm(v, r + 8, re, im, c, q + 4);
            }
            re[code[at]] = a0;
            im[code[at]] = b0;
            re[code[at + SECOND_ROW]] = a1;
            im[code[at + SECOND_ROW]] = b1;
        }
    };

    abstract void run(int[] code, int at, double[] v, int[] c, double[] re, double[] im);
}
