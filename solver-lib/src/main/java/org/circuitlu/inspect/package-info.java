/** Read-only views of what the solver did. Rows are positions in the permuted matrix, counted from 0. */
@NullMarked
package org.circuitlu.inspect;

import org.jspecify.annotations.NullMarked;
