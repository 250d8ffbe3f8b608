/** The solver: start with {@link org.circuitlu.SparseLu}. */
@NullMarked
package org.circuitlu;

import org.jspecify.annotations.NullMarked;
