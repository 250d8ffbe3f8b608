package org.circuitlu.web.ground.jobs;

/**
 * How far a job in the queue has come.
 *
 * @param ahead the jobs to end before this one starts
 * @param fraction from 0 to 1
 * @param seconds since it started
 */
public record JobProgress(int ahead, String stage, double fraction, double seconds) {}
