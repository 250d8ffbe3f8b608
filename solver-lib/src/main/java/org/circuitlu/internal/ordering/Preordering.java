package org.circuitlu.internal.ordering;

import java.util.List;
import org.circuitlu.inspect.OrderingCandidate;

/**
 * The result of pre-processing. The permuted matrix is block lower triangular.
 *
 * @param rowOrder the caller's row at each position
 * @param columnOrder the caller's column at each position
 * @param matchedRow the caller's row matched to each of the caller's columns
 * @param rowScale a finite, positive factor for each of the caller's rows
 * @param columnScale a finite, positive factor for each of the caller's columns
 * @param blockStart the first position of each diagonal block, then n
 * @param offBlockEntries how many entries lie left of those blocks
 * @param chosen the name of the candidate that won
 * @param effort how far the search for an order went
 * @param candidates every order that was tried
 * @param separators quadruples (partStart, separatorStart, end, depth) of positions, outermost first; empty unless a
 *     block was ordered by dissection
 * @param denseRows how many rows were set aside and ordered last in their blocks
 * @param predictedEntries nnz(L + U - I) with diagonal pivots, off-diagonal blocks included
 * @param predictedFlops the flops of that factorization
 * @param matchingNanos the time for matching and scaling
 * @param orderingNanos the time for everything else
 */
public record Preordering(
        int[] rowOrder,
        int[] columnOrder,
        int[] matchedRow,
        double[] rowScale,
        double[] columnScale,
        int[] blockStart,
        int offBlockEntries,
        String chosen,
        Effort effort,
        List<OrderingCandidate> candidates,
        int[] separators,
        int denseRows,
        long predictedEntries,
        long predictedFlops,
        long matchingNanos,
        long orderingNanos) {

    /** Returns a sentence on why these candidates were tried, and no others. */
    public String reason() {
        return effort.reason();
    }
}
