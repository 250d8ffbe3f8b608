package org.circuitlu.internal.solve;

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
                q = end(y[row] - one(v, p, y, c, q + 2), y, row, v, p + 1, c, q + 3, ending);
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
                q = end(y[row] - two(v, p, y, c, q + 2), y, row, v, p + 2, c, q + 4, ending);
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
                q = end(
                        y[row] - two(v, p, y, c, q + 2) - one(v, p + 2, y, c, q + 4),
                        y,
                        row,
                        v,
                        p + 3,
                        c,
                        q + 5,
                        ending);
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
                q = end(y[row] - four(v, p, y, c, q + 2), y, row, v, p + 4, c, q + 6, ending);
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
                q = end(
                        y[row] - four(v, p, y, c, q + 2) - four(v, p + 4, y, c, q + 6),
                        y,
                        row,
                        v,
                        p + 8,
                        c,
                        q + 10,
                        ending);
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
                q = end(y[row] - entry(v, y, c, q + 1), y, row, v, c, q + 3, ending);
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
                q = end(y[row] - entry(v, y, c, q + 1) - entry(v, y, c, q + 3), y, row, v, c, q + 5, ending);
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
                q = end(
                        y[row] - entry(v, y, c, q + 1) - entry(v, y, c, q + 3) - entry(v, y, c, q + 5),
                        y,
                        row,
                        v,
                        c,
                        q + 7,
                        ending);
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
                q = end(lessFour(y[row], v, y, c, q + 1), y, row, v, c, q + 9, ending);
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
                q = end(lessFour(lessFour(y[row], v, y, c, q + 1), v, y, c, q + 9), y, row, v, c, q + 17, ending);
            }
            return q;
        }
    };

    /** Runs the group whose first operand is {@code c[at]}, and returns where it ends. */
    abstract int run(int[] c, int at, double[] v, double[] y);

    static double one(double[] v, int p, double[] y, int[] c, int q) {
        return v[p] * y[c[q]];
    }

    static double two(double[] v, int p, double[] y, int[] c, int q) {
        return one(v, p, y, c, q) + one(v, p + 1, y, c, q + 1);
    }

    static double four(double[] v, int p, double[] y, int[] c, int q) {
        return two(v, p, y, c, q) + two(v, p + 2, y, c, q + 2);
    }

    private static double entry(double[] v, double[] y, int[] c, int q) {
        return y[c[q]] * v[c[q + 1]];
    }

    private static double lessFour(double rest, double[] v, double[] y, int[] c, int q) {
        return rest - entry(v, y, c, q) - entry(v, y, c, q + 2) - entry(v, y, c, q + 4) - entry(v, y, c, q + 6);
    }

    /** Stores a row's result as its ending says, and returns the place of the next operation. */
    private static int end(double rest, double[] y, int row, double[] v, int next, int[] c, int q, int ending) {
        if (ending == SolveProgram.DIVIDE) {
            y[row] = rest / v[next];
            return q;
        }
        return end(rest, y, row, v, c, q, ending);
    }

    private static int end(double rest, double[] y, int row, double[] v, int[] c, int q, int ending) {
        if (ending == SolveProgram.KEEP) {
            y[row] = rest;
            return q;
        }
        y[row] = rest / v[c[q]];
        return q + 1;
    }
}
