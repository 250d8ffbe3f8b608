package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The dense kernel on the Vector API. A few source rows' multipliers stay in registers while their columns stream by;
 * each U value is broadcast, and each scatter is a whole-vector store. The loops are written out for each depth and
 * width, because vectors stay in registers only as local variables of one method.
 */
final class VectorKernel implements DenseKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> BITS = LongVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    static int lanes() {
        return LANES;
    }

    @Override
    public void updatePanel(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth) {
        if (depth == 8) {
            updateByFour(f, x, slot, stride, lane, wide, source, 4, 4);
            solveTriangles(f, x, slot[source + 4] + lane, stride, wide, source + 4, 4);
            if (wide) {
                WideLoops.byEight(f, x, slot, source);
            } else {
                NarrowLoops.byEight(f, x, slot, stride, lane, source);
            }
            return;
        }
        for (int first = source; first < source + depth; first += 4) {
            int rows = Math.min(4, source + depth - first);
            if (rows > 2) {
                updateByFour(f, x, slot, stride, lane, wide, first, rows, f.upperCount(first + rows - 1));
            } else if (rows == 2) {
                updateByTwo(f, x, slot, stride, lane, wide, first);
            } else if (wide) {
                WideLoops.byOne(f, x, slot, first);
            } else {
                NarrowLoops.byOne(f, x, slot, lane, first);
            }
        }
    }

    @Override
    public void updateComplexPanel(Factors f, double[] x, int[] slot, int source, int depth) {
        ComplexVectorKernel.updatePanel(f, x, slot, source, depth);
    }

    @Override
    public double largestTerm(double[] upperBound, int[] columns, int count, double[] x, int start, int stride) {
        DoubleVector low = DoubleVector.zero(S);
        DoubleVector high = low;
        for (int k = 0, at = start; k < count; k++, at += stride) {
            DoubleVector sum = DoubleVector.broadcast(S, upperBound[columns[k]]);
            low = DoubleVector.fromArray(S, x, at).abs().fma(sum, low);
            high = DoubleVector.fromArray(S, x, at + stride - LANES).abs().fma(sum, high);
        }
        return low.max(high).reduceLanes(VectorOperators.MAX);
    }

    @Override
    public double largest(double[] x, int from, int to) {
        LongVector bits = LongVector.zero(BITS);
        int k = from;
        for (; k <= to - LANES; k += LANES) {
            bits = bits.max(DoubleVector.fromArray(S, x, k).abs().reinterpretAsLongs());
        }
        return ScalarKernel.largest(x, k, to, bits.reduceLanes(VectorOperators.MAX));
    }

    @Override
    public boolean keepSize(double[] x, int start, int count, int copies, double ratio) {
        // As bits, both "size − 1" and "copy − size / ratio" are negative just where an element fails.
        LongVector signs = LongVector.zero(BITS);
        DoubleVector share = DoubleVector.broadcast(S, 1 / ratio);
        int k = 0;
        for (; k <= count - LANES; k += LANES) {
            DoubleVector size = DoubleVector.fromArray(S, x, start + k).abs();
            LongVector copy = DoubleVector.fromArray(S, x, copies + k).abs().reinterpretAsLongs();
            signs = signs.or(size.reinterpretAsLongs().sub(1))
                    .or(copy.sub(size.mul(share).reinterpretAsLongs()));
        }
        return signs.reduceLanes(VectorOperators.OR) >= 0
                && ScalarKernel.eachKeepsSize(x, start + k, start + count, copies - start, ratio);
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

    /** Eliminates three or four rows from each other, and from the first {@code count} columns after them. */
    private static void updateByFour(
            Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth, int count) {
        solveTriangles(f, x, slot[source] + lane, stride, wide, source, depth);
        if (wide) {
            WideLoops.byFour(f, x, slot, source, depth, count);
        } else {
            NarrowLoops.byFour(f, x, slot, stride, lane, source, depth, count);
        }
    }

    private static void updateByTwo(Factors f, double[] x, int[] slot, int stride, int lane, boolean wide, int source) {
        solveTriangles(f, x, slot[source] + lane, stride, wide, source, 2);
        if (wide) {
            WideLoops.byTwo(f, x, slot, source);
        } else {
            NarrowLoops.byTwo(f, x, slot, stride, lane, source);
        }
    }

    private static void solveTriangles(Factors f, double[] x, int at, int stride, boolean wide, int source, int depth) {
        solveTriangle(f, x, at, stride, source, depth);
        if (wide) {
            solveTriangle(f, x, at + LANES, stride, source, depth);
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
