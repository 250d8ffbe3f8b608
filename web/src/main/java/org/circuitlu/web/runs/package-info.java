/** Queues runs, stores them, and shows them. */
@NullMarked
package org.circuitlu.web.runs;

import org.jspecify.annotations.NullMarked;
