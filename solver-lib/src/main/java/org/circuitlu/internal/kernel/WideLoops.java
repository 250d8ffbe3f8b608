package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The {@link VectorKernel}'s updates of both vectors of a real panel, in the columns after the source rows' own. */
final class WideLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private WideLoops() {}

    static void byOne(Factors f, double[] x, int[] slot, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int p0 = f.upperValue(source);
        int at = slot[source];
        DoubleVector low0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES).neg();
        for (int k = 0, count = f.upperCount(source); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector low = DoubleVector.fromArray(S, x, to);
            DoubleVector high = DoubleVector.fromArray(S, x, to + LANES);
            low0.fma(u0, low).intoArray(x, to);
            high0.fma(u0, high).intoArray(x, to + LANES);
        }
    }

    static void byTwo(Factors f, double[] x, int[] slot, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 1);
        int p0 = f.upperValue(source) + 1;
        int p1 = f.upperValue(source + 1);
        int at = slot[source];
        DoubleVector low0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES).neg();
        DoubleVector low1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector high1 = DoubleVector.fromArray(S, x, at + 3 * LANES).neg();
        for (int k = 0, count = f.upperCount(source + 1); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector low = DoubleVector.fromArray(S, x, to);
            DoubleVector high = DoubleVector.fromArray(S, x, to + LANES);
            low1.fma(u1, low0.fma(u0, low)).intoArray(x, to);
            high1.fma(u1, high0.fma(u0, high)).intoArray(x, to + LANES);
        }
    }

    /** With three rows, the last one stands in for the missing one, with a multiplier of zero. */
    static void byFour(Factors f, double[] x, int[] slot, int source, int depth, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int last = depth - 1;
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + 2) + last - 2;
        int p3 = f.upperValue(source + last);
        int at = slot[source];
        double sign = depth == 4 ? -1.0 : 0.0;
        DoubleVector low0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES).neg();
        DoubleVector low1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector high1 = DoubleVector.fromArray(S, x, at + 3 * LANES).neg();
        DoubleVector low2 = DoubleVector.fromArray(S, x, at + 4 * LANES).neg();
        DoubleVector high2 = DoubleVector.fromArray(S, x, at + 5 * LANES).neg();
        DoubleVector low3 = DoubleVector.fromArray(S, x, at + 2 * last * LANES).mul(sign);
        DoubleVector high3 =
                DoubleVector.fromArray(S, x, at + (2 * last + 1) * LANES).mul(sign);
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

    static void byEight(Factors f, double[] x, int[] slot, int source) {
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
}
