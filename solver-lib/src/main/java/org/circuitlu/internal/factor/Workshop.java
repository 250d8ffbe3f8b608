package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.team.FinishFlags;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * What all three factorizations work with.
 *
 * @param matrix the matrix and its factors
 * @param settings the options
 * @param kernel the dense kernel, or null where supernodes are not used
 * @param team the threads
 * @param flags which rows are finished
 * @param monitor progress and cancellation
 */
record Workshop(
        PermutedMatrix matrix,
        FactorSettings settings,
        @Nullable DenseKernel kernel,
        ThreadTeam team,
        FinishFlags flags,
        Monitor monitor) {}
