package org.circuitlu.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The updates of a panel whose rows are pivoting. They fuse nothing, so each lane rounds as its row would alone. That is
 * why they need no scalar twin: where they cannot run, the rows are computed one by one.
 */
public final class PivotingLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    public static final int LANES = S.length();
    /** The distance between two columns of the panel. */
    public static final int STRIDE = 2 * LANES;

    private PivotingLoops() {}

    /**
     * Eliminates consecutive rows of one supernode from one vector of lanes, or two. Column c starts at
     * {@code x[slot[c]]}, and the first vector of x is zero.
     *
     * @param at where the first pivot's column starts; those of the others follow
     * @param lane the first lane to update
     */
    public static void update(
            Factors f, double[] x, int[] slot, int at, int lane, boolean wide, int source, int depth) {
        for (int done = 0; done < depth; done += 4) {
            int rows = Math.min(4, depth - done);
            int own = at + done * STRIDE + lane;
            if (rows == 1 && wide) {
                wideByOne(f, x, slot, own, source + done);
            } else if (rows == 1) {
                byOne(f, x, slot, own, lane, source + done);
            } else if (wide) {
                solveTriangle(f, x, own, source + done, rows);
                solveTriangle(f, x, own + LANES, source + done, rows);
                wideByFour(f, x, slot, own, source + done, rows - 1);
            } else {
                solveTriangle(f, x, own, source + done, rows);
                byFour(f, x, slot, own, lane, source + done, rows - 1);
            }
        }
    }

    private static void solveTriangle(Factors f, double[] x, int at, int source, int rows) {
        double[] v = f.values();
        int p0 = f.upperValue(source);
        DoubleVector m0 = DoubleVector.fromArray(S, x, at);
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + STRIDE).sub(m0.mul(v[p0]));
        m1.intoArray(x, at + STRIDE);
        if (rows > 2) {
            int p1 = f.upperValue(source + 1);
            DoubleVector m2 = DoubleVector.fromArray(S, x, at + 2 * STRIDE)
                    .sub(m0.mul(v[p0 + 1]))
                    .sub(m1.mul(v[p1]));
            m2.intoArray(x, at + 2 * STRIDE);
            if (rows > 3) {
                DoubleVector m3 = DoubleVector.fromArray(S, x, at + 3 * STRIDE).sub(m0.mul(v[p0 + 2]));
                m3.sub(m1.mul(v[p1 + 1]))
                        .sub(m2.mul(v[f.upperValue(source + 2)]))
                        .intoArray(x, at + 3 * STRIDE);
            }
        }
    }

    private static void byOne(Factors f, double[] x, int[] slot, int at, int lane, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int p = f.upperValue(source);
        DoubleVector m = DoubleVector.fromArray(S, x, at);
        for (int q = f.upperIndex(source), end = q + f.upperCount(source); q != end; q++, p++) {
            int to = slot[columns[q]] + lane;
            DoubleVector.fromArray(S, x, to).sub(m.mul(v[p])).intoArray(x, to);
        }
    }

    private static void wideByOne(Factors f, double[] x, int[] slot, int at, int source) {
        double[] v = f.values();
        int[] columns = f.indices();
        int p = f.upperValue(source);
        DoubleVector low = DoubleVector.fromArray(S, x, at);
        DoubleVector high = DoubleVector.fromArray(S, x, at + LANES);
        for (int q = f.upperIndex(source), end = q + f.upperCount(source); q != end; q++, p++) {
            int to = slot[columns[q]];
            DoubleVector u = DoubleVector.broadcast(S, v[p]);
            DoubleVector.fromArray(S, x, to).sub(low.mul(u)).intoArray(x, to);
            DoubleVector.fromArray(S, x, to + LANES).sub(high.mul(u)).intoArray(x, to + LANES);
        }
    }

    /** The last row stands in for those that are missing, with the zeros at the start of x as multipliers. */
    private static void byFour(Factors f, double[] x, int[] slot, int at, int lane, int source, int last) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + Math.min(2, last)) + last / 3;
        int p3 = f.upperValue(source + last);
        DoubleVector m0 = DoubleVector.fromArray(S, x, at);
        DoubleVector m1 = DoubleVector.fromArray(S, x, at + STRIDE);
        DoubleVector m2 = DoubleVector.fromArray(S, x, last / 2 * (at + 2 * STRIDE));
        DoubleVector m3 = DoubleVector.fromArray(S, x, last / 3 * (at + 3 * STRIDE));
        for (int k = 0, count = f.upperCount(source + last); k < count; k++) {
            int to = slot[columns[index + k]] + lane;
            DoubleVector rest =
                    DoubleVector.fromArray(S, x, to).sub(m0.mul(v[p0 + k])).sub(m1.mul(v[p1 + k]));
            rest.sub(m2.mul(v[p2 + k])).sub(m3.mul(v[p3 + k])).intoArray(x, to);
        }
    }

    private static void wideByFour(Factors f, double[] x, int[] slot, int at, int source, int last) {
        double[] v = f.values();
        int[] columns = f.indices();
        int index = f.upperIndex(source + last);
        int p0 = f.upperValue(source) + last;
        int p1 = f.upperValue(source + 1) + last - 1;
        int p2 = f.upperValue(source + Math.min(2, last)) + last / 3;
        int p3 = f.upperValue(source + last);
        DoubleVector low0 = DoubleVector.fromArray(S, x, at);
        DoubleVector high0 = DoubleVector.fromArray(S, x, at + LANES);
        DoubleVector low1 = DoubleVector.fromArray(S, x, at + 2 * LANES);
        DoubleVector high1 = DoubleVector.fromArray(S, x, at + 3 * LANES);
        DoubleVector low2 = DoubleVector.fromArray(S, x, last / 2 * (at + 4 * LANES));
        DoubleVector high2 = DoubleVector.fromArray(S, x, last / 2 * (at + 5 * LANES));
        DoubleVector low3 = DoubleVector.fromArray(S, x, last / 3 * (at + 6 * LANES));
        DoubleVector high3 = DoubleVector.fromArray(S, x, last / 3 * (at + 7 * LANES));
        for (int k = 0, count = f.upperCount(source + last); k < count; k++) {
            int to = slot[columns[index + k]];
            DoubleVector u0 = DoubleVector.broadcast(S, v[p0 + k]);
            DoubleVector u1 = DoubleVector.broadcast(S, v[p1 + k]);
            DoubleVector u2 = DoubleVector.broadcast(S, v[p2 + k]);
            DoubleVector u3 = DoubleVector.broadcast(S, v[p3 + k]);
            DoubleVector low = DoubleVector.fromArray(S, x, to).sub(low0.mul(u0));
            DoubleVector high = DoubleVector.fromArray(S, x, to + LANES).sub(high0.mul(u0));
            low.sub(low1.mul(u1)).sub(low2.mul(u2)).sub(low3.mul(u3)).intoArray(x, to);
            high.sub(high1.mul(u1)).sub(high2.mul(u2)).sub(high3.mul(u3)).intoArray(x, to + LANES);
        }
    }
}
