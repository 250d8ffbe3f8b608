package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Processor;

/**
 * Like {@link RealLoop}, for the short rows of one complex vector. Here p counts doubles. Integer registers are scarce,
 * so y's elements are loaded first, the ending waits in a double, and the row is read last.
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
            double divides = SolveProgram.divides(c, at) ? 1 : 0;
            int q = at;
            do {
                double x0 = re[c[q + 2]];
                double z0 = im[c[q + 2]];
                int p = 2 * c[q + 1];
                double a = v[p] * x0 - v[p + 1] * z0;
                double b = v[p] * z0 + v[p + 1] * x0;
                int row = c[q];
                store(re[row] - a, im[row] - b, re, im, row, v, p + 2, divides);
                q += 3;
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_TWO {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double divides = SolveProgram.divides(c, at) ? 1 : 0;
            int q = at;
            do {
                double x0 = re[c[q + 2]];
                double z0 = im[c[q + 2]];
                double x1 = re[c[q + 3]];
                double z1 = im[c[q + 3]];
                int p = 2 * c[q + 1];
                double a = dot(v[p], x0, v[p + 2], x1) - dot(v[p + 1], z0, v[p + 3], z1);
                double b = dot(v[p], z0, v[p + 2], z1) + dot(v[p + 1], x0, v[p + 3], x1);
                int row = c[q];
                store(re[row] - a, im[row] - b, re, im, row, v, p + 4, divides);
                q += 4;
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_THREE {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double divides = SolveProgram.divides(c, at) ? 1 : 0;
            int q = at;
            do {
                double x0 = re[c[q + 2]];
                double z0 = im[c[q + 2]];
                double x1 = re[c[q + 3]];
                double z1 = im[c[q + 3]];
                double x2 = re[c[q + 4]];
                double z2 = im[c[q + 4]];
                int p = 2 * c[q + 1];
                double a = dot(v[p], x0, v[p + 2], x1, v[p + 4], x2) - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2);
                double b = dot(v[p], z0, v[p + 2], z1, v[p + 4], z2) + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2);
                int row = c[q];
                store(re[row] - a, im[row] - b, re, im, row, v, p + 6, divides);
                q += 5;
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_FOUR {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double divides = SolveProgram.divides(c, at) ? 1 : 0;
            int q = at;
            do {
                double x0 = re[c[q + 2]];
                double z0 = im[c[q + 2]];
                double x1 = re[c[q + 3]];
                double z1 = im[c[q + 3]];
                double x2 = re[c[q + 4]];
                double z2 = im[c[q + 4]];
                double x3 = re[c[q + 5]];
                double z3 = im[c[q + 5]];
                int p = 2 * c[q + 1];
                double a = dot(v[p], x0, v[p + 2], x1, v[p + 4], x2, v[p + 6], x3)
                        - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2, v[p + 7], z3);
                double b = dot(v[p], z0, v[p + 2], z1, v[p + 4], z2, v[p + 6], z3)
                        + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2, v[p + 7], x3);
                int row = c[q];
                store(re[row] - a, im[row] - b, re, im, row, v, p + 8, divides);
                q += 6;
            } while (c[q] >= 0);
            return q;
        }
    },
    ROWS_OF_EIGHT {
        @Override
        int run(int[] c, int at, double[] v, double[] re, double[] im) {
            double divides = SolveProgram.divides(c, at) ? 1 : 0;
            int q = at;
            do {
                double x0 = re[c[q + 2]];
                double z0 = im[c[q + 2]];
                double x1 = re[c[q + 3]];
                double z1 = im[c[q + 3]];
                double x2 = re[c[q + 4]];
                double z2 = im[c[q + 4]];
                double x3 = re[c[q + 5]];
                double z3 = im[c[q + 5]];
                int p = 2 * c[q + 1];
                double a = dot(v[p], x0, v[p + 2], x1, v[p + 4], x2, v[p + 6], x3)
                        - dot(v[p + 1], z0, v[p + 3], z1, v[p + 5], z2, v[p + 7], z3);
                double b = dot(v[p], z0, v[p + 2], z1, v[p + 4], z2, v[p + 6], z3)
                        + dot(v[p + 1], x0, v[p + 3], x1, v[p + 5], x2, v[p + 7], x3);
                x0 = re[c[q + 6]];
                z0 = im[c[q + 6]];
                x1 = re[c[q + 7]];
                z1 = im[c[q + 7]];
                x2 = re[c[q + 8]];
                z2 = im[c[q + 8]];
                x3 = re[c[q + 9]];
                z3 = im[c[q + 9]];
                double a1 = dot(v[p + 8], x0, v[p + 10], x1, v[p + 12], x2, v[p + 14], x3)
                        - dot(v[p + 9], z0, v[p + 11], z1, v[p + 13], z2, v[p + 15], z3);
                double b1 = dot(v[p + 8], z0, v[p + 10], z1, v[p + 12], z2, v[p + 14], z3)
                        + dot(v[p + 9], x0, v[p + 11], x1, v[p + 13], x2, v[p + 15], x3);
                int row = c[q];
                store(re[row] - a - a1, im[row] - b - b1, re, im, row, v, p + 16, divides);
                q += 10;
            } while (c[q] >= 0);
            return q;
        }
    };

    abstract int run(int[] c, int at, double[] v, double[] re, double[] im);

    static double dot(double a, double x, double b, double y) {
        return Processor.fma(b, y, a * x);
    }

    static double dot(double a, double x, double b, double y, double c, double z) {
        return Processor.fma(c, z, dot(a, x, b, y));
    }

    static double dot(double a, double x, double b, double y, double c, double z, double d, double w) {
        return Processor.fma(d, w, dot(a, x, b, y, c, z));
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

    /** y[row] = a + b·i, over the pivot at p unless {@code divides} is 0. */
    static void store(double a, double b, double[] re, double[] im, int row, double[] v, int p, double divides) {
        if (divides == 0) {
            re[row] = a;
            im[row] = b;
        } else {
            divide(a, b, re, im, row, v, p);
        }
    }
}
