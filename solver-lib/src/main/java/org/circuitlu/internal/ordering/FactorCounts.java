package org.circuitlu.internal.ordering;

import org.circuitlu.inspect.OrderingCandidate;

/**
 * The off-diagonal entries of each column of L and each row of U, by position, if every pivot is on the diagonal.
 *
 * @param lower the count for each column of L
 * @param upper the count for each row of U
 */
record FactorCounts(int[] lower, int[] upper) {
    /** Exact, unless the pattern is unsymmetric and fills ruinously: then it is the upper bound from A + Aᵀ. */
    static FactorCounts of(DiagonalBlocks blocks, int[] order, Runnable checkpoint) {
        FactorCounts exact = blocks.isSymmetric() ? null : UnsymmetricCount.of(blocks.pattern, order, checkpoint);
        if (exact != null) {
            return exact;
        }
        int[] counts = new EliminationTree(blocks.graph, order).columnCounts();
        return new FactorCounts(counts, counts);
    }

    /** Returns the figures for the whole matrix. */
    OrderingCandidate report(String name, DiagonalBlocks blocks, long nanos) {
        return new OrderingCandidate(
                name, blocks.fixedEntries + entries(0, lower.length), (long) flops(0, lower.length), nanos);
    }

    long entries(int from, int to) {
        long entries = 0;
        for (int k = from; k < to; k++) {
            entries += (long) lower[k] + upper[k];
        }
        return entries;
    }

    /** U has the unit diagonal, so its entries take the divisions. A double, since n³ can pass the range of a long. */
    double flops(int from, int to) {
        double flops = 0;
        for (int k = from; k < to; k++) {
            flops += (2.0 * lower[k] + 1) * upper[k];
        }
        return flops;
    }
}
