package org.circuitlu.web.engine.measure;

import org.circuitlu.ProgressListener;
import org.circuitlu.inspect.Phase;
import org.circuitlu.web.engine.JobMonitor;

/** Turns the progress of a run's stages into one share of the whole that never falls. Used by one thread. */
final class RunProgress implements ProgressListener {
    private final JobMonitor monitor;
    private String name = "";
    private double start;
    private double end;
    private double reached;
    private boolean followsSolver;

    RunProgress(JobMonitor monitor) {
        this.monitor = monitor;
    }

    /** Starts a stage of many calls, which ends at this share of the run. */
    void begin(String stage, double until) {
        name = stage;
        start = end;
        end = until;
        followsSolver = false;
        advance(0);
    }

    /** Starts a stage that is one call of the solver, and moves as the solver reports. */
    void beginCall(String stage, double until) {
        begin(stage, until);
        followsSolver = true;
    }

    /** Reports that this share of the stage is done. Every report is also a chance to stop. */
    void advance(double share) {
        monitor.stopIfCancelled();
        report(share);
    }

    @Override
    public void onProgress(Phase phase, double fraction) {
        if (followsSolver) {
            report(fraction);
        }
    }

    private void report(double share) {
        reached = Math.max(reached, start + (end - start) * Math.min(1, share));
        monitor.progress(name, reached);
    }
}
