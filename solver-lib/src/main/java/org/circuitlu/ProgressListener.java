package org.circuitlu;

import org.circuitlu.inspect.Phase;

/** Hears how far a call has come. It runs on the calling thread, and must not call back into the solver. */
@FunctionalInterface
public interface ProgressListener {
    /** Reports that about {@code fraction}, from 0 to 1, of a phase is done. */
    void onProgress(Phase phase, double fraction);
}
