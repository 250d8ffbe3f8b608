package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector kernel's complex panels. A column is a vector of real parts and one of imaginary parts, so no lane is ever
 * shuffled. For a multiplier a + bi and an entry c + di of U, the real part takes −ac and then bd, and the imaginary
 * part −bc and then −ad.
 */
final class ComplexVectorKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private ComplexVectorKernel() {}

    static void updatePanel(Factors f, double[] x, int[] slot, int source, int depth) {
        int row = source;
        // Four rows' multipliers fit only in the 32 registers of AVX-512.
        if (depth == 4 && LANES >= 8) {
            byOne(f, x, slot, row, 1);
            byTwo(f, x, slot, row, 2);
            byOne(f, x, slot, row + 2, 1);
            byFour(f, x, slot, row);
            return;
        }
        for (; row + 2 <= source + depth; row += 2) {
            byOne(f, x, slot, row, 1);
            byTwo(f, x, slot, row, f.upperCount(row + 1));
        }
        if (row < source + depth) {
            byOne(f, x, slot, row, f.upperCount(row));
        }
    }

    /** Updates the first {@code count} columns of the row. */
    private static void byOne(Factors f, double[] x, int[] slot, int source, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source);
        int p = 2 * f.upperValue(source);
        DoubleVector a = DoubleVector.fromArray(S, x, slot[source]).neg();
        DoubleVector b = DoubleVector.fromArray(S, x, slot[source] + LANES);
        DoubleVector minusB = b.neg();
        for (int k = 0; k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector c = DoubleVector.broadcast(S, v[p + 2 * k]);
            DoubleVector d = DoubleVector.broadcast(S, v[p + 2 * k + 1]);
            b.fma(d, a.fma(c, DoubleVector.fromArray(S, x, to))).intoArray(x, to);
            a.fma(d, minusB.fma(c, DoubleVector.fromArray(S, x, to + LANES))).intoArray(x, to + LANES);
        }
    }

    /** Updates the first {@code count} columns after the two rows' own. */
    private static void byTwo(Factors f, double[] x, int[] slot, int source, int count) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 1);
        int p0 = 2 * (f.upperValue(source) + 1);
        int p1 = 2 * f.upperValue(source + 1);
        int at = slot[source];
        DoubleVector a0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector b0 = DoubleVector.fromArray(S, x, at + LANES);
        DoubleVector minusB0 = b0.neg();
        DoubleVector a1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector b1 = DoubleVector.fromArray(S, x, at + 3 * LANES);
        DoubleVector minusB1 = b1.neg();
        for (int k = 0; k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector c0 = DoubleVector.broadcast(S, v[p0 + 2 * k]);
            DoubleVector d0 = DoubleVector.broadcast(S, v[p0 + 2 * k + 1]);
            DoubleVector c1 = DoubleVector.broadcast(S, v[p1 + 2 * k]);
            DoubleVector d1 = DoubleVector.broadcast(S, v[p1 + 2 * k + 1]);
            DoubleVector re = DoubleVector.fromArray(S, x, to);
            DoubleVector im = DoubleVector.fromArray(S, x, to + LANES);
            b1.fma(d1, a1.fma(c1, b0.fma(d0, a0.fma(c0, re)))).intoArray(x, to);
            a1.fma(d1, minusB1.fma(c1, a0.fma(d0, minusB0.fma(c0, im)))).intoArray(x, to + LANES);
        }
    }

    private static void byFour(Factors f, double[] x, int[] slot, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + 3);
        int p0 = 2 * (f.upperValue(source) + 3);
        int p1 = 2 * (f.upperValue(source + 1) + 2);
        int p2 = 2 * (f.upperValue(source + 2) + 1);
        int p3 = 2 * f.upperValue(source + 3);
        int at = slot[source];
        DoubleVector a0 = DoubleVector.fromArray(S, x, at).neg();
        DoubleVector b0 = DoubleVector.fromArray(S, x, at + LANES);
        DoubleVector minusB0 = b0.neg();
        DoubleVector a1 = DoubleVector.fromArray(S, x, at + 2 * LANES).neg();
        DoubleVector b1 = DoubleVector.fromArray(S, x, at + 3 * LANES);
        DoubleVector minusB1 = b1.neg();
        DoubleVector a2 = DoubleVector.fromArray(S, x, at + 4 * LANES).neg();
        DoubleVector b2 = DoubleVector.fromArray(S, x, at + 5 * LANES);
        DoubleVector minusB2 = b2.neg();
        DoubleVector a3 = DoubleVector.fromArray(S, x, at + 6 * LANES).neg();
        DoubleVector b3 = DoubleVector.fromArray(S, x, at + 7 * LANES);
        DoubleVector minusB3 = b3.neg();
        for (int k = 0, count = f.upperCount(source + 3); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector c0 = DoubleVector.broadcast(S, v[p0 + 2 * k]);
            DoubleVector d0 = DoubleVector.broadcast(S, v[p0 + 2 * k + 1]);
            DoubleVector c1 = DoubleVector.broadcast(S, v[p1 + 2 * k]);
            DoubleVector d1 = DoubleVector.broadcast(S, v[p1 + 2 * k + 1]);
            DoubleVector c2 = DoubleVector.broadcast(S, v[p2 + 2 * k]);
            DoubleVector d2 = DoubleVector.broadcast(S, v[p2 + 2 * k + 1]);
            DoubleVector c3 = DoubleVector.broadcast(S, v[p3 + 2 * k]);
            DoubleVector d3 = DoubleVector.broadcast(S, v[p3 + 2 * k + 1]);
            DoubleVector re = b1.fma(d1, a1.fma(c1, b0.fma(d0, a0.fma(c0, DoubleVector.fromArray(S, x, to)))));
            DoubleVector im = DoubleVector.fromArray(S, x, to + LANES);
            im = a1.fma(d1, minusB1.fma(c1, a0.fma(d0, minusB0.fma(c0, im))));
            b3.fma(d3, a3.fma(c3, b2.fma(d2, a2.fma(c2, re)))).intoArray(x, to);
            a3.fma(d3, minusB3.fma(c3, a2.fma(d2, minusB2.fma(c2, im)))).intoArray(x, to + LANES);
        }
    }
}
