package org.circuitlu.app.bench;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was measured on one matrix.
 *
 * @param matrix its name
 * @param rows its size
 * @param ordering the ordering that won
 * @param kernel the kernel in use
 * @param factors our factors
 * @param times our time for each call
 * @param peerFactors the peer's factors; null without a peer
 * @param peerTimes the peer's time for each of its calls
 * @param repivotSlowdown for a percentage of re-pivoting calls, the mean time of {@code factor} over that with none
 * @param memory what a solver holds; null unless it was asked for
 */
record Result(
        String matrix,
        int rows,
        String ordering,
        String kernel,
        Factorization factors,
        Map<String, Timing> times,
        @Nullable Factorization peerFactors,
        Map<String, Timing> peerTimes,
        Map<Integer, Double> repivotSlowdown,
        @Nullable Memory memory) {

    /**
     * The size and accuracy of a factorization.
     *
     * @param entries nnz(L + U - I)
     * @param flops 2 a multiply-add, 1 a division
     * @param backwardError of a solve without refinement
     */
    record Factorization(long entries, long flops, double backwardError) {}

    /**
     * The time of one call.
     *
     * @param nanos the median of the rounds
     * @param spread their interquartile range, as a share of the median
     */
    record Timing(double nanos, double spread) {}

    /**
     * The memory of a solver on one thread, with its plans.
     *
     * @param countedBytes by its own statistics
     * @param heldBytes the live objects that it adds to the heap
     * @param peerBytes by the peer's own count; 0 without a peer
     */
    record Memory(long countedBytes, long heldBytes, long peerBytes) {}
}
