package org.circuitlu.circuit.device;

/** Constants in SI units, at the one temperature that is simulated. */
public final class Physics {
    /** The temperature of every simulation and every model. */
    public static final double CELSIUS = 27;

    /** The same in kelvins. */
    public static final double KELVINS = CELSIUS + 273.15;

    /** The elementary charge. */
    public static final double CHARGE = 1.602176634e-19;

    /** kT/q. */
    public static final double THERMAL_VOLTAGE = 1.380649e-23 * KELVINS / CHARGE;

    private Physics() {}
}
