package org.circuitlu.internal.ordering;

import java.util.List;

/** The threads that the ordering may use. A job never starts other jobs. */
public interface Jobs {
    /** Returns how many jobs can run at once. */
    int threads();

    /** Starts the jobs in list order on up to {@link #threads()} threads, waits for all, and rethrows a failure. */
    void runAll(List<Runnable> jobs);
}
