/** The work itself, with no HTTP and no database. The command line uses these packages and no others. */
@NullMarked
package org.circuitlu.web.engine;

import org.jspecify.annotations.NullMarked;
