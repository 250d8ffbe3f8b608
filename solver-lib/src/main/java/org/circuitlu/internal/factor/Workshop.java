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
        Monitor monitor) {}
