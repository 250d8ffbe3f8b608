/** The project's synthetic circuits, and the matrices made from them. */
@NullMarked
package org.circuitlu.web.engine.samples;

import org.jspecify.annotations.NullMarked;
