/** What a run is asked and what it answers, as in JSON: options, report and timelines. */
@NullMarked
package org.circuitlu.web.engine.report;

import org.jspecify.annotations.NullMarked;
