package org.circuitlu.circuit.device;

/** The four matrix slots through which the current of one port depends on the voltage of another. */
record Coupling(Port output, Port control, int plusPlus, int plusMinus, int minusPlus, int minusMinus) {
    /** Senses a port, and has no place in the matrix. */
    static Coupling none(Port control) {
        return new Coupling(Port.of(0), control, 0, 0, 0, 0);
    }

    void add(double[] values, double derivative) {
        values[plusPlus] += derivative;
        values[plusMinus] -= derivative;
        values[minusPlus] -= derivative;
        values[minusMinus] += derivative;
    }
}
