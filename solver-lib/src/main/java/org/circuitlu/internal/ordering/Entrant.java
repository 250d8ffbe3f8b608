package org.circuitlu.internal.ordering;

import org.circuitlu.inspect.OrderingCandidate;

/**
 * One order in the contest, counted.
 *
 * @param name the method
 * @param dissected whether the order comes from nested dissection
 * @param elimination the order of the sparse core
 * @param order the order of the blocks' vertices
 * @param counts the size of the factors under {@code order}
 * @param nanos the time that it took
 */
record Entrant(String name, boolean dissected, Elimination elimination, int[] order, FactorCounts counts, long nanos) {
    OrderingCandidate report(DiagonalBlocks blocks) {
        return counts.report(name, blocks, nanos);
    }

    /** Returns what the contest minimizes, over a range of positions. */
    double cost(boolean byFill, int from, int to) {
        return byFill ? (double) counts.entries(from, to) : counts.flops(from, to);
    }

    double cost(boolean byFill) {
        return byFill ? (double) counts.entries : counts.flops;
    }
}
