package org.circuitlu.circuit.device;

/** One unknown of the equations, named after its node or element. */
public record Unknown(String name, Kind kind) {
    /** What an unknown measures. */
    public enum Kind {
        /** The voltage of a node of the netlist. */
        NODE,
        /** The voltage behind a device's series resistance. */
        INNER_NODE,
        /** The current through a voltage source or an inductor. */
        BRANCH,
        /** A quantity inside a device, such as a delayed current. */
        STATE
    }

    /** Whether it is in volts. */
    public boolean isVoltage() {
        return kind == Kind.NODE || kind == Kind.INNER_NODE;
    }

    /** Its name in results: {@code v(NODE)}, {@code i(ELEMENT)} or {@code state(ELEMENT#NAME)}. */
    public String label() {
        return (isVoltage() ? "v(" : kind == Kind.BRANCH ? "i(" : "state(") + name + ")";
    }
}
