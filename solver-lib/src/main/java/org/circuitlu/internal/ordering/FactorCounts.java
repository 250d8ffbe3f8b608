package org.circuitlu.internal.ordering;

import java.util.Arrays;
import org.circuitlu.inspect.OrderingCandidate;

/** The off-diagonal entries of each column of L and each row of U, by position, if every pivot is on the diagonal. */
final class FactorCounts {
    final int[] lower;
    final int[] upper;
    final long entries;
    final double flops;

    FactorCounts(int[] lower, int[] upper) {
        this.lower = lower;
        this.upper = upper;
        entries = entries(0, lower.length);
        flops = flops(0, lower.length);
    }

    /** Exact, unless the pattern is unsymmetric and fills ruinously: then it is the upper bound from A + Aᵀ. */
    static FactorCounts of(DiagonalBlocks blocks, int[] order, Runnable checkpoint) {
        FactorCounts exact = blocks.isSymmetric() ? null : UnsymmetricCount.of(blocks.pattern, order, checkpoint);
        return exact != null ? exact : ofSymmetric(Elimination.of(blocks.graph, order), order);
    }

    /** Takes the counts of an elimination, which differs from {@code order} at most in how blocks interleave. */
    static FactorCounts ofSymmetric(Elimination elimination, int[] order) {
        int[] counts = Arrays.equals(order, elimination.order())
                ? elimination.counts()
                : Permutations.gather(Permutations.scatter(elimination.counts(), elimination.order()), order);
        return new FactorCounts(counts, counts);
    }

    /** Returns the figures for the whole matrix. */
    OrderingCandidate report(String name, DiagonalBlocks blocks, long nanos) {
        return new OrderingCandidate(name, blocks.fixedEntries + entries, (long) flops, nanos);
    }

    long entries(int from, int to) {
        long sum = 0;
        for (int k = from; k < to; k++) {
            sum += (long) lower[k] + upper[k];
        }
        return sum;
    }

    /** U has the unit diagonal, so its entries take the divisions. A double, since n³ can pass the range of a long. */
    double flops(int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += (double) ((2L * lower[k] + 1) * upper[k]);
        }
        return sum;
    }
}
