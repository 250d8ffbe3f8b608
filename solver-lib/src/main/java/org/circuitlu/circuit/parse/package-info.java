/** From SPICE text to a flat list of elements. Not exported. */
@NullMarked
package org.circuitlu.circuit.parse;

import org.jspecify.annotations.NullMarked;
