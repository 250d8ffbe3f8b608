/** Finds the settings, and the limits among them. */
@NullMarked
package org.circuitlu.web.engine.settings;

import org.jspecify.annotations.NullMarked;
