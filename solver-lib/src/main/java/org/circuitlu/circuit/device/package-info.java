/** Circuit elements and their equations, in modified nodal analysis. Not exported. */
@NullMarked
package org.circuitlu.circuit.device;

import org.jspecify.annotations.NullMarked;
