/** Carries out one circuit simulation, reports it, and writes its folder. */
@NullMarked
package org.circuitlu.web.engine.simulate;

import org.jspecify.annotations.NullMarked;
