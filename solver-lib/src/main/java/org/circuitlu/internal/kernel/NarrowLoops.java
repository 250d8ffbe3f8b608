package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The {@link VectorKernel}'s updates of one vector of a real panel, in the columns after the source rows' own. */
final class NarrowLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

    private NarrowLoops() {}

    static void byOne(Factors f, double[] x, int[] slot, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int p0 = f.upperValue(source);
        int at = slot[source] + lane;
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector sum = DoubleVector.fromArray(S, x, to);
            m0.fma(u0, sum).intoArray(x, to);
        }
    }

    static void byTwo(Factors f, double[] x, int[] slot, int stride, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 1);
        int p0 = f.upperValue(source) + 1;
        int p1 = f.upperValue(source + 1);
        int at = slot[source] + lane;
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + stride).neg();
        for (int k = 0, count = f.upperCount(source + 1); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector sum = DoubleVector.fromArray(S, x, to);
            m1.fma(u1, m0.fma(u0, sum)).intoArray(x, to);
        }
    }

    /** With three rows, the last one stands in for the missing one, with a multiplier of zero. */
    static void byFour(Factors f, double[] x, int[] slot, int stride, int lane, int source, int depth, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int last = depth - 1;
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + 2) + last - 2;
        int p3 = f.upperValue(source + last);
        int at = slot[source] + lane;
        double sign = depth == 4 ? -1.0 : 0.0;
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + stride).neg();
        DoubleVector m2 = DoubleVector.fromArray(S, x, at + 2 * stride).neg();
        DoubleVector m3 = DoubleVector.fromArray(S, x, at + last * stride).mul(sign);
        for (int k = 0; k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector u2 = DoubleVector.broadcast(S, v[p2 + k]);
            DoubleVector u3 = DoubleVector.broadcast(S, v[p3 + k]);
            DoubleVector sum = DoubleVector.fromArray(S, x, to);
            m3.fma(u3, m2.fma(u2, m1.fma(u1, m0.fma(u0, sum)))).intoArray(x, to);
        }
    }

    static void byEight(Factors f, double[] x, int[] slot, int stride, int lane, int source) {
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
        int at = slot[source] + lane;
        DoubleVector m0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + stride).neg();
        DoubleVector m2 = DoubleVector.fromArray(S, x, at + 2 * stride).neg();
        DoubleVector m3 = DoubleVector.fromArray(S, x, at + 3 * stride).neg();
        DoubleVector m4 = DoubleVector.fromArray(S, x, at + 4 * stride).neg();
        DoubleVector m5 = DoubleVector.fromArray(S, x, at + 5 * stride).neg();
        DoubleVector m6 = DoubleVector.fromArray(S, x, at + 6 * stride).neg();
        DoubleVector m7 = DoubleVector.fromArray(S, x, at + 7 * stride).neg();
        for (int k = 0, count = f.upperCount(source + 7); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector u2 = DoubleVector.broadcast(S, v[p2 + k]);
            DoubleVector u3 = DoubleVector.broadcast(S, v[p3 + k]);
            DoubleVector u4 = DoubleVector.broadcast(S, v[p4 + k]);
            DoubleVector u5 = DoubleVector.broadcast(S, v[p5 + k]);
            DoubleVector u6 = DoubleVector.broadcast(S, v[p6 + k]);
            DoubleVector u7 = DoubleVector.broadcast(S, v[p7 + k]);
            DoubleVector sum = DoubleVector.fromArray(S, x, to);
            sum = m3.fma(u3, m2.fma(u2, m1.fma(u1, m0.fma(u0, sum))));
            m7.fma(u7, m6.fma(u6, m5.fma(u5, m4.fma(u4, sum)))).intoArray(x, to);
        }
    }
}
