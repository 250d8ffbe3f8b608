/** Simulated schedules: a solver's task graphs, played on any number of imagined threads. */
@NullMarked
package org.circuitlu.web.schedules;

import org.jspecify.annotations.NullMarked;
