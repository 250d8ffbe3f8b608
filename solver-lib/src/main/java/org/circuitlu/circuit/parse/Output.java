package org.circuitlu.circuit.parse;

import org.circuitlu.circuit.device.Port;

/** A quantity that {@code .print} asks for. */
public record Output(String label, Port port) {}
