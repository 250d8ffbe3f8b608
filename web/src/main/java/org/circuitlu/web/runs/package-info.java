/** Runs of the solver on a stored matrix, as a kind of job, with their pages and downloads. */
@NullMarked
package org.circuitlu.web.runs;

import org.jspecify.annotations.NullMarked;
