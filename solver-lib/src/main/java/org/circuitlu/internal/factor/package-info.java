/** The three factorizations: with pivoting, with a pivot check, and unchecked. */
@NullMarked
package org.circuitlu.internal.factor;

import org.jspecify.annotations.NullMarked;
