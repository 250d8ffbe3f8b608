package org.circuitlu.internal.kernel;

/**
 * Dense arithmetic with the rows of a supernode, for real matrices. Only arrays and offsets cross this interface: a
 * vector that did would be boxed.
 */
public interface DenseKernel {
    /** The rows of a panel that one vector holds. A panel is one or two vectors wide. */
    int lanes();

    /** The most rows of a supernode that {@link #updatePanel} takes at once. */
    int maxDepth();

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

    /**
     * Eliminates consecutive rows of one supernode from a single row: {@code t[0]} is its entry in the first pivot's
     * column, and the entries in the columns of that row of U follow. It rounds as eliminating them one by one does.
     * Up to {@link Factors#SLACK} elements after the last entry are overwritten.
     */
    void updateRow(Factors factors, double[] t, int source, int depth);
}
