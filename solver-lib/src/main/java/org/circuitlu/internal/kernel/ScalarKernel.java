package org.circuitlu.internal.kernel;

import static org.circuitlu.internal.kernel.Processor.fma;

/** The twin of the vector kernel in plain Java. It takes four lanes at a time, and rounds each as that one does. */
final class ScalarKernel implements DenseKernel {
    static final int LANES = 4;

    private final int lanes;

    /** Creates a twin for vectors of this many lanes, a multiple of {@link #LANES}. */
    ScalarKernel(int lanes) {
        this.lanes = lanes;
    }

    @Override
    public void updatePanel(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth) {
        for (int first = lane; first < lane + (wide ? 2 : 1) * lanes; first += LANES) {
            if (isZero(x, slot[source] + first, stride, depth)) {
                continue;
            }
            int row = source;
            for (; row + 4 <= source + depth; row += 4) {
                solveTriangle(f, x, slot[row] + first, stride, row);
                updateByFour(f, x, slot, stride, first, row);
            }
            for (; row < source + depth; row++) {
                updateByOne(f, x, slot, first, row);
            }
        }
    }

    @Override
    public void updateComplexPanel(Factors f, double[] x, int[] slot, int source, int depth) {
        for (int row = source; row < source + depth; row++) {
            for (int lane = 0; lane < lanes; lane += 2) {
                updateComplexPair(f, x, slot, lane, row);
            }
        }
    }

