package org.circuitlu.web.ground.jobs;

import org.circuitlu.web.engine.JobMonitor;

/** Work that must have the machine to itself, because it is timed. */
public interface Job {
    /** Does the work and stores its result. Throws a {@code CancellationException} once the monitor says to stop. */
    void run(JobMonitor monitor) throws Exception;

    /** Records that the job never started, or that {@link #run} threw. The reason can be shown to the user. */
    void abandon(JobStatus status, String reason);
}
