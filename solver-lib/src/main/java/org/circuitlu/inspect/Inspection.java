package org.circuitlu.inspect;

import org.circuitlu.matrix.SparseMatrix;

/**
 * A live view of a solver's analysis and factors. Each call computes a fresh copy from the present state. Where no
 * factorization has succeeded, patterns and graphs are those of diagonal pivots, and values are absent. Only the
 * library implements this interface, and may add methods.
 *
 * <p>With B(i, j) = rowScale[r] × A(r, c) × columnScale[c] for r = rowOrder[i] and c = columnOrder[j], the factors
 * satisfy B = L·U + F. L carries the pivots, U has a unit diagonal, and F holds the entries left of the diagonal
 * blocks.
 */
public interface Inspection {
    /** The caller's row at each position. */
    int[] rowOrder();

    /** The caller's column at each position, with pivoting. */
    int[] columnOrder();

    /** The caller's column at each position as the analysis left it, before any pivoting. */
    int[] analysisColumnOrder();

    /** For each of the caller's columns, the row that the matching put on its diagonal. */
    int[] matchedRows();

    /** The scale applied to each of the caller's rows: a power of two. */
    double[] rowScale();

    /** The scale of each of the caller's columns. */
    double[] columnScale();

    /** Where each diagonal block starts, and n at the end. The permuted matrix is block lower triangular. */
    int[] blockStart();

    /** For each dissection, four numbers: the part's first row, its separator's first row, its end and its depth. */
    int[] separators();

    /** L, with the pivots on its diagonal. */
    SparseMatrix lower();

    /** U, with its unit diagonal stored. */
    SparseMatrix upper();

    /** F, the entries outside the diagonal blocks. */
    SparseMatrix offDiagonal();

    /** Passes each row of L + U − I + F in turn, without copying the factors. */
    void forEachFactorRow(RowVisitor visitor);

    /**
     * A copy of {@code values}, the ones factored last, changed in one entry so that this row's pivot nearly
     * cancels and {@code factor} must re-pivot there; for experiments and lessons.
     *
     * @throws IllegalArgumentException if the row has no other pivot to take, or its pivot is fill
     */
    double[] weakenPivot(double[] values, int row);

    /** Each row's parent in the ETree, that of B·Bᵀ within the diagonal blocks; -1 for a root. */
    int[] etreeParents();

    /** The levels of the ETree, which bounds the dependencies under any pivoting. */
    Levels etree();

    /** The levels of the EGraph, the exact dependencies under the present pivots. */
    Levels egraph();

    /** The tasks of {@code factor} and {@code refactor}, as they would be formed for this many threads. */
    TaskGraph egraphTasks(int threads);

    /** The tasks of {@code factorWithPivoting}, as they would be formed for this many threads. */
    TaskGraph etreeTasks(int threads);

    /** The partition of L under the solver's options. */
    Partition lowerPartition();

    /** The partition of U under the solver's options. */
    Partition upperPartition();

    /** The partition of L under other rules; the arguments are those of {@code LuOptions}. */
    Partition lowerPartition(int solveSlices, double denseShare, long denseEntries);

    /** The partition of U under other rules. */
    Partition upperPartition(int solveSlices, double denseShare, long denseEntries);

    /** How the flops of {@code factor} divide among the kinds of kernel. */
    KernelShares kernelShares();

    /** What the last factorization did about failed pivot checks. */
    Repivot lastRepivot();

    /** Receives rows of the factors. */
    @FunctionalInterface
    interface RowVisitor {
        /**
         * Receives one row. The arrays are reused, and only their first {@code count} elements belong to it.
         *
         * @param row the position of the row
         * @param count its number of entries
         * @param columns their positions, rising
         * @param values their values; absolute values in a complex matrix, and NaN without a factorization
         * @param fill whether each is absent from the matrix itself
         */
        void visit(int row, int count, int[] columns, double[] values, boolean[] fill);
    }

    /**
     * The flops that each kind of kernel does.
     *
     * @param panelFlops in panels, several rows at a time
     * @param flatListFlops in precomputed lists of operations
     * @param rowLoopFlops in the plain row loop
     */
    record KernelShares(long panelFlops, long flatListFlops, long rowLoopFlops) {}
}