    @Override
    public double largestTerm(double[] upperBound, int[] columns, int count, double[] x, int start, int stride) {
        double largest = 0;
        for (int lane = 0; lane < stride; lane += LANES) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = 0, at = start + lane; k < count; k++, at += stride) {
                double sum = upperBound[columns[k]];
                s0 = fma(Math.abs(x[at]), sum, s0);
                s1 = fma(Math.abs(x[at + 1]), sum, s1);
                s2 = fma(Math.abs(x[at + 2]), sum, s2);
                s3 = fma(Math.abs(x[at + 3]), sum, s3);
            }
            largest = Math.max(largest, Math.max(Math.max(s0, s1), Math.max(s2, s3)));
        }
        return largest;
    }

    @Override
    public double largest(double[] x, int from, int to) {
        return largest(x, from, to, 0);
    }

    @Override
    public boolean keepSize(double[] x, int start, int count, int copies, double ratio) {
        return eachKeepsSize(x, start, start + count, copies - start, ratio);
    }

    /** Without their signs, doubles are ordered as their bits are, with NaN on top; and integers compare faster. */
    static double largest(double[] x, int from, int to, long leastBits) {
        long bits = leastBits;
        for (int k = from; k < to; k++) {
            bits = Math.max(bits, Double.doubleToRawLongBits(x[k]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(bits);
    }

    static boolean eachKeepsSize(double[] x, int from, int to, int distance, double ratio) {
        double share = 1 / ratio;
        for (int k = from; k < to; k++) {
            if (!(x[k] != 0 && Math.abs(x[k]) * share <= Math.abs(x[k + distance]))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void updateRow(Factors f, double[] t, int source, int depth) {
        double[] v = f.values();
        int end = f.upperCount(source) + 1;
        int done = 0;
        for (; done + 4 <= depth; done += 4) {
            solveRowTriangle(f, t, source, done);
            int u0 = f.upperValue(source + done) - done - 1;
            int u1 = f.upperValue(source + done + 1) - done - 2;
            int u2 = f.upperValue(source + done + 2) - done - 3;
            int u3 = f.upperValue(source + done + 3) - done - 4;
            double m0 = t[done];
            double m1 = t[done + 1];
            double m2 = t[done + 2];
            double m3 = t[done + 3];
            for (int k = done + 4; k < end; k++) {
                t[k] = t[k] - m0 * v[u0 + k] - m1 * v[u1 + k] - m2 * v[u2 + k] - m3 * v[u3 + k];
            }
        }
        for (; done < depth; done++) {
            int u = f.upperValue(source + done) - done - 1;
            double multiplier = t[done];
            for (int k = done + 1; k < end; k++) {
                t[k] -= multiplier * v[u + k];
            }
        }
    }

    /** Makes {@code t[done .. done + 3]} the multipliers of the supernode's next four rows. */
    static void solveRowTriangle(Factors f, double[] t, int source, int done) {
        double[] v = f.values();
        int u0 = f.upperValue(source + done);
        int u1 = f.upperValue(source + done + 1);
        int u2 = f.upperValue(source + done + 2);
        double m0 = t[done];
        double m1 = t[done + 1] - m0 * v[u0];
        double m2 = t[done + 2] - m0 * v[u0 + 1] - m1 * v[u1];
        t[done + 1] = m1;
        t[done + 2] = m2;
        t[done + 3] = t[done + 3] - m0 * v[u0 + 2] - m1 * v[u1 + 1] - m2 * v[u2];
    }

    /** Whether four lanes have no multiplier, as many in a wide panel have not. */
    private static boolean isZero(double[] x, int start, int stride, int depth) {
        for (int at = start + (depth - 1) * stride; at >= start; at -= stride) {
            if (x[at] != 0 || x[at + 1] != 0 || x[at + 2] != 0 || x[at + 3] != 0) {
                return false;
            }
        }
        return true;
    }

    private void updateComplexPair(Factors f, double[] x, int[] slot, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int value = 2 * f.upperValue(source);
        int at = slot[source] + lane;
        double re0 = x[at];
        double re1 = x[at + 1];
        double im0 = x[at + lanes];
        double im1 = x[at + lanes + 1];
        boolean unused = re0 == 0 && re1 == 0 && im0 == 0 && im1 == 0;
        for (int k = 0, count = unused ? 0 : f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            double c = -v[value + 2 * k];
            double d = v[value + 2 * k + 1];
            x[to] = fma(im0, d, fma(re0, c, x[to]));
            x[to + 1] = fma(im1, d, fma(re1, c, x[to + 1]));
            x[to + lanes] = fma(re0, -d, fma(im0, c, x[to + lanes]));
            x[to + lanes + 1] = fma(re1, -d, fma(im1, c, x[to + lanes + 1]));
        }
    }

    private static void solveTriangle(Factors f, double[] x, int at, int stride, int source) {
        double[] v = f.values();
        for (int a = 0; a < 3; a++) {
            for (int b = a + 1; b < 4; b++) {
                double u = v[f.upperValue(source + a) + b - a - 1];
                for (int k = 0; k < LANES; k++) {
                    x[at + b * stride + k] = fma(x[at + a * stride + k], -u, x[at + b * stride + k]);
                }
            }
        }
    }

    private static void updateByOne(Factors f, double[] x, int[] slot, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int value = f.upperValue(source);
        int at = slot[source] + lane;
        double m0 = -x[at];
        double m1 = -x[at + 1];
        double m2 = -x[at + 2];
        double m3 = -x[at + 3];
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            double u = v[value + k];
            x[to] = fma(m0, u, x[to]);
            x[to + 1] = fma(m1, u, x[to + 1]);
            x[to + 2] = fma(m2, u, x[to + 2]);
            x[to + 3] = fma(m3, u, x[to + 3]);
        }
    }

    private static void updateByFour(Factors f, double[] x, int[] slot, int stride, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 3);
        int p0 = f.upperValue(source) + 3;
        int p1 = f.upperValue(source + 1) + 2;
        int p2 = f.upperValue(source + 2) + 1;
        int p3 = f.upperValue(source + 3);
        int a = slot[source] + lane;
        int b = a + stride;
        int c = b + stride;
        int d = c + stride;
        double a0 = -x[a];
        double a1 = -x[a + 1];
        double a2 = -x[a + 2];
        double a3 = -x[a + 3];
        double b0 = -x[b];
        double b1 = -x[b + 1];
        double b2 = -x[b + 2];
        double b3 = -x[b + 3];
        double c0 = -x[c];
        double c1 = -x[c + 1];
        double c2 = -x[c + 2];
        double c3 = -x[c + 3];
        double d0 = -x[d];
        double d1 = -x[d + 1];
        double d2 = -x[d + 2];
        double d3 = -x[d + 3];
        for (int k = 0, count = f.upperCount(source + 3); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            double u0 = v[p0 + k];
            double u1 = v[p1 + k];
            double u2 = v[p2 + k];
            double u3 = v[p3 + k];
            x[to] = fma(d0, u3, fma(c0, u2, fma(b0, u1, fma(a0, u0, x[to]))));
            x[to + 1] = fma(d1, u3, fma(c1, u2, fma(b1, u1, fma(a1, u0, x[to + 1]))));
            x[to + 2] = fma(d2, u3, fma(c2, u2, fma(b2, u1, fma(a2, u0, x[to + 2]))));
            x[to + 3] = fma(d3, u3, fma(c3, u2, fma(b3, u1, fma(a3, u0, x[to + 3]))));
        }
    }
}
