/** Threads, and the order in which they take tasks. Nothing here knows about numbers. */
@NullMarked
package org.circuitlu.internal.schedule;

import org.jspecify.annotations.NullMarked;
