package org.circuitlu.internal.solve;

/**
 * The options that solving obeys; {@code LuOptions} explains each.
 *
 * @param threads the threads allowed
 * @param exactThreads whether they are forced
 * @param alpha the paper's α
 * @param flatLists whether short rows are regrouped
 * @param subtreeTasks whether threads take subtrees instead of following the paper's partition
 * @param rules the paper's rules for the partition
 */
public record SolveSettings(
        int threads,
        boolean exactThreads,
        double alpha,
        boolean flatLists,
        boolean subtreeTasks,
        PartitionRules rules) {}
