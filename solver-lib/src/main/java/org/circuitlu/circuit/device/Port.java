package org.circuitlu.circuit.device;

/**
 * The difference of two unknowns, and the pair of equations that a current from one to the other enters. Unknowns
 * count from 1; 0 is ground, whose value is zero and whose equation is dropped.
 */
public record Port(int plus, int minus) {
    /** The port of one unknown, such as a branch current. */
    public static Port of(int unknown) {
        return new Port(unknown, 0);
    }

    /** The value of {@code plus} less that of {@code minus}. */
    public double across(double[] x) {
        return x[plus] - x[minus];
    }

    /** Adds an amount to the row of {@code plus} and takes it from that of {@code minus}. */
    public void add(double[] rows, double amount) {
        rows[plus] += amount;
        rows[minus] -= amount;
    }

    /** A p-type device obeys the n-type equations once each of its ports is turned round. */
    Port turnedIf(boolean turned) {
        return turned ? new Port(minus, plus) : this;
    }
}
