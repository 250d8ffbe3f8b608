/**
 * The scheduling policy: how rows form tasks, and in which order tasks run. No threads, no numbers. It is not exported,
 * and stands below both {@code internal}, which follows it, and {@code inspect}, whose simulator plays it.
 */
@NullMarked
package org.circuitlu.schedule;

import org.jspecify.annotations.NullMarked;
