/** The threads that carry out a schedule, how they wait, and how their work is watched. */
@NullMarked
package org.circuitlu.internal.team;

import org.jspecify.annotations.NullMarked;
