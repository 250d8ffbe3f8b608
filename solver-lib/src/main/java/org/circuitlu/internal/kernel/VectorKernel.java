package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The dense kernel on the Vector API. A few source rows' multipliers stay in registers while their columns stream by;
 * each U value is broadcast, and each scatter is a whole-vector store. The loops are written out for each depth and
 * width, because vectors stay in registers only as local variables of one method.
 */
final class VectorKernel implements DenseKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int maxDepth() {
        // Eight rows' multipliers need 16 registers of their own, which only AVX-512 has to spare.
        return LANES >= 8 ? 8 : 4;
    }

    @Override
    public void updatePanel(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth) {
        if (wide && depth == 8) {
            updateByFour(f, x, slot, stride, lane, true, source, 4, 4);
            solveTriangle(f, x, slot[source + 4], stride, source + 4, 4);
            solveTriangle(f, x, slot[source + 4] + LANES, stride, source + 4, 4);
            wideByEight(f, x, slot, source);
            return;
        }
        for (int first = source; first < source + depth; first += 4) {
            int rows = Math.min(4, source + depth - first);
            if (rows > 1) {
                updateByFour(f, x, slot, stride, lane, wide, first, rows, f.upperCount(first + rows - 1));
            } else if (wide) {
                wideByOne(f, x, slot, first);
            } else {
                narrowByOne(f, x, slot, lane, first);
            }
        }
    }

    @Override
    public void updateRow(Factors f, double[] t, int source, int depth) {
        int done = 0;
        for (; done + 4 <= depth; done += 4) {
            ScalarKernel.solveRowTriangle(f, t, source, done);
            rowByFour(f, t, source + done, done);
        }
        for (; done < depth; done++) {
            rowByOne(f, t, source + done, done);
        }
    }

    /** Eliminates two to four rows from each other, and from the first {@code count} columns after them. */
    private static void updateByFour(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth, int count) {
        solveTriangle(f, x, slot[source] + lane, stride, source, depth);
        if (wide) {
            solveTriangle(f, x, slot[source] + LANES, stride, source, depth);
            wideByFour(f, x, slot, source, depth, count);
        } else {
            narrowByFour(f, x, slot, stride, lane, source, depth, count);
        }
    }

    private static void solveTriangle(Factors f, double[] x, int at, int stride, int source, int depth) {
        double[] v = f.values();
        int u0 = f.upperValue(source);
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector x1 = m0.fma(DoubleVector.broadcast(S, v[u0]), DoubleVector.fromArray(S, x, at + stride));
        x1.intoArray(x, at + stride);
        if (depth > 2) {
            int u1 = f.upperValue(source + 1);
            DoubleVector m1 = x1.neg();
            DoubleVector x2 = DoubleVector.fromArray(S, x, at + 2 * stride);
            x2 = m1.fma(DoubleVector.broadcast(S, v[u1]), m0.fma(DoubleVector.broadcast(S, v[u0 + 1]), x2));
            x2.intoArray(x, at + 2 * stride);
            if (depth > 3) {
                DoubleVector x3 = DoubleVector.fromArray(S, x, at + 3 * stride);
                x3 = m1.fma(DoubleVector.broadcast(S, v[u1 + 1]), m0.fma(DoubleVector.broadcast(S, v[u0 + 2]), x3));
                x2.neg()
                        .fma(DoubleVector.broadcast(S, v[f.upperValue(source + 2)]), x3)
                        .intoArray(x, at + 3 * stride);
            }
        }
    }

    private static void narrowByOne(Factors f, double[] x, int[] slot, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int value = f.upperValue(source);
        DoubleVector m = DoubleVector.fromArray(S, x, slot[source] + lane).neg();
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            m.fma(DoubleVector.broadcast(S, v[value + k]), DoubleVector.fromArray(S, x, to))
                    .intoArray(x, to);
        }
    }

    private static void wideByOne(Factors f, double[] x, int[] slot, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int value = f.upperValue(source);
        DoubleVector low = DoubleVector.fromArray(S, x, slot[source]).neg();
        DoubleVector high = DoubleVector.fromArray(S, x, slot[source] + LANES).neg();
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u = DoubleVector.broadcast(S, v[value + k]);
            low.fma(u, DoubleVector.fromArray(S, x, to)).intoArray(x, to);
            high.fma(u, DoubleVector.fromArray(S, x, to + LANES)).intoArray(x, to + LANES);
        }
    }

    /** With fewer than four rows, the last one stands in for the missing ones, with a multiplier of zero. */
    private static void narrowByFour(
            Factors f, double[] x, int[] slot, int stride, int lane, int source, int depth, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int last = depth - 1;
        int third = Math.min(2, last);
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + third) + last - third;
        int p3 = f.upperValue(source + last);
        int at = slot[source] + lane;
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + stride).neg();
        DoubleVector m2 = DoubleVector.fromArray(S, x, at + third * stride).mul(depth > 2 ? -1.0 : 0.0);
        DoubleVector m3 = DoubleVector.fromArray(S, x, at + last * stride).mul(depth > 3 ? -1.0 : 0.0);
        for (int k = 0; k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector sum = DoubleVector.fromArray(S, x, to);
            sum = m0.fma(DoubleVector.broadcast(S, v[p0 + k]), sum);
            sum = m1.fma(DoubleVector.broadcast(S, v[p1 + k]), sum);
            sum = m2.fma(DoubleVector.broadcast(S, v[p2 + k]), sum);
            m3.fma(DoubleVector.broadcast(S, v[p3 + k]), sum).intoArray(x, to);
        }
    }

    private static void wideByFour(Factors f, double[] x, int[] slot, int source, int depth, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int last = depth - 1;
        int third = Math.min(2, last);
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + third) + last - third;
        int p3 = f.upperValue(source + last);
        int at = slot[source];
        double sign2 = depth > 2 ? -1.0 : 0.0;
        double sign3 = depth > 3 ? -1.0 : 0.0;
        DoubleVector low0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES).neg();
        DoubleVector low1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector high1 = DoubleVector.fromArray(S, x, at + 3 * LANES).neg();
        DoubleVector low2 = DoubleVector.fromArray(S, x, at + 2 * third * LANES).mul(sign2);
        DoubleVector high2 =
                DoubleVector.fromArray(S, x, at + (2 * third + 1) * LANES).mul(sign2);
        DoubleVector low3 = DoubleVector.fromArray(S, x, at + 2 * last * LANES).mul(sign3);
        DoubleVector high3 =
                DoubleVector.fromArray(S, x, at + (2 * last + 1) * LANES).mul(sign3);
        for (int k = 0; k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector u2 = DoubleVector.broadcast(S, v[p2 + k]);
            DoubleVector u3 = DoubleVector.broadcast(S, v[p3 + k]);
            DoubleVector low = DoubleVector.fromArray(S, x, to);
            DoubleVector high = DoubleVector.fromArray(S, x, to + LANES);
            low3.fma(u3, low2.fma(u2, low1.fma(u1, low0.fma(u0, low)))).intoArray(x, to);
            high3.fma(u3, high2.fma(u2, high1.fma(u1, high0.fma(u0, high)))).intoArray(x, to + LANES);
        }
    }

    private static void wideByEight(Factors f, double[] x, int[] slot, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 7);
        int p0 = f.upperValue(source) + 7;
        int p1 = f.upperValue(source + 1) + 6;
        int p2 = f.upperValue(source + 2) + 5;
        int p3 = f.upperValue(source + 3) + 4;
        int p4 = f.upperValue(source + 4) + 3;
        int p5 = f.upperValue(source + 5) + 2;
        int p6 = f.upperValue(source + 6) + 1;
        int p7 = f.upperValue(source + 7);
        int at = slot[source];
        DoubleVector low0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES).neg();
        DoubleVector low1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector high1 = DoubleVector.fromArray(S, x, at + 3 * LANES).neg();
        DoubleVector low2 = DoubleVector.fromArray(S, x, at + 4 * LANES).neg();
        DoubleVector high2 = DoubleVector.fromArray(S, x, at + 5 * LANES).neg();
        DoubleVector low3 = DoubleVector.fromArray(S, x, at + 6 * LANES).neg();
        DoubleVector high3 = DoubleVector.fromArray(S, x, at + 7 * LANES).neg();
        DoubleVector low4 = DoubleVector.fromArray(S, x, at + 8 * LANES).neg();
        DoubleVector high4 = DoubleVector.fromArray(S, x, at + 9 * LANES).neg();
        DoubleVector low5 = DoubleVector.fromArray(S, x, at + 10 * LANES).neg();
        DoubleVector high5 = DoubleVector.fromArray(S, x, at + 11 * LANES).neg();
        DoubleVector low6 = DoubleVector.fromArray(S, x, at + 12 * LANES).neg();
        DoubleVector high6 = DoubleVector.fromArray(S, x, at + 13 * LANES).neg();
        DoubleVector low7 = DoubleVector.fromArray(S, x, at + 14 * LANES).neg();
        DoubleVector high7 = DoubleVector.fromArray(S, x, at + 15 * LANES).neg();
        for (int k = 0, count = f.upperCount(source + 7); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector u2 = DoubleVector.broadcast(S, v[p2 + k]);
            DoubleVector u3 = DoubleVector.broadcast(S, v[p3 + k]);
            DoubleVector u4 = DoubleVector.broadcast(S, v[p4 + k]);
            DoubleVector u5 = DoubleVector.broadcast(S, v[p5 + k]);
            DoubleVector u6 = DoubleVector.broadcast(S, v[p6 + k]);
            DoubleVector u7 = DoubleVector.broadcast(S, v[p7 + k]);
            DoubleVector low = DoubleVector.fromArray(S, x, to);
            DoubleVector high = DoubleVector.fromArray(S, x, to + LANES);
            low = low3.fma(u3, low2.fma(u2, low1.fma(u1, low0.fma(u0, low))));
            high = high3.fma(u3, high2.fma(u2, high1.fma(u1, high0.fma(u0, high))));
            low7.fma(u7, low6.fma(u6, low5.fma(u5, low4.fma(u4, low)))).intoArray(x, to);
            high7.fma(u7, high6.fma(u6, high5.fma(u5, high4.fma(u4, high)))).intoArray(x, to + LANES);
        }
    }

    private static void rowByOne(Factors f, double[] t, int source, int at) {
        double[] v = f.values();
        int u = f.upperValue(source);
        DoubleVector m = DoubleVector.broadcast(S, t[at]);
        for (int k = 0, count = f.upperCount(source); k < count; k += LANES) {
            DoubleVector.fromArray(S, t, at + 1 + k)
                    .sub(m.mul(DoubleVector.fromArray(S, v, u + k)))
                    .intoArray(t, at + 1 + k);
        }
    }

    private static void rowByFour(Factors f, double[] t, int source, int at) {
        double[] v = f.values();
        int u0 = f.upperValue(source) + 3;
        int u1 = f.upperValue(source + 1) + 2;
        int u2 = f.upperValue(source + 2) + 1;
        int u3 = f.upperValue(source + 3);
        DoubleVector m0 = DoubleVector.broadcast(S, t[at]);
        DoubleVector m1 = DoubleVector.broadcast(S, t[at + 1]);
        DoubleVector m2 = DoubleVector.broadcast(S, t[at + 2]);
        DoubleVector m3 = DoubleVector.broadcast(S, t[at + 3]);
        for (int k = 0, count = f.upperCount(source + 3); k < count; k += LANES) {
            DoubleVector.fromArray(S, t, at + 4 + k)
                    .sub(m0.mul(DoubleVector.fromArray(S, v, u0 + k)))
                    .sub(m1.mul(DoubleVector.fromArray(S, v, u1 + k)))
                    .sub(m2.mul(DoubleVector.fromArray(S, v, u2 + k)))
                    .sub(m3.mul(DoubleVector.fromArray(S, v, u3 + k)))
                    .intoArray(t, at + 4 + k);
        }
    }
}
