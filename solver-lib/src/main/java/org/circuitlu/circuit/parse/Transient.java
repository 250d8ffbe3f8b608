package org.circuitlu.circuit.parse;

/**
 * A {@code .tran} card.
 *
 * @param printStep the time between two points of output
 * @param start the time from which points are output
 * @param substeps the equal steps that are taken for each print step, so that none is longer than TMAX
 * @param skipsOperatingPoint UIC: the initial conditions are taken as they are
 */
public record Transient(double printStep, double stop, double start, int substeps, boolean skipsOperatingPoint) {
    /** The share of a step by which rounding may miss a multiple of it. */
    public static final double SLACK = 1e-6;

    /** The step of the grid: the fixed one, or the longest. */
    public double step() {
        return printStep / substeps;
    }

    /** The steps that reach the stop time, or just pass it if it is not a multiple of the step. */
    public int steps() {
        return (int) Math.max(1, Math.ceil(stop / step() - SLACK));
    }

    /** Whether the solution after so many steps is output. The last always is. */
    public boolean prints(int stepsDone) {
        return stepsDone == steps() || (stepsDone % substeps == 0 && stepsDone / substeps >= firstPrinted());
    }

    /** The number of points that are output. */
    public int points() {
        return 1 + Math.max(0, (steps() - 1) / substeps + 1 - firstPrinted());
    }

    private int firstPrinted() {
        return (int) Math.ceil(start / printStep - SLACK);
    }
}
