package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.team.FinishFlags;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadTeam;

/**
 * What all three factorizations work with.
 *
 * @param matrix the matrix and its factors
 * @param settings the options
 * @param kernel the dense kernel
 * @param watch the watch on growth
 * @param team the threads
 * @param flags which rows are finished
 * @param monitor progress and cancellation
 */
record Workshop(
        PermutedMatrix matrix,
        FactorSettings settings,
        KernelChoice kernel,
        GrowthWatch watch,
        ThreadTeam team,
        FinishFlags flags,
        Monitor monitor) {
    /** In model cycles: a job of less is over before the vector kernel is compiled, which would only slow it. */
    private static final double SHORT_JOB = 2e9;

    /** The most that one call of a short job counts for. */
    private static final long MOST_OF_SHORT_JOB = 40_000_000;

    /** Tells the kernel of a call's work. A program that runs short jobs by the hundred still comes to compile it. */
    void noteWork(long cost) {
        boolean isShort =
                settings.expectedFactorizations() > 0 && (double) cost * settings.expectedFactorizations() < SHORT_JOB;
        kernel.noteWork(isShort ? Math.min(cost, MOST_OF_SHORT_JOB) : cost);
    }
}
