/** A circuit simulator on the solver: read a {@link org.circuitlu.circuit.Netlist}, then run the {@link org.circuitlu.circuit.Simulator}. */
@NullMarked
package org.circuitlu.circuit;

import org.jspecify.annotations.NullMarked;
