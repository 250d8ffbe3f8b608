/** Runs or simulations side by side against a baseline, and saved comparisons. */
@NullMarked
package org.circuitlu.web.comparisons;

import org.jspecify.annotations.NullMarked;
