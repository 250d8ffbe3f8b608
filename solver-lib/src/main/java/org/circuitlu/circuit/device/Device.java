package org.circuitlu.circuit.device;

/** A nonlinear element during one simulation. */
interface Device {
    /** Adds the currents and charges at {@code x}, and their derivatives. */
    void linearize(double[] x, Linearization into);

    /** Takes the last linearization as the solution of a time point. */
    default void accept() {}

    /**
     * If the device has switched since the last time point, adds to {@code charges} what it would have moved by doing
     * so earlier, had the solution there been off by {@code errors}.
     */
    default void addSwitchingError(double[] errors, double[] charges) {}
}
