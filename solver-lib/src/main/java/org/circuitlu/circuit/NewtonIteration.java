package org.circuitlu.circuit;

/**
 * One factorization and the solve that follows it. A linear transient has one, and then only solves.
 *
 * @param number its place in the simulation, from 1
 * @param stage what it was part of
 * @param level where that stage stood; see each {@link Stage}
 * @param largestChange the most that a voltage moved; infinite if there was no finite solution
 * @param factorNanos the time in the factorization
 * @param solveNanos the time in the triangular solves
 * @param repivoted whether a reused pivot was given up
 * @param rowsRecomputed the rows that were computed again because of that
 * @param backwardError that of the solution, unrefined; infinite if there was no finite solution
 */
public record NewtonIteration(
        long number,
        Stage stage,
        double level,
        double largestChange,
        long factorNanos,
        long solveNanos,
        boolean repivoted,
        int rowsRecomputed,
        double backwardError) {
    /** The ways to an operating point, in the order in which they are tried, and then the transient. */
    public enum Stage {
        /** Newton's method on the circuit as it is. The level is 0. */
        DIRECT,
        /** Every node leaks to ground, less and less. The level is that conductance. */
        GMIN_STEPPING,
        /** The sources rise from zero. The level is their share of the full value. */
        SOURCE_STEPPING,
        /** Every node is tied to its last voltage, more and more loosely. The level is that conductance. */
        PSEUDO_TRANSIENT,
        /** A step in time. The level is the time. */
        TRANSIENT
    }
}
