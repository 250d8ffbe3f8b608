/** Whose each stored thing is, who may see and change it, how much a student may store, and the bin. */
@NullMarked
package org.circuitlu.web.ground.owners;

import org.jspecify.annotations.NullMarked;
