/** Fill-reducing orderings: block triangular form, and a contest of minimum degree and nested dissection. */
@NullMarked
package org.circuitlu.internal.ordering;

import org.jspecify.annotations.NullMarked;
