package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.KernelChoice;

/**
 * The options that solving obeys; {@code LuOptions} explains each.
 *
 * @param threads the threads allowed
 * @param exactThreads whether they are forced
 * @param alpha the paper's α
 * @param flatLists whether short rows are regrouped
 * @param supernodes whether rows with like patterns are solved together
 * @param kernel whether, and from when, blocks of right-hand sides use the Vector API
 * @param subtreeTasks whether threads take subtrees instead of following the paper's partition
 * @param rules the paper's rules for the partition
 * @param expectedFactorizations the caller's hint, or 0
 */
public record SolveSettings(
        int threads,
        boolean exactThreads,
        double alpha,
        boolean flatLists,
        boolean supernodes,
        KernelChoice kernel,
        boolean subtreeTasks,
        PartitionRules rules,
        int expectedFactorizations) {}
