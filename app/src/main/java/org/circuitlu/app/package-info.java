/** The entry point and the command line. */
@NullMarked
package org.circuitlu.app;

import org.jspecify.annotations.NullMarked;
