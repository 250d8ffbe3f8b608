package org.circuitlu.circuit;

/**
 * Receives a simulation's results as they are found, on the calling thread. A solution has one value for each of
 * {@link Netlist#unknowns()}, and is read with a {@link Probe}; its array is reused after the call. To stop the
 * simulation, throw an unchecked exception.
 */
public interface SimulationListener {
    /** The solution for {@code .op}; without that card, the one from which the first analysis starts. Called once. */
    default void onOperatingPoint(double[] solution) {}

    /** A point of the transient's output. */
    default void onTimePoint(double time, double[] solution) {}

    /** A point of a sweep, counted from 0. Its solution is read with that sweep's own probes. */
    default void onSweepPoint(Sweep sweep, int point, double[] solution) {}

    /** A finished iteration. During this call {@link Simulator#matrix()} is the one that it factored. */
    default void onIteration(NewtonIteration iteration) {}

    /** Says how many of {@link Netlist#steps()} are done; again now and then, if the next takes long. */
    default void onStep(int stepsDone) {}
}
