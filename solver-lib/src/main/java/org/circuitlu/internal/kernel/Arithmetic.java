package org.circuitlu.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The few operations on a row in which real and complex numbers differ. Every algorithm is written once, on top of
 * these. A dense vector {@code x} is indexed in scalars, like the factors.
 */
public abstract sealed class Arithmetic permits RealArithmetic, ComplexArithmetic {
    /** The factors that the operations read and write. */
    protected final Factors factors;

    Arithmetic(Factors factors) {
        this.factors = factors;
    }

    /** The arithmetic that suits the factors. */
    public static Arithmetic of(Factors factors) {
        return factors.width == 1 ? new RealArithmetic(factors) : new ComplexArithmetic(factors);
    }

    /** to[k] = from[source[k]] × scale[k] for every k. */
    public abstract void gather(double[] from, int offset, int[] source, double @Nullable [] scale, double[] to);

    /**
     * Gathers into the addresses {@code start .. end - 1} of the factors' storage. Returns the largest size among them,
     * or NaN if one is not finite.
     */
    public abstract double gatherMatrix(double[] from, int[] source, int start, int end);

    /** to[target[k]] = from[k] × scale[k] for every k. */
    public abstract void scatter(double[] from, int[] target, double @Nullable [] scale, double[] to, int offset);

    /** The absolute value of a scalar. */
    public abstract double abs(double[] x, int at);

    /** A cheap measure of a scalar, within √2 of its absolute value, by which pivots are compared. */
    public abstract double size(double[] x, int at);

    /** Part 0, the real one, or part 1, the imaginary one, of a[i] × b[j]. */
    public abstract double product(double[] a, int i, double[] b, int j, int part);

    /** x = the matrix's row, within its diagonal block; x was zero. */
    public abstract void loadRow(int row, double[] x);

    /** Loads the row, noting each of its columns in the pattern. */
    public abstract void loadRow(int row, double[] x, RowPattern pattern);

    /** Moves x[column] to an address of the factors, leaving zero. */
    public abstract void store(double[] x, int column, int address);

    /**
     * Moves the entries {@code from .. to - 1} of the row's L out of x, subtracting each one's multiple of its row of U
     * from x. Returns the largest term: a multiplier's size times the {@link Factors#upperSum} of its row.
     */
    public abstract double eliminate(double[] x, int row, int from, int to);

    /** x −= x[column] × U's row {@code source}, noting each column of that row in the pattern. */
    public abstract void eliminate(double[] x, int column, int source, RowPattern pattern);

    /**
     * Moves the pivot from x[column] to L, and the rest of x, divided by it, to U; x is zero again. Returns whether
     * the pivot is finite and not zero, and no entry is over {@code limit} times its size, both weighted.
     */
    public abstract boolean finishRow(int row, double[] x, int column, double limit);

    /**
     * Runs a list on its work array, rounding as the operations above do. Returns the largest product that it
     * subtracted, or NaN if an entry fails the test of {@link #finishRow}.
     */
    public abstract double run(OperationList list, double[] work, double limit);

    /** y[target] −= the dot product of y and the {@code count} entries stored at these addresses. */
    public abstract void subtractDot(double[] y, int target, int index, int value, int count);

    /** y −= y[source] × the {@code count} entries stored at these addresses. */
    public abstract void subtractMultiple(double[] y, int source, int index, int value, int count);

    /** y[target] /= the scalar at an address of the factors. */
    public abstract void divide(double[] y, int target, int address);

    /** Whether a pivot of this size can be divided by. False for NaN. */
    public static boolean isUsablePivot(double size) {
        return size > 0 && size <= Double.MAX_VALUE;
    }
}
