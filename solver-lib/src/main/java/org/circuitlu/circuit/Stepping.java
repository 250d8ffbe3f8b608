package org.circuitlu.circuit;

/** A way to get from one point of a transient's grid to the next. */
interface Stepping {
    /** Solves up to a point of the grid, and returns the time that was reached: the same, or a whole step past the stop. */
    double advance(int point);

    /** Adds a warning if the error is estimated to be large. */
    void finish();
}
