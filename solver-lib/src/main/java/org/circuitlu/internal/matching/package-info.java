/** Static pivoting: which row goes with which column, and the scaling that makes those entries the largest. */
@NullMarked
package org.circuitlu.internal.matching;

import org.jspecify.annotations.NullMarked;
