/** Endless exercises on small matrices, marked by the solver, and each person's progress in them. */
@NullMarked
package org.circuitlu.web.exercises;

import org.jspecify.annotations.NullMarked;
