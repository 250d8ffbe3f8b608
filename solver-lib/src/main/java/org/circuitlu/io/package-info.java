/**
 * Matrices and right-hand sides as text: {@link org.circuitlu.io.MatrixFiles} reads them, and
 * {@link org.circuitlu.io.MatrixMarket} writes them.
 */
@NullMarked
package org.circuitlu.io;

import org.jspecify.annotations.NullMarked;
