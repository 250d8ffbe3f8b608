package org.circuitlu.circuit.parse;

import org.circuitlu.circuit.device.Port;

/**
 * A quantity that {@code .print} asks for.
 *
 * @param label such as {@code v(a,b)} or {@code i(v1)}
 * @param part of a phasor: m, p, db, r or i; empty if none is named
 */
public record Output(String label, Port port, String part) {}
