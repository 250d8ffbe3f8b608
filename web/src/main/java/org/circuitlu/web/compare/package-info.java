/** Runs side by side: comparisons against a baseline, saved comparisons, and the paper's experiments. */
@NullMarked
package org.circuitlu.web.compare;

import org.jspecify.annotations.NullMarked;
