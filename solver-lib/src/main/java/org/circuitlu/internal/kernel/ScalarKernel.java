package org.circuitlu.internal.kernel;

/** The twin of the vector kernel in plain Java: four scalars stand for a vector. */
final class ScalarKernel implements DenseKernel {
    private static final int LANES = 4;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int maxDepth() {
        return 4;
    }

    @Override
    public void updatePanel(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth) {
        for (int first = lane; first < lane + (wide ? 2 : 1) * LANES; first += LANES) {
            if (depth == 4) {
                solveTriangle(f, x, slot[source] + first, stride, source);
                updateByFour(f, x, slot, stride, first, source);
            } else {
                for (int row = source; row < source + depth; row++) {
                    updateByOne(f, x, slot, first, row);
                }
            }
        }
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

    private static void solveTriangle(Factors f, double[] x, int at, int stride, int source) {
        double[] v = f.values();
        for (int a = 0; a < 3; a++) {
            for (int b = a + 1; b < 4; b++) {
                double u = v[f.upperValue(source + a) + b - a - 1];
                for (int k = 0; k < LANES; k++) {
                    x[at + b * stride + k] -= x[at + a * stride + k] * u;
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
        double m0 = x[at];
        double m1 = x[at + 1];
        double m2 = x[at + 2];
        double m3 = x[at + 3];
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            double u = v[value + k];
            x[to] -= m0 * u;
            x[to + 1] -= m1 * u;
            x[to + 2] -= m2 * u;
            x[to + 3] -= m3 * u;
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
        double a0 = x[a];
        double a1 = x[a + 1];
        double a2 = x[a + 2];
        double a3 = x[a + 3];
        double b0 = x[b];
        double b1 = x[b + 1];
        double b2 = x[b + 2];
        double b3 = x[b + 3];
        double c0 = x[c];
        double c1 = x[c + 1];
        double c2 = x[c + 2];
        double c3 = x[c + 3];
        double d0 = x[d];
        double d1 = x[d + 1];
        double d2 = x[d + 2];
        double d3 = x[d + 3];
        for (int k = 0, count = f.upperCount(source + 3); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            double u0 = v[p0 + k];
            double u1 = v[p1 + k];
            double u2 = v[p2 + k];
            double u3 = v[p3 + k];
            x[to] -= a0 * u0 + b0 * u1 + c0 * u2 + d0 * u3;
            x[to + 1] -= a1 * u0 + b1 * u1 + c1 * u2 + d1 * u3;
            x[to + 2] -= a2 * u0 + b2 * u1 + c2 * u2 + d2 * u3;
            x[to + 3] -= a3 * u0 + b3 * u1 + c3 * u2 + d3 * u3;
        }
    }
}
