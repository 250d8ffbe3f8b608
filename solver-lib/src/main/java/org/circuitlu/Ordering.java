package org.circuitlu;

/** How rows and columns are ordered to keep fill low. */
public enum Ordering {
    /** A contest of the methods that could win on this matrix; the best result is kept. */
    AUTO,
    /** Approximate minimum degree. */
    AMD,
    /** Approximate minimum deficiency, also called approximate minimum fill. */
    AMF,
    /** Nested dissection, finished by constrained minimum degree. */
    DISSECTION,
    /** The matrix as it was given: no matching, scaling or blocks either. */
    NATURAL
}
