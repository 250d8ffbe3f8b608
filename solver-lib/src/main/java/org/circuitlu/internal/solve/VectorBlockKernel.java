package org.circuitlu.internal.solve;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.circuitlu.internal.kernel.Factors;

/**
 * A block of real vectors on the Vector API, one a lane. No method takes or returns a vector, which would be boxed
 * wherever the compiler did not inline it.
 */
final class VectorBlockKernel extends BlockKernel {
    /** A large array's elements start 16 bytes into a cache line; from this one on, no row straddles two lines. */
    static final int START = 6;

    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    VectorBlockKernel(Factors factors) {
        super(factors, LANES, START);
    }

    @Override
    void subtractRow(WorkVector work, int row, int[] c, int index, int value, int count, int pivot) {
        double[] y = work.re;
        double[] v = f.values();
        DoubleVector rest = DoubleVector.fromArray(S, y, at(row));
        boolean backward = pivot == SolveProgram.BACKWARD;
        for (int done = 0; done + 4 <= count; done += 4) {
            int k = backward ? backwardPlace(done, count) : done;
            int p = value + k;
            int q = index + k;
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[q])).mul(v[p]);
            DoubleVector t1 = DoubleVector.fromArray(S, y, at(c[q + 1])).mul(v[p + 1]);
            DoubleVector t2 = DoubleVector.fromArray(S, y, at(c[q + 2])).mul(v[p + 2]);
            DoubleVector t3 = DoubleVector.fromArray(S, y, at(c[q + 3])).mul(v[p + 3]);
            rest = rest.sub(t0.add(t1).add(t2.add(t3)));
        }
        int k = backward ? count & 4 : count & ~3;
        if ((count & 2) != 0) {
            DoubleVector t0 = DoubleVector.fromArray(S, y, at(c[index + k])).mul(v[value + k]);
            DoubleVector t1 = DoubleVector.fromArray(S, y, at(c[index + k + 1])).mul(v[value + k + 1]);
            rest = rest.sub(t0.add(t1));
            k += 2;
        }
        if ((count & 1) != 0) {
            rest = rest.sub(DoubleVector.fromArray(S, y, at(c[index + k])).mul(v[value + k]));
        }
        if (pivot >= 0) {
            rest = rest.div(v[pivot]);
        }
        rest.intoArray(y, at(row));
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
                rest = rest.div(v[c[q++]]);
            }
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

    private static int at(int row) {
        return START + LANES * row;
    }
}
