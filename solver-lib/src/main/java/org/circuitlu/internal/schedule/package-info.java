/** The scheduling policy: how rows form tasks, and in which order tasks run. No threads, no numbers. */
@NullMarked
package org.circuitlu.internal.schedule;

import org.jspecify.annotations.NullMarked;
