package org.circuitlu.inspect;

import java.util.List;

/**
 * What each thread did, and when. Thread 0 is the caller.
 *
 * @param threads the number of lanes
 * @param spans by thread and then by time
 * @param totals exact, however coarse the spans are
 * @param coarsened whether neighbouring spans were merged to stay within the bound; a merged span shows the activity
 *     that took longest in it
 */
public record Trace(int threads, List<Span> spans, List<Total> totals, boolean coarsened) {
    /** What a thread can be doing. */
    public enum Activity {
        /** Computing. */
        WORK,
        /** Waiting for a row that another thread computes. */
        DEPENDENCY_WAIT,
        /** Waiting for all threads to finish a level or a stage. */
        BARRIER_WAIT
    }

    /**
     * A stretch of one activity on one thread.
     *
     * @param thread the lane
     * @param phase the phase
     * @param activity the activity
     * @param startNanos from the start of the trace
     * @param endNanos from the start of the trace
     * @param row the first row of the task that was worked on or waited for; -1 if there is none
     */
    public record Span(int thread, Phase phase, Activity activity, long startNanos, long endNanos, int row) {}

    /**
     * One thread's time in one phase.
     *
     * @param thread the lane
     * @param phase the phase
     * @param workNanos the time spent computing
     * @param dependencyWaitNanos the time spent waiting for rows
     * @param barrierWaitNanos the time spent waiting at barriers
     */
    public record Total(int thread, Phase phase, long workNanos, long dependencyWaitNanos, long barrierWaitNanos) {}
}
