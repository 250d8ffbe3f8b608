/** Triangular solves, and what is built from them. */
@NullMarked
package org.circuitlu.internal.solve;

import org.jspecify.annotations.NullMarked;
