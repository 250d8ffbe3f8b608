package org.circuitlu.internal.ordering;

/** How the fill-reducing order is found. */
public enum Method {
    /** Tries several methods and keeps the cheapest order. */
    CONTEST,
    /** The matrix's own order, with no blocks and no postorder. */
    NATURAL,
    /** Approximate minimum degree. */
    AMD,
    /** Approximate minimum deficiency. */
    AMF,
    /** Nested dissection followed by constrained minimum degree. */
    DISSECTION,
    /** The caller's order, with no blocks and no postorder. */
    GIVEN
}
