package org.circuitlu.internal.solve;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.circuitlu.internal.kernel.Factors;

/**
 * A block of real vectors on the Vector API, one a lane. No method takes or returns a vector, which would be boxed
 * wherever the compiler did not inline it.
 */
final class VectorBlockKernel extends BlockKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = S.length();

    /** A large array's elements start 16 bytes into a cache line; from this one on, no row straddles two lines. */
    static final int START = LANES - 2;

    VectorBlockKernel(Factors factors) {
        super(factors, LANES, START);
    }

    @Override
    void subtractRow(WorkVector work, int row, int[] c, int index, int value, int count, int pivot) {
        double[] y = work.re;
        double[] v = f.values();
        boolean backward = pivot == SolveProgram.BACKWARD;
        if (count >= 8) {
            int start = backward ? count - 8 : 0;
            subtractUnits(y, at(row), c, index + start, v, value + start, count / 8, backward ? -8 : 8);
        }
        if (count % 8 == 0 && pivot < 0) {
            return;
        }
        DoubleVector rest = DoubleVector.fromArray(S, y, at(row));
        int q = backward ? index : index + (count & ~7);
        int p = value + q - index;
        if ((count & 4) != 0) {
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q])).mul(v[p]);
            DoubleVector t1 = DoubleVector.fromArray(S, y, at(c[q + 1])).mul(v[p + 1]);
            DoubleVector t2 = DoubleVector.fromArray(S, y, at(c[q + 2])).mul(v[p + 2]);
            DoubleVector t3 = DoubleVector.fromArray(S, y, at(c[q + 3])).mul(v[p + 3]);
            rest = rest.sub(t0.add(t1).add(t2.add(t3)));
            q += 4;
            p += 4;
        }
        if ((count & 2) != 0) {
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q++])).mul(v[p++]);
            rest = rest.sub(t0.add(DoubleVector.fromArray(S, y, at(c[q++])).mul(v[p++])));
        }
        if ((count & 1) != 0) {
            rest = rest.sub(DoubleVector.fromArray(S, y, at(c[q])).mul(v[p]));
        }
        if (pivot >= 0) {
            rest = rest.div(v[pivot]);
        }
        rest.intoArray(y, at(row));
    }

    /** Apart, so that the loop has the registers to itself. */
    private static void subtractUnits(
            double[] y, int to, int[] c, int index, double[] v, int value, int units, int step) {
        DoubleVector rest = DoubleVector.fromArray(S, y, to);
        for (int q = index, p = value, end = index + units * step; q != end; q += step, p += step) {
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q])).mul(v[p]);
            DoubleVector t1 = DoubleVector.fromArray(S, y, at(c[q + 1])).mul(v[p + 1]);
            DoubleVector t2 = DoubleVector.fromArray(S, y, at(c[q + 2])).mul(v[p + 2]);
            DoubleVector t3 = DoubleVector.fromArray(S, y, at(c[q + 3])).mul(v[p + 3]);
            rest = rest.sub(t0.add(t1).add(t2.add(t3)));
            t0 = DoubleVector.fromArray(S, y, at(c[q + 4])).mul(v[p + 4]);
            t1 = DoubleVector.fromArray(S, y, at(c[q + 5])).mul(v[p + 5]);
            t2 = DoubleVector.fromArray(S, y, at(c[q + 6])).mul(v[p + 6]);
            t3 = DoubleVector.fromArray(S, y, at(c[q + 7])).mul(v[p + 7]);
            rest = rest.sub(t0.add(t1).add(t2.add(t3)));
        }
        rest.intoArray(y, to);
    }

    /** Like {@link #subtractRow}, without a call and a loop for each row. */
    @Override
    int subtractRows(WorkVector work, int[] c, int at, int length, int ending) {
        return length >= 4
                ? subtractFours(work.re, c, at, f.values(), length, ending)
                : subtractFewer(work.re, c, at, f.values(), length, ending);
    }

    /** Integer registers are scarce, so the length and the ending wait in doubles. */
    private static int subtractFours(double[] y, int[] c, int at, double[] v, double length, double ending) {
        int q = at;
        do {
            int to = at(c[q]);
            DoubleVector rest = DoubleVector.fromArray(S, y, to);
            int p = c[q + 1];
            q += 2;
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q])).mul(v[p]);
            DoubleVector t1 = DoubleVector.fromArray(S, y, at(c[q + 1])).mul(v[p + 1]);
            DoubleVector t2 = DoubleVector.fromArray(S, y, at(c[q + 2])).mul(v[p + 2]);
            DoubleVector t3 = DoubleVector.fromArray(S, y, at(c[q + 3])).mul(v[p + 3]);
            rest = rest.sub(t0.add(t1).add(t2.add(t3)));
            if (length > 4) {
                t0 = DoubleVector.fromArray(S, y, at(c[q + 4])).mul(v[p + 4]);
                t1 = DoubleVector.fromArray(S, y, at(c[q + 5])).mul(v[p + 5]);
                t2 = DoubleVector.fromArray(S, y, at(c[q + 6])).mul(v[p + 6]);
                t3 = DoubleVector.fromArray(S, y, at(c[q + 7])).mul(v[p + 7]);
                rest = rest.sub(t0.add(t1).add(t2.add(t3)));
                q += 4;
                p += 4;
            }
            q += 4;
            if (ending != SolveProgram.KEEP) {
                rest = rest.div(v[p + 4]);
            }
            rest.intoArray(y, to);
        } while (c[q] >= 0);
        return q;
    }

    private static int subtractFewer(double[] y, int[] c, int at, double[] v, double length, double ending) {
        int q = at;
        do {
            int to = at(c[q]);
            DoubleVector rest = DoubleVector.fromArray(S, y, to);
            int p = c[q + 1];
            q += 2;
            if (length >= 2) {
                DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q++])).mul(v[p++]);
                rest = rest.sub(t0.add(DoubleVector.fromArray(S, y, at(c[q++])).mul(v[p++])));
            }
            if (length == 1 || length == 3) {
                rest = rest.sub(DoubleVector.fromArray(S, y, at(c[q++])).mul(v[p++]));
            }
            if (ending != SolveProgram.KEEP) {
                rest = rest.div(v[p]);
            }
            rest.intoArray(y, to);
        } while (c[q] >= 0);
        return q;
    }

    /** Each row of y is loaded once for both rows. */
    @Override
    void subtractTwoRows(WorkVector work, int first, int second, int index, int p0, int p1, int count, int mark) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        DoubleVector s0 = DoubleVector.fromArray(S, y, at(first));
        DoubleVector s1 = DoubleVector.fromArray(S, y, at(second));
        for (int done = 0; done != count; done += 4) {
            int k = mark == SolveProgram.BACKWARD ? backwardPlace(done, count) : done;
            int q = index + k;
            int p = p0 + k;
            int r = p1 + k;
            DoubleVector y0 = DoubleVector.fromArray(S, y, at(c[q]));
            DoubleVector y1 = DoubleVector.fromArray(S, y, at(c[q + 1]));
            DoubleVector y2 = DoubleVector.fromArray(S, y, at(c[q + 2]));
            DoubleVector y3 = DoubleVector.fromArray(S, y, at(c[q + 3]));
            s0 = s0.sub(y0.mul(v[p]).add(y1.mul(v[p + 1])).add(y2.mul(v[p + 2]).add(y3.mul(v[p + 3]))));
            s1 = s1.sub(y0.mul(v[r]).add(y1.mul(v[r + 1])).add(y2.mul(v[r + 2]).add(y3.mul(v[r + 3]))));
        }
        s0.intoArray(y, at(first));
        s1.intoArray(y, at(second));
    }

    @Override
    int subtractColumns(WorkVector work, int[] c, int at, int length, int ending) {
        double[] y = work.re;
        double[] v = f.values();
        int q = at;
        for (int row = c[q]; row >= 0; row = c[q]) {
            DoubleVector rest = DoubleVector.fromArray(S, y, at(row));
            int end = q + 1 + 2 * length;
            for (q++; q < end; q += 2) {
                rest = rest.sub(DoubleVector.fromArray(S, y, at(c[q])).mul(v[c[q + 1]]));
            }
            if (ending != SolveProgram.KEEP) {
                rest = rest.div(v[c[q]]);
            }
            q++;
            rest.intoArray(y, at(row));
        }
        return q;
    }

    @Override
    void subtractMultiple(WorkVector work, int row, int index, int value, int count) {
        double[] y = work.re;
        double[] v = f.values();
        int[] c = f.indices();
        DoubleVector m = DoubleVector.fromArray(S, y, at(row));
        for (int k = 0; k < count; k++) {
            int to = at(c[index + k]);
            DoubleVector.fromArray(S, y, to).sub(m.mul(v[value + k])).intoArray(y, to);
        }
    }

    static int at(int row) {
        return LANES * row | START;
    }
}
