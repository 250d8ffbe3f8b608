package org.circuitlu.internal.solve;

/** Which system a solve is for. */
public enum Direction {
    /** A·x = b. */
    PLAIN,
    /** Aᵀ·x = b. */
    TRANSPOSED,
    /** Aᴴ·x = b, which is the transposed system of the conjugates of x and b. */
    CONJUGATE_TRANSPOSED
}
