/**
 * Stores a sparsity pattern so that any window of it can be drawn quickly.
 *
 * <p>A file holds a pyramid. Level 0 has every entry, as runs of consecutive columns; each further level counts the
 * entries in bins eight times as wide. A window is read from the coarsest level that is fine enough, so its cost
 * depends on the size of the picture and not on the size of the matrix. Each level is cut into bands of rows that
 * are deflated one by one, which also removes what consecutive rows of a factor have in common.
 */
@NullMarked
package org.circuitlu.web.engine.pattern;

import org.jspecify.annotations.NullMarked;
