package org.circuitlu.circuit;

/**
 * One factorization and the solve that follows it. A linear transient has few, and otherwise only solves. Immutable; only
 * the library implements it, and may add methods.
 */
public sealed interface NewtonIteration permits FinishedIteration {
    /** Its place in the simulation, from 1. */
    long number();

    /** What it was part of. */
    Stage stage();

    /** Where that stage stood; see each {@link Stage}. */
    double level();

    /** The most that a voltage moved, or in {@code .ac} the largest one; infinite if there was no finite solution. */
    double largestChange();

    /** The time in the factorization. */
    long factorNanos();

    /** The time in the triangular solves. */
    long solveNanos();

    /** Whether a reused pivot was given up. */
    boolean repivoted();

    /** The rows that were computed again because of that. */
    int rowsRecomputed();

    /** That of the solution; infinite if there was no finite solution. */
    double backwardError();

    /** The ways to an operating point, in the order in which they are tried, and then the analyses. */
    enum Stage {
        /** Newton's method on the circuit as it is. The level is 0. */
        DIRECT,
        /** Every node leaks to ground, less and less. The level is that conductance. */
        GMIN_STEPPING,
        /** The sources rise from zero. The level is their share of the full value. */
        SOURCE_STEPPING,
        /** Every node is tied to its last voltage, more and more loosely. The level is that conductance. */
        PSEUDO_TRANSIENT,
        /** A step in time. The level is the time. */
        TRANSIENT,
        /** A point of {@code .dc}, but for the simulation's first solution. The level is the first variable's value. */
        DC_SWEEP,
        /** A point of {@code .ac}, with a complex matrix. The level is the frequency. */
        AC_SWEEP
    }
}
