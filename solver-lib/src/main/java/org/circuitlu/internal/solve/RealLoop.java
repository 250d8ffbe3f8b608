package org.circuitlu.internal.solve;

/**
 * The loops over groups of short operations for one real vector, in the order of their kinds. Three things make them
 * fast. Each length is written out, so a row needs no inner loop and few range checks. A loop has a fixed stride and a
 * known end, so the program's own range is checked once. And the loops are virtual methods, so the compiler cannot
 * merge them into one, where they would run out of registers.
 */
enum RealLoop {
    DIVISIONS {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 2) {
                int row = c[q];
                y[row] /= v[c[q + 1]];
            }
            return end;
        }
    },
    ROWS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 3) {
                int row = c[q];
                int p = c[q + 1];
                double rest = y[row] - v[p] * y[c[q + 2]];
                y[row] = divides ? rest / v[p + 1] : rest;
            }
            return end;
        }
    },
    ROWS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 4) {
                int row = c[q];
                int p = c[q + 1];
                double rest = y[row] - (v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]]);
                y[row] = divides ? rest / v[p + 2] : rest;
            }
            return end;
        }
    },
    ROWS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 5) {
                int row = c[q];
                int p = c[q + 1];
                double rest = y[row] - (v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]]) - v[p + 2] * y[c[q + 4]];
                y[row] = divides ? rest / v[p + 3] : rest;
            }
            return end;
        }
    },
    ROWS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 6) {
                int row = c[q];
                int p = c[q + 1];
                double rest = y[row]
                        - ((v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]])
                                + (v[p + 2] * y[c[q + 4]] + v[p + 3] * y[c[q + 5]]));
                y[row] = divides ? rest / v[p + 4] : rest;
            }
            return end;
        }
    },
    ROWS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 10) {
                int row = c[q];
                int p = c[q + 1];
                double rest = y[row]
                        - ((v[p] * y[c[q + 2]] + v[p + 1] * y[c[q + 3]])
                                + (v[p + 2] * y[c[q + 4]] + v[p + 3] * y[c[q + 5]]));
                rest -= (v[p + 4] * y[c[q + 6]] + v[p + 5] * y[c[q + 7]])
                        + (v[p + 6] * y[c[q + 8]] + v[p + 7] * y[c[q + 9]]);
                y[row] = divides ? rest / v[p + 8] : rest;
            }
            return end;
        }
    },
    COLUMNS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 4) {
                int row = c[q];
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]];
                y[row] = divides ? rest / v[c[q + 3]] : rest;
            }
            return end;
        }
    },
    COLUMNS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 6) {
                int row = c[q];
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                y[row] = divides ? rest / v[c[q + 5]] : rest;
            }
            return end;
        }
    },
    COLUMNS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 8) {
                int row = c[q];
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]];
                y[row] = divides ? rest / v[c[q + 7]] : rest;
            }
            return end;
        }
    },
    COLUMNS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 10) {
                int row = c[q];
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]] - y[c[q + 7]] * v[c[q + 8]];
                y[row] = divides ? rest / v[c[q + 9]] : rest;
            }
            return end;
        }
    },
    COLUMNS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] y) {
            boolean divides = SolveProgram.divides(c, at);
            int end = SolveProgram.end(c, at);
            for (int q = at; q < end; q += 18) {
                int row = c[q];
                double rest = y[row] - y[c[q + 1]] * v[c[q + 2]] - y[c[q + 3]] * v[c[q + 4]];
                rest = rest - y[c[q + 5]] * v[c[q + 6]] - y[c[q + 7]] * v[c[q + 8]];
                rest = rest - y[c[q + 9]] * v[c[q + 10]] - y[c[q + 11]] * v[c[q + 12]];
                rest = rest - y[c[q + 13]] * v[c[q + 14]] - y[c[q + 15]] * v[c[q + 16]];
                y[row] = divides ? rest / v[c[q + 17]] : rest;
            }
            return end;
        }
    };

    /** Runs the group whose first operand is {@code c[at]}, and returns where it ends. */
    abstract int run(int[] c, int at, double[] v, double[] y);
}
