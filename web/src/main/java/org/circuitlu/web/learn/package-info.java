/** The lessons, recorded from the real solver, and the schedule simulator's panel. */
@NullMarked
package org.circuitlu.web.learn;

import org.jspecify.annotations.NullMarked;
