package org.circuitlu.inspect;

/**
 * One entrant in the contest of orderings, counted with every pivot on the diagonal.
 *
 * @param name the method
 * @param factorEntries the entries that its factors would have
 * @param flops the flops that a factorization would take
 * @param nanos the time to order and count, summed over threads
 */
public record OrderingCandidate(String name, long factorEntries, long flops, long nanos) {}
