package org.circuitlu.circuit.device;

/** One element of a flattened netlist. It is immutable; what changes in a simulation lives in a {@link Device}. */
public interface Element {
    /** Adds the element to the equations. */
    void assemble(Assembly assembly);

    /** Says which nodes the element joins, and how. */
    void describe(Topology topology);

    /** Whether its part of the matrix is the same at every solution. */
    default boolean isLinear() {
        return true;
    }

    /** Whether its current or voltage may jump while those around it move smoothly. */
    default boolean canJump() {
        return false;
    }

    /** Whether the netlist asks that an operating point be sought with this device not conducting. */
    default boolean off() {
        return false;
    }
}
