/** The zip archives in which stored things travel between workbenches. */
@NullMarked
package org.circuitlu.web.ground.exports;

import org.jspecify.annotations.NullMarked;
