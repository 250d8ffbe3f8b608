/** The paper's experiments: sets of runs that are queued together, and read as tables. */
@NullMarked
package org.circuitlu.web.experiments;

import org.jspecify.annotations.NullMarked;
