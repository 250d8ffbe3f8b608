package org.circuitlu.circuit;

/** The solver call that factors the matrix in each Newton iteration. */
public enum Factorization {
    /** {@code factor}: reuses the pivots, checks each, and re-pivots only what it must. */
    CHECKED,
    /** {@code factorWithPivoting}: chooses every pivot afresh. */
    PIVOTING,
    /** {@code refactor}: reuses the pivots unchecked. Only when it refuses one, as zero, are all chosen afresh. */
    UNCHECKED
}
