package org.circuitlu.circuit;

import org.circuitlu.circuit.parse.Output;

/** A voltage or a current that can be read from a solution. */
public final class Probe {
    /** The decibels of a magnitude of 0, which would otherwise be no number that a file can hold. */
    private static final double SILENCE = -6000;

    private final String name;
    private final String part;
    private final int plus;
    private final int minus;

    /** {@code part} is that of a phasor, or empty for a real solution. */
    Probe(Output output, String part) {
        name = part.isEmpty()
                ? output.label()
                : output.label().charAt(0) + part + output.label().substring(1);
        this.part = part;
        plus = output.port().plus() - 1;
        minus = output.port().minus() - 1;
    }

    /**
     * {@code v(NODE)}, {@code v(NODE,NODE)} or {@code i(ELEMENT)}, in lower case. In {@code .ac} the first letter is
     * followed by the phasor's part: {@code m}, {@code p}, {@code db}, {@code r} or {@code i}.
     */
    public String name() {
        return name;
    }

    /** Its value in volts, amperes, degrees or decibels, in a solution that a {@link SimulationListener} was given. */
    public double valueIn(double[] solution) {
        if (part.isEmpty()) {
            return across(solution, 1, 0);
        }
        double real = across(solution, 2, 0);
        double imaginary = across(solution, 2, 1);
        return switch (part) {
            case "m" -> Math.hypot(real, imaginary);
            case "p" -> Math.toDegrees(Math.atan2(imaginary + 0.0, real + 0.0));
            case "db" -> Math.max(SILENCE, 20 * Math.log10(Math.hypot(real, imaginary)));
            case "r" -> real;
            default -> imaginary;
        };
    }

    private double across(double[] solution, int width, int offset) {
        return (plus < 0 ? 0 : solution[width * plus + offset]) - (minus < 0 ? 0 : solution[width * minus + offset]);
    }

    @Override
    public String toString() {
        return name;
    }
}
