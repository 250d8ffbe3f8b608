package org.circuitlu.circuit;

/** The equations of a circuit could not be solved. The message names the node or element where that showed. */
public final class SimulationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean singular;

    SimulationException(String message, boolean singular) {
        super(message);
        this.singular = singular;
    }

    /** True if the matrix was singular; false if Newton's method did not converge or the solution overflowed. */
    public boolean isSingular() {
        return singular;
    }
}
