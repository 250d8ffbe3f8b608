package org.circuitlu.circuit.device;

/** The four matrix slots through which the current of one port depends on the voltage of another. */
record Coupling(Port output, Port control, int plusPlus, int plusMinus, int minusPlus, int minusMinus) {
    void add(double[] values, double derivative) {
        values[plusPlus] += derivative;
        values[plusMinus] -= derivative;
        values[minusPlus] -= derivative;
        values[minusMinus] += derivative;
    }
}
