package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.VectorBlockKernel.at;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.circuitlu.internal.kernel.Factors;

/** A block of complex vectors on the Vector API, one a lane. */
final class ComplexBlockKernel extends BlockKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    ComplexBlockKernel(Factors factors) {
        super(factors, LANES, VectorBlockKernel.START);
    }

    @Override
    void subtractRow(WorkVector y, int row, int[] c, int index, int value, int count, int pivot) {
        double[] v = f.values();
        DoubleVector re = DoubleVector.fromArray(S, y.re, at(row));
        DoubleVector im = DoubleVector.fromArray(S, y.im, at(row));
        boolean backward = pivot == SolveProgram.BACKWARD;
        DoubleVector zero = DoubleVector.broadcast(S, -0.0);
        for (int done = 0; done < count; done += 4) {
            // Adding to −0 changes nothing, so these are the single vector's sums.
            DoubleVector reRe = zero;
            DoubleVector imIm = zero;
            DoubleVector reIm = zero;
            DoubleVector imRe = zero;
            int k = backward ? backwardPlace(done, count) : done;
            for (int end = k + Math.min(4, count - done); k != end; k++) {
                DoubleVector knownRe = DoubleVector.fromArray(S, y.re, at(c[index + k]));
                DoubleVector knownIm = DoubleVector.fromArray(S, y.im, at(c[index + k]));
                DoubleVector entryRe = DoubleVector.broadcast(S, v[2 * (value + k)]);
                DoubleVector entryIm = DoubleVector.broadcast(S, v[2 * (value + k) + 1]);
                reRe = entryRe.fma(knownRe, reRe);
                imIm = entryIm.fma(knownIm, imIm);
                reIm = entryRe.fma(knownIm, reIm);
                imRe = entryIm.fma(knownRe, imRe);
            }
            re = re.sub(reRe.sub(imIm));
            im = im.sub(reIm.add(imRe));
        }
        re.intoArray(y.re, at(row));
        im.intoArray(y.im, at(row));
        if (pivot >= 0) {
            divideLanes(y, at(row), v[2 * pivot], v[2 * pivot + 1]);
        }
    }

    @Override
    int subtractColumns(WorkVector y, int[] c, int at, int length, int ending) {
        int q = at;
        for (int row = c[q++]; row >= 0; row = c[q++]) {
            for (int k = 0; k < length; k++, q += 2) {
                subtractRow(y, row, c, q, c[q + 1], 1, SolveProgram.FORWARD);
            }
            if (ending != SolveProgram.KEEP) {
                divide(y, row, c[q]);
            }
            q++;
        }
        return q - 1;
    }

    @Override
    void subtractMultiple(WorkVector y, int row, int index, int value, int count) {
        double[] v = f.values();
        int[] c = f.indices();
        DoubleVector re = DoubleVector.fromArray(S, y.re, at(row));
        DoubleVector im = DoubleVector.fromArray(S, y.im, at(row));
        for (int k = 0; k < count; k++) {
            double a = v[2 * (value + k)];
            double b = v[2 * (value + k) + 1];
            int to = at(c[index + k]);
            DoubleVector.fromArray(S, y.re, to).sub(re.mul(a).sub(im.mul(b))).intoArray(y.re, to);
            DoubleVector.fromArray(S, y.im, to).sub(im.mul(a).add(re.mul(b))).intoArray(y.im, to);
        }
    }

    private static void divideLanes(WorkVector y, int at, double c, double d) {
        double norm = c * c + d * d;
        if (!ComplexSolveKernel.hasReciprocal(norm)) {
            for (int lane = at; lane < at + LANES; lane++) {
                ComplexSolveKernel.divideCarefully(y.re[lane], y.im[lane], c, d, y.re, y.im, lane);
            }
            return;
        }
        double reciprocal = 1 / norm;
        DoubleVector re = DoubleVector.fromArray(S, y.re, at);
        DoubleVector im = DoubleVector.fromArray(S, y.im, at);
        re.mul(c * reciprocal).add(im.mul(d * reciprocal)).intoArray(y.re, at);
        im.mul(c * reciprocal).sub(re.mul(d * reciprocal)).intoArray(y.im, at);
    }
}
