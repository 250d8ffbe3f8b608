/** Sparse matrices, and the exceptions that a matrix can cause. All indices are zero-based. */
@NullMarked
package org.circuitlu.matrix;

import org.jspecify.annotations.NullMarked;
