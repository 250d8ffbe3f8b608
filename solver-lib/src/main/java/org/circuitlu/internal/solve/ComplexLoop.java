package org.circuitlu.internal.solve;

/**
 * Like {@link RealLoop}, for the short rows of one complex vector. Here p counts doubles. The compiler loads each number
 * once for both parts of a product.
 */
enum ComplexLoop {
    DIVISIONS {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                divide(re[row], im[row], re, im, row, v, 2 * c[q + 1]);
                q += 2;
            }
            return q;
        }
    },
    ROWS_OF_ONE {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = 2 * c[q + 1];
                double a = re[row] - productRe(v, p, re, im, c[q + 2]);
                double b = im[row] - productIm(v, p, re, im, c[q + 2]);
                q = end(a, b, re, im, row, v, p + 2, c, q + 3, ending);
            }
            return q;
        }
    },
    ROWS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = 2 * c[q + 1];
                double a = re[row] - productRe(v, p, re, im, c[q + 2]) - productRe(v, p + 2, re, im, c[q + 3]);
                double b = im[row] - productIm(v, p, re, im, c[q + 2]) - productIm(v, p + 2, re, im, c[q + 3]);
                q = end(a, b, re, im, row, v, p + 4, c, q + 4, ending);
            }
            return q;
        }
    },
    ROWS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = 2 * c[q + 1];
                double a = re[row]
                        - productRe(v, p, re, im, c[q + 2])
                        - productRe(v, p + 2, re, im, c[q + 3])
                        - productRe(v, p + 4, re, im, c[q + 4]);
                double b = im[row]
                        - productIm(v, p, re, im, c[q + 2])
                        - productIm(v, p + 2, re, im, c[q + 3])
                        - productIm(v, p + 4, re, im, c[q + 4]);
                q = end(a, b, re, im, row, v, p + 6, c, q + 5, ending);
            }
            return q;
        }
    },
    ROWS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = 2 * c[q + 1];
                double a = lessFourRe(re[row], v, p, re, im, c, q + 2);
                double b = lessFourIm(im[row], v, p, re, im, c, q + 2);
                q = end(a, b, re, im, row, v, p + 8, c, q + 6, ending);
            }
            return q;
        }
    },
    ROWS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            int ending = SolveProgram.endingBefore(c, at);
            int q = at;
            for (int row = c[q]; row >= 0; row = c[q]) {
                int p = 2 * c[q + 1];
                double a = lessFourRe(lessFourRe(re[row], v, p, re, im, c, q + 2), v, p + 8, re, im, c, q + 6);
                double b = lessFourIm(lessFourIm(im[row], v, p, re, im, c, q + 2), v, p + 8, re, im, c, q + 6);
                q = end(a, b, re, im, row, v, p + 16, c, q + 10, ending);
            }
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

    static double lessTwoRe(double rest, double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return rest - productRe(v, p, re, im, c[q]) - productRe(v, p + 2, re, im, c[q + 1]);
    }

    static double lessTwoIm(double rest, double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return rest - productIm(v, p, re, im, c[q]) - productIm(v, p + 2, re, im, c[q + 1]);
    }

    static double lessFourRe(double rest, double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return lessTwoRe(lessTwoRe(rest, v, p, re, im, c, q), v, p + 4, re, im, c, q + 2);
    }

    static double lessFourIm(double rest, double[] v, int p, double[] re, double[] im, int[] c, int q) {
        return lessTwoIm(lessTwoIm(rest, v, p, re, im, c, q), v, p + 4, re, im, c, q + 2);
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
            double a, double b, double[] re, double[] im, int row, double[] v, int next, int[] c, int q, int ending) {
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
