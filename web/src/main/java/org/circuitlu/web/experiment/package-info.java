/** Carries out one run of the solver and reports it. Plain Java, shared by the command line and the workbench. */
@NullMarked
package org.circuitlu.web.experiment;

import org.jspecify.annotations.NullMarked;
