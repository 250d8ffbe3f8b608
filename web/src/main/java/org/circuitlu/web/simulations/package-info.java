/** Circuit simulations, as a kind of job: netlists in, Newton iterations and waveforms out. */
@NullMarked
package org.circuitlu.web.simulations;

import org.jspecify.annotations.NullMarked;
