/** Measures one run of the solver, says what the figures mean, and writes its folder. */
@NullMarked
package org.circuitlu.web.engine.measure;

import org.jspecify.annotations.NullMarked;
