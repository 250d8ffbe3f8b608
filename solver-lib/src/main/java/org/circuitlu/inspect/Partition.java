package org.circuitlu.inspect;

/**
 * The paper's partition of a triangular factor for solving. The sparse block is rows {@code 0 .. P0 - 1}; slice k is
 * rows {@code P(k) .. P(k+1) - 1}, whose triangle is their entries in the same columns and whose rectangle is the
 * rest: to the left in L, to the right in U. Counts include the diagonal.
 *
 * @param cuts P0..Pm, rising to n; empty where the rules give no partition
 * @param entries the entries of the whole factor
 * @param sparseEntries the entries in the rows of the sparse block; all of them if there is no partition
 * @param rectangleEntries the entries in each slice's rectangle
 * @param triangleEntries the entries in each slice's triangle
 * @param reason a sentence on which rule set P0, or which rule failed
 */
public record Partition(
        int[] cuts, long entries, long sparseEntries, long[] rectangleEntries, long[] triangleEntries, String reason) {}
