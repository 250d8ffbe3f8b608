package org.circuitlu.inspect;

/**
 * What the last factorization did about failed pivot checks. Every array is empty if there was none.
 *
 * @param failedRows the rows whose check failed
 * @param recomputedRows the rows computed with pivoting, rising: those that a failed pivot can affect, and those of
 *     earlier exchanges whose fill has grown large. All others were kept
 * @param movedColumns the positions that hold another column than before, rising
 */
public record Repivot(int[] failedRows, int[] recomputedRows, int[] movedColumns) {}
