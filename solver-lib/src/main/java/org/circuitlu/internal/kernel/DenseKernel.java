package org.circuitlu.internal.kernel;

/**
 * Dense arithmetic with the rows of a supernode. A panel is one or two vectors of lanes wide, with a row in each lane.
 * Only arrays and offsets cross this interface: a vector that did would be boxed. Where the processor has a fused
 * multiply-add, every kernel gives the same numbers, but for the signs of zeros.
 */
public interface DenseKernel {
    /**
     * Eliminates consecutive rows of one supernode from a panel. Column c of the panel's lane k is
     * {@code x[slot[c] + k]}, and the slots of consecutive columns lie {@code stride} apart.
     *
     * @param lane the first lane to update
     * @param wide whether to update two vectors of lanes instead of one
     * @param source the first of the rows
     * @param depth their number
     */
    void updatePanel(
            Factors factors, double[] x, int[] slot, int stride, int lane, boolean wide, int source, int depth);

    /** The same for a complex panel, whose two vectors are the real and the imaginary parts. At most four rows. */
    void updateComplexPanel(Factors factors, double[] x, int[] slot, int source, int depth);

    /**
     * The greatest, among the lanes, of the sum over the panel's first {@code count} columns of each entry's size times
     * its column's {@link Factors#upperBound}.
     */
    double largestTerm(double[] upperBound, int[] columns, int count, double[] x, int start, int stride);

    /** The largest absolute value of {@code x[from .. to - 1]}, or NaN if there is one. */
    double largest(double[] x, int from, int to);

    /** Whether each of {@code count} elements is neither zero nor over {@code ratio} times its earlier copy. */
    boolean keepSize(double[] x, int start, int count, int copies, double ratio);

    /**
     * Eliminates consecutive rows of one supernode from a single row: {@code t[0]} is its entry in the first pivot's
     * column, and the entries in the columns of that row of U follow. It rounds as eliminating them one by one does.
     * Up to {@link Factors#SLACK} elements after the last entry are overwritten.
     */
    void updateRow(Factors factors, double[] t, int source, int depth);
}
