package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.SolveProgram.DIVIDE;
import static org.circuitlu.internal.solve.SolveProgram.KEEP;

/**
 * The loops over groups of short operations for one real vector, in the order of their kinds. Three things make them
 * fast. Each length is written out, so a row needs no inner loop and few range checks. A loop looks for the end of its
 * group instead of counting, which spares it a long prologue. And the loops are virtual methods, so the compiler cannot
 * merge them into one, where they would run out of registers.
 */
enum RealLoop {
    DIVISIONS {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                y[row] /= v[c[q + 1]];
                q += 2;
            }
            return q;
        }
    },
    ROWS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = c[q + 1];
                double rest = y[row] - v[p] * y[c[q + 2]];
                q += 3;
                y[row] = ending == KEEP ? rest : ending == DIVIDE ? rest / v[p + 1] : rest / v[c[q++]];
            }
            return q;
        }
    },
    ROWS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = c[q + 1];
                double rest = y[row] - (v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]]);
                q += 4;
                y[row] = ending == KEEP ? rest : ending == DIVIDE ? rest / v[p + 2] : rest / v[c[q++]];
            }
            return q;
        }
    },
    ROWS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = c[q + 1];
                double rest = y[row] - (v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]]) - v[p + 2] * y[c[q + 4]];
                q += 5;
                y[row] = ending == KEEP ? rest : ending == DIVIDE ? rest / v[p + 3] : rest / v[c[q++]];
            }
            return q;
        }
    },
    ROWS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = c[q + 1];
                double rest = y[row]
                        - ((v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]])
                                + (v[p + 2] * y[c[q + 4]] + v[p + 3] * y[c[q + 5]]));
                q += 6;
                y[row] = ending == KEEP ? rest : ending == DIVIDE ? rest / v[p + 4] : rest / v[c[q++]];
            }
            return q;
        }
    },
    ROWS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = c[q + 1];
                double rest = y[row]
                        - ((v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]])
                                + (v[p + 2] * y[c[q + 4]] + v[p + 3] * y[c[q + 5]]));
                rest -= (v[p + 4] * y[c[q + 6]] + v[p + 5] * y[c[q + 7]])
                        + (v[p + 6] * y[c[q + 8]] + v[p + 7] * y[c[q + 9]]);
                q += 10;
                y[row] = ending == KEEP ? rest : ending == DIVIDE ? rest / v[p + 8] : rest / v[c[q++]];
            }
            return q;
        }
    },
    COLUMNS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]];
                q += 3;
                y[row] = ending == KEEP ? rest : rest / v[c[q++]];
            }
            return q;
        }
    },
    COLUMNS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                q += 5;
                y[row] = ending == KEEP ? rest : rest / v[c[q++]];
            }
            return q;
        }
    },
    COLUMNS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]];
                q += 7;
                y[row] = ending == KEEP ? rest : rest / v[c[q++]];
            }
            return q;
        }
    },
    COLUMNS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]] - y[c[q + 7]] * v[c[q + 8]];
                q += 9;
                y[row] = ending == KEEP ? rest : rest / v[c[q++]];
            }
            return q;
        }
    },
    COLUMNS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]] - y[c[q + 7]] * v[c[q + 8]];
                rest = rest - y[c[q + 9]] * v[c[q + 10]] - y[c[q + 11]] * v[c[q + 12]];
                rest = rest - y[c[q + 13]] * v[c[q + 14]] - y[c[q + 15]] * v[c[q + 16]];
                q += 17;
                y[row] = ending == KEEP ? rest : rest / v[c[q++]];
            }
            return q;
        }
    };

    /** Runs the group whose first operand is {@code c[at]}, and returns where it ends. */
    abstract int run(int[] c, int at, double[] v, double[] y);
}
