package org.circuitlu.web.ground.jobs;

import org.jspecify.annotations.Nullable;

/**
 * How far a job in the queue has come.
 *
 * @param ahead the jobs to end before this one starts
 * @param fraction from 0 to 1
 * @param seconds since it started
 * @param waitSeconds an estimate of the time until it starts; null while no job has given a measure
 */
public record JobProgress(
        int ahead,
        String stage,
        double fraction,
        double seconds,
        @Nullable Double waitSeconds) {}
