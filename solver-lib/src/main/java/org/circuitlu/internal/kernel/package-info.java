/** The storage of the factors and the arithmetic on it: real and complex, vector and scalar. */
@NullMarked
package org.circuitlu.internal.kernel;

import org.jspecify.annotations.NullMarked;
