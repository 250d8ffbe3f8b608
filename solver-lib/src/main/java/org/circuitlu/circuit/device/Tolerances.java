package org.circuitlu.circuit.device;

/**
 * The numerical settings that a netlist may give in {@code .options}.
 *
 * @param relative RELTOL
 * @param voltage VNTOL, in volts
 * @param current ABSTOL, in amperes
 * @param gmin GMIN, the conductance across every junction
 */
public record Tolerances(double relative, double voltage, double current, double gmin) {}
