package org.circuitlu.circuit.device;

/** A nonlinear element during one simulation. */
interface Device {
    /** Adds the currents and charges at {@code x}, and their derivatives. */
    void linearize(double[] x, Linearization into);

    /** Takes the last linearization as the solution of a time point. */
    default void accept() {}
}
