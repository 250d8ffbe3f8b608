package org.circuitlu.circuit;

import org.circuitlu.circuit.device.Port;

/** A voltage or a current that can be read from a solution. */
public final class Probe {
    private final String name;
    private final int plus;
    private final int minus;

    Probe(String name, Port port) {
        this.name = name;
        plus = port.plus() - 1;
        minus = port.minus() - 1;
    }

    /** {@code v(NODE)}, {@code v(NODE,NODE)} or {@code i(ELEMENT)}, in lower case. */
    public String name() {
        return name;
    }

    /** Its value in volts or amperes, in a solution that a {@link SimulationListener} was given. */
    public double valueIn(double[] solution) {
        return (plus < 0 ? 0 : solution[plus]) - (minus < 0 ? 0 : solution[minus]);
    }

    @Override
    public String toString() {
        return name;
    }
}
