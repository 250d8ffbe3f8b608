package org.circuitlu.internal.ordering;

/**
 * One order that was tried, with what the whole matrix would cost under it if every pivot stayed on the diagonal.
 *
 * @param name the method
 * @param factorEntries nnz(L + U - I), off-diagonal blocks included
 * @param flops two for a multiply-add, one for a division
 * @param nanos the time spent finding and counting the order, summed over threads
 */
public record Candidate(String name, long factorEntries, long flops, long nanos) {}
