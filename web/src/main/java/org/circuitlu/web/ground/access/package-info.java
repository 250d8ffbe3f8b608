/** Who may use the workbench, and from where. */
@NullMarked
package org.circuitlu.web.ground.access;

import org.jspecify.annotations.NullMarked;
