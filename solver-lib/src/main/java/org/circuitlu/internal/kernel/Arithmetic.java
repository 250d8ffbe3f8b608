package org.circuitlu.internal.kernel;

/**
 * The few operations on a row in which real and complex numbers differ. Every algorithm is written once, on top of
 * these. Loops over single entries stand in both, or a JVM that has met both kinds would test the kind at each entry. A dense vector {@code x} is indexed in scalars, like the factors.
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

    /** to[k] = the scalar at {@code addresses[k]} of the factors' storage, for the first {@code count}. */
    public abstract void gather(int[] addresses, int count, double[] to);

    /** The absolute value of a scalar. */
    public abstract double abs(double[] x, int at);

    /** A cheap measure of a scalar, within √2 of its absolute value, by which pivots are compared. */
    public abstract double size(double[] x, int at);

    /** x = the matrix's row, within its diagonal block; x was zero. */
    public abstract void loadRow(int row, double[] x);

    /** Loads the row, noting each of its columns in the pattern. */
    public abstract void loadRow(int row, double[] x, RowPattern pattern);

    /** Moves x[column] to another array, leaving zero. */
    public abstract void move(double[] x, int column, double[] to, int at);

    /**
     * Moves the entries {@code from .. to - 1} of the row's L out of x, subtracting each one's multiple of its row of U
     * from x. Returns the sum of their terms: a multiplier's size times the {@link Factors#upperBound} of its row.
     */
    public abstract double eliminate(double[] x, int row, int from, int to);

    /** x −= x[column] × U's row {@code source}. */
    public abstract void subtractRow(double[] x, int column, int source);

    /** The same, noting each column of that row in the pattern. */
    public abstract void eliminate(double[] x, int column, int source, RowPattern pattern);

    /**
     * Moves the pivot from x[column] to L, and the rest of x, divided by it, to U; x is zero again. Returns whether
     * the pivot is finite and not zero, and every entry {@link #passes}.
     */
    public abstract boolean finishRow(int row, double[] x, int column, double limit);

    /** Whether an entry of U passes the pivot test, where its column weighs {@code ratio} times its pivot's. */
    public abstract boolean passes(double[] x, int at, double ratio, double limit);

    /** Whether every entry of a stored row of U {@link #passes}. */
    public abstract boolean rowPasses(int row, double limit);

    /** Runs a list on its work array, rounding as the operations above do. It checks nothing. */
    public abstract void run(OperationList list, double[] work);

    /** The largest product that a list subtracted, read off its finished work array. */
    public abstract double largestProduct(OperationList list, double[] work);

    /** Whether every quotient of a finished list {@link #passes}. Adds their sizes to the bounds of its rows, from this one on. */
    public abstract boolean quotientsPass(OperationList list, double[] work, int firstRow, double limit);

    /** Whether a pivot of this size can be divided by. False for NaN. */
    public static boolean isUsablePivot(double size) {
        return size > 0 && size <= Double.MAX_VALUE;
    }
}
