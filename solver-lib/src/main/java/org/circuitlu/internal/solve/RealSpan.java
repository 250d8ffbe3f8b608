package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.SolveProgram.COUNT;
import static org.circuitlu.internal.solve.SolveProgram.INDEX;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_ROW;
import static org.circuitlu.internal.solve.SolveProgram.SECOND_VALUE;
import static org.circuitlu.internal.solve.SolveProgram.VALUE;

/**
 * The long operations on one real vector, in the order of their kinds. Each is a virtual method with nothing but its
 * loop: inside a larger method the compiler keeps array addresses out of registers, and the loop takes twice as long.
 */
enum RealSpan {
    FORWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double rest = y[code[at]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            for (int q = first, end = first + code[at + COUNT]; q < end; q += 8) {
                int p = q + toValue;
                rest -= (v[p] * y[c[q]] + v[p + 1] * y[c[q + 1]]) + (v[p + 2] * y[c[q + 2]] + v[p + 3] * y[c[q + 3]]);
                rest -= (v[p + 4] * y[c[q + 4]] + v[p + 5] * y[c[q + 5]])
                        + (v[p + 6] * y[c[q + 6]] + v[p + 7] * y[c[q + 7]]);
            }
            y[code[at]] = rest;
        }
    },
    BACKWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double rest = y[code[at]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            for (int q = first + code[at + COUNT] - 8; q >= first; q -= 8) {
                int p = q + toValue;
                rest -= (v[p] * y[c[q]] + v[p + 1] * y[c[q + 1]]) + (v[p + 2] * y[c[q + 2]] + v[p + 3] * y[c[q + 3]]);
                rest -= (v[p + 4] * y[c[q + 4]] + v[p + 5] * y[c[q + 5]])
                        + (v[p + 6] * y[c[q + 6]] + v[p + 7] * y[c[q + 7]]);
            }
            y[code[at]] = rest;
        }
    },
    TWO_FORWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double s0 = y[code[at]];
            double s1 = y[code[at + SECOND_ROW]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int toSecond = code[at + SECOND_VALUE] - first;
            for (int q = first, end = first + code[at + COUNT]; q < end; q += 8) {
                int p = q + toValue;
                int r = q + toSecond;
                double y0 = y[c[q]];
                double y1 = y[c[q + 1]];
                double y2 = y[c[q + 2]];
                double y3 = y[c[q + 3]];
                s0 -= (v[p] * y0 + v[p + 1] * y1) + (v[p + 2] * y2 + v[p + 3] * y3);
                s1 -= (v[r] * y0 + v[r + 1] * y1) + (v[r + 2] * y2 + v[r + 3] * y3);
                y0 = y[c[q + 4]];
                y1 = y[c[q + 5]];
                y2 = y[c[q + 6]];
                y3 = y[c[q + 7]];
                s0 -= (v[p + 4] * y0 + v[p + 5] * y1) + (v[p + 6] * y2 + v[p + 7] * y3);
                s1 -= (v[r + 4] * y0 + v[r + 5] * y1) + (v[r + 6] * y2 + v[r + 7] * y3);
            }
            y[code[at]] = s0;
            y[code[at + SECOND_ROW]] = s1;
        }
    },
    TWO_BACKWARD {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double s0 = y[code[at]];
            double s1 = y[code[at + SECOND_ROW]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int toSecond = code[at + SECOND_VALUE] - first;
            for (int q = first + code[at + COUNT] - 8; q >= first; q -= 8) {
                int p = q + toValue;
                int r = q + toSecond;
                double y0 = y[c[q]];
                double y1 = y[c[q + 1]];
                double y2 = y[c[q + 2]];
                double y3 = y[c[q + 3]];
                s0 -= (v[p] * y0 + v[p + 1] * y1) + (v[p + 2] * y2 + v[p + 3] * y3);
                s1 -= (v[r] * y0 + v[r + 1] * y1) + (v[r + 2] * y2 + v[r + 3] * y3);
                y0 = y[c[q + 4]];
                y1 = y[c[q + 5]];
                y2 = y[c[q + 6]];
                y3 = y[c[q + 7]];
                s0 -= (v[p + 4] * y0 + v[p + 5] * y1) + (v[p + 6] * y2 + v[p + 7] * y3);
                s1 -= (v[r + 4] * y0 + v[r + 5] * y1) + (v[r + 6] * y2 + v[r + 7] * y3);
            }
            y[code[at]] = s0;
            y[code[at + SECOND_ROW]] = s1;
        }
    },
    MULTIPLE {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double m = y[code[at]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int q = first;
            for (int end = first + code[at + COUNT] - 7; q < end; q += 8) {
                int p = q + toValue;
                y[c[q]] -= m * v[p];
                y[c[q + 1]] -= m * v[p + 1];
                y[c[q + 2]] -= m * v[p + 2];
                y[c[q + 3]] -= m * v[p + 3];
                y[c[q + 4]] -= m * v[p + 4];
                y[c[q + 5]] -= m * v[p + 5];
                y[c[q + 6]] -= m * v[p + 6];
                y[c[q + 7]] -= m * v[p + 7];
            }
            for (int left = code[at + COUNT] & 7; left > 0; left--, q++) {
                y[c[q]] -= m * v[q + toValue];
            }
        }
    },
    TWO_MULTIPLES {
        @Override
        void run(int[] code, int at, double[] v, int[] c, double[] y) {
            double m0 = y[code[at]];
            double m1 = y[code[at + SECOND_ROW]];
            int first = code[at + INDEX];
            int toValue = code[at + VALUE] - first;
            int toSecond = code[at + SECOND_VALUE] - first;
            for (int q = first, end = first + code[at + COUNT]; q < end; q += 4) {
                int p = q + toValue;
                int r = q + toSecond;
                y[c[q]] = y[c[q]] - m0 * v[p] - m1 * v[r];
                y[c[q + 1]] = y[c[q + 1]] - m0 * v[p + 1] - m1 * v[r + 1];
                y[c[q + 2]] = y[c[q + 2]] - m0 * v[p + 2] - m1 * v[r + 2];
                y[c[q + 3]] = y[c[q + 3]] - m0 * v[p + 3] - m1 * v[r + 3];
            }
        }
    };

    /** Does the operation whose first operand is {@code code[at]}; v and c are the factors' values and indices. */
    abstract void run(int[] code, int at, double[] v, int[] c, double[] y);
}
