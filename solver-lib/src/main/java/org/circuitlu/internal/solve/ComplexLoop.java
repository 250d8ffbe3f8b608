package org.circuitlu.internal.solve;

/**
 * Like {@link RealLoop}, for the short rows of one complex vector. Here p counts doubles. The compiler loads each number
 * once for both parts of a product. Integer registers are scarce, so the ending waits in a double and the row is read last.
 */
enum ComplexLoop {
    DIVISIONS {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int q = at;
            do {
                divide(re[c[q]], im[c[q]], re, im, c[q], v, 2 * c[q + 1]);
                q += 2;
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double ending = SolveProgram.endingBefore(c, at);
            int q = at;
            do {
                int p = 2 * c[q + 1];
                double a0 = productRe(v, p, re, im, c[q + 2]);
                double b0 = productIm(v, p, re, im, c[q + 2]);
                int row = c[q];
                q = end(re[row] - a0, im[row] - b0, re, im, row, v, p + 2, c, q + 3, ending);
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double ending = SolveProgram.endingBefore(c, at);
            int q = at;
            do {
                int p = 2 * c[q + 1];
                double a0 = twoRe(v, p, re, im, c, q + 2);
                double b0 = twoIm(v, p, re, im, c, q + 2);
                int row = c[q];
                q = end(re[row] - a0, im[row] - b0, re, im, row, v, p + 4, c, q + 4, ending);
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double ending = SolveProgram.endingBefore(c, at);
            int q = at;
            do {
                int p = 2 * c[q + 1];
                double a0 = twoRe(v, p, re, im, c, q + 2);
                double b0 = twoIm(v, p, re, im, c, q + 2);
                double a1 = productRe(v, p + 4, re, im, c[q + 4]);
                double b1 = productIm(v, p + 4, re, im, c[q + 4]);
                int row = c[q];
                q = end(re[row] - a0 - a1, im[row] - b0 - b1, re, im, row, v, p + 6, c, q + 5, ending);
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double ending = SolveProgram.endingBefore(c, at);
            int q = at;
            do {
                int p = 2 * c[q + 1];
                double a0 = fourRe(v, p, re, im, c, q + 2);
                double b0 = fourIm(v, p, re, im, c, q + 2);
                int row = c[q];
                q = end(re[row] - a0, im[row] - b0, re, im, row, v, p + 8, c, q + 6, ending);
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double ending = SolveProgram.endingBefore(c, at);
            int q = at;
            do {
                int p = 2 * c[q + 1];
                double a0 = fourRe(v, p, re, im, c, q + 2);
                double b0 = fourIm(v, p, re, im, c, q + 2);
                double a1 = fourRe(v, p + 8, re, im, c, q + 6);
                double b1 = fourIm(v, p + 8, re, im, c, q + 6);
                int row = c[q];
                q = end(re[row] - a0 - a1, im[row] - b0 - b1, re, im, row, v, p + 16, c, q + 10, ending);
            } while (c[q] >= 0);
            return q;
        }
    };

    abstract int run(int[] c, int at, double[] v, double[] re, double[] im);

    static double productRe(double[] v, int p, double[] re, double[] im, int row) {
        return v[p] * re[row] - v[p + 1] * im[row];
    }

    static double productIm(double[] v, int p, double[] re, double[] im, int row) {
        return v[p] * im[row] + v[p + 1] * re[row];
    }

    static double twoRe(double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return productRe(v, p, re, im, c[q]) + productRe(v, p + 2, re, im, c[q + 1]);
    }

    static double twoIm(double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return productIm(v, p, re, im, c[q]) + productIm(v, p + 2, re, im, c[q + 1]);
    }

    static double fourRe(double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return twoRe(v, p, re, im, c, q) + twoRe(v, p + 4, re, im, c, q + 2);
    }

    static double fourIm(double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return twoIm(v, p, re, im, c, q) + twoIm(v, p + 4, re, im, c, q + 2);
    }

    /** y[row] = (a + b·i) / the pivot at p. */
    static void divide(double a, double b, double[] re, double[] im, int row, double[] v, int p) {
        double norm = v[p] * v[p] + v[p + 1] * v[p + 1];
        if (ComplexSolveKernel.hasReciprocal(norm)) {
            double reciprocal = 1 / norm;
            double c = v[p] * reciprocal;
            double d = v[p + 1] * reciprocal;
            re[row] = a * c + b * d;
            im[row] = b * c - a * d;
        } else {
            ComplexSolveKernel.divideCarefully(a, b, v[p], v[p + 1], re, im, row);
        }
    }

    /** Stores a row's result as its ending says, and returns the place of the next operation. */
    static int end(
            double a,
            double b,
            double[] re,
            double[] im,
            int row,
            double[] v,
            int next,
            int[] c,
            int q,
            double ending) {
        if (ending == SolveProgram.KEEP) {
            re[row] = a;
            im[row] = b;
            return q;
        } else if (ending == SolveProgram.DIVIDE) {
            divide(a, b, re, im, row, v, next);
            return q;
        }
        divide(a, b, re, im, row, v, 2 * c[q]);
        return q + 1;
    }
}
