package org.circuitlu.inspect;

/** A stage of the solver's work. */
public enum Phase {
    /** Matching, blocks and ordering. */
    ANALYSIS,
    /** Factorization with pivoting, on the ETree. */
    PIVOTING,
    /** Factorization with reused pivots, each one checked, on the EGraph. */
    CHECKED,
    /** The rows computed again, with pivoting, after a failed check. */
    TAIL,
    /** Factorization with reused pivots and no check, on the EGraph. */
    UNCHECKED,
    /** The triangular solves. */
    SOLVE
}
