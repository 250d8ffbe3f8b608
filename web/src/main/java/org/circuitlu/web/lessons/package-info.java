/** The lessons, recorded from the real solver. */
@NullMarked
package org.circuitlu.web.lessons;

import org.jspecify.annotations.NullMarked;
