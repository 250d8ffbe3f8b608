package org.circuitlu.circuit.device;

/** One element of a flattened netlist. It is immutable; what changes in a simulation lives in a {@link Device}. */
public interface Element {
    /** Adds the element to the equations. */
    void assemble(Assembly assembly);

    /** Says which nodes the element joins, and how. */
    void describe(Topology topology);

    /** Whether the netlist asks that an operating point be sought with this device not conducting. */
    default boolean off() {
        return false;
    }
}
