/** Refuses a start that cannot work, and says why. */
@NullMarked
package org.circuitlu.web.ground.startup;

import org.jspecify.annotations.NullMarked;
