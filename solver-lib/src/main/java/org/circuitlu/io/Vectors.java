package org.circuitlu.io;

import java.util.Objects;
import java.util.function.IntFunction;
import org.circuitlu.matrix.SparseMatrix;

/** Immutable vectors of one length, such as right-hand sides or solutions. Complex ones are interleaved. */
public final class Vectors {
    private final int length;
    private final int count;
    private final boolean complex;

    /** Makes a fresh array on each call, so that sparse vectors take no room until they are asked for. */
    private final IntFunction<double[]> source;

    private Vectors(int length, int count, boolean complex, IntFunction<double[]> source) {
        this.length = length;
        this.count = count;
        this.complex = complex;
        this.source = source;
    }

    /** No vectors. */
    public static Vectors none(int length) {
        return new Vectors(length, 0, false, k -> new double[length]);
    }

    /** Copies one or more real vectors. */
    public static Vectors real(double[]... vectors) {
        return dense(vectors, false);
    }

    /** Copies one or more complex vectors, each with real and imaginary parts interleaved. */
    public static Vectors complex(double[]... vectors) {
        return dense(vectors, true);
    }

    /** The columns of a matrix that has values. */
    public static Vectors columnsOf(SparseMatrix matrix) {
        if (!matrix.hasValues()) {
            throw new IllegalArgumentException("The matrix is a pattern: it has no values.");
        }
        int length = matrix.rows();
        int count = matrix.columns();
        // Each vector's entries are chained: first[vector] and next[entry] hold an entry plus one, or 0 at the end.
        int[] first = new int[count];
        int[] next = new int[matrix.entries()];
        for (int entry = next.length - 1; entry >= 0; entry--) {
            int vector = matrix.column(entry);
            next[entry] = first[vector];
            first[vector] = entry + 1;
        }
        int width = matrix.isComplex() ? 2 : 1;
        return new Vectors(length, count, matrix.isComplex(), k -> {
            double[] vector = new double[width * length];
            for (int entry = first[k] - 1; entry >= 0; entry = next[entry] - 1) {
                int at = width * matrix.row(entry);
                vector[at] += matrix.value(entry);
                if (width == 2) {
                    vector[at + 1] += matrix.imaginary(entry);
                }
            }
            return vector;
        });
    }

    /** The number of elements in each vector; a complex element counts once. */
    public int length() {
        return length;
    }

    /** The number of vectors. */
    public int count() {
        return count;
    }

    /** Whether each element has a real and an imaginary part. */
    public boolean isComplex() {
        return complex;
    }

    /** A copy of one vector, interleaved if it is complex. */
    public double[] get(int index) {
        return source.apply(Objects.checkIndex(index, count));
    }

    /** An interleaved copy of one vector; the imaginary parts of a real one are zero. */
    public double[] getComplex(int index) {
        double[] vector = get(index);
        if (complex) {
            return vector;
        }
        double[] widened = new double[2 * length];
        for (int i = 0; i < length; i++) {
            widened[2 * i] = vector[i];
        }
        return widened;
    }

    @Override
    public String toString() {
        return count + (complex ? " complex" : " real") + " vectors of length " + length;
    }

    private static Vectors dense(double[][] vectors, boolean complex) {
        if (vectors.length == 0) {
            throw new IllegalArgumentException("vectors is empty; use Vectors.none for no vectors.");
        }
        int size = vectors[0].length;
        if (complex && size % 2 != 0) {
            throw new IllegalArgumentException("A complex vector needs an even number of values, not " + size + ".");
        }
        double[][] copies = new double[vectors.length][];
        for (int k = 0; k < vectors.length; k++) {
            if (vectors[k].length != size) {
                throw new IllegalArgumentException(
                        "vectors[" + k + "] has " + vectors[k].length + " values, but vectors[0] has " + size + ".");
            }
            copies[k] = vectors[k].clone();
        }
        return new Vectors(complex ? size / 2 : size, copies.length, complex, k -> copies[k].clone());
    }
}
