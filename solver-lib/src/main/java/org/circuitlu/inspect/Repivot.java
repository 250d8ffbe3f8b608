package org.circuitlu.inspect;

/**
 * What the last factorization did about failed pivot checks and the fill that earlier ones left. Usually every array
 * is empty.
 *
 * @param failedRows the rows whose check failed
 * @param recomputedRows the rows computed with pivoting, rising: those that a failed pivot can affect, and those of
 *     earlier exchanges that cost much fill and are no longer needed. All others were kept
 * @param movedColumns the positions that hold another column than before, rising
 */
public record Repivot(int[] failedRows, int[] recomputedRows, int[] movedColumns) {}
