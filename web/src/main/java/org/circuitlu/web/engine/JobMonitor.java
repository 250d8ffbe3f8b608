package org.circuitlu.web.engine;

import java.util.concurrent.CancellationException;

/** Whoever waits for a long job: hears how far it has come, and may call it off. */
public interface JobMonitor {
    /** Hears nothing and never cancels. */
    JobMonitor NONE = new JobMonitor() {
        @Override
        public void progress(String stage, double fraction) {}

        @Override
        public boolean cancelled() {
            return false;
        }
    };

    /** Reports what the job is doing, and about what share of the whole is done, from 0 to 1. */
    void progress(String stage, double fraction);

    /** Whether the job should stop. Any thread may ask. */
    boolean cancelled();

    /** Throws {@link CancellationException} if the job should stop. */
    default void stopIfCancelled() {
        if (cancelled()) {
            throw new CancellationException();
        }
    }
}
