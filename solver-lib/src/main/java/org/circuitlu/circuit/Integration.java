package org.circuitlu.circuit;

/** The rule by which a transient steps through time. */
public enum Integration {
    /** Second order; it neither damps nor amplifies an oscillation that its steps resolve. */
    TRAPEZOIDAL,
    /** First order; it damps everything that is fast. */
    BACKWARD_EULER
}
