package org.circuitlu.app;

import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.measure.Measurement;
import org.circuitlu.web.engine.report.RunOptions;

/**
 * Solves a system of three rows and throws the report away. That loads some hundreds of classes on a second core, while
 * the first is still reading the arguments and the file.
 */
final class Rehearsal extends Thread {
    private Rehearsal() {
        super("rehearsal");
        setDaemon(true);
    }

    static void startFor(String[] args) {
        if (args.length > 1
                && args[0].equals("solve")
                && Relaunch.needsSolver(args)
                && Runtime.getRuntime().availableProcessors() > 1) {
            new Rehearsal().start();
        }
    }

    @Override
    public void run() {
        SparseMatrix a = SparseMatrix.fromTriplets(
                3, 3, new int[] {0, 0, 1, 1, 2, 2}, new int[] {0, 1, 1, 2, 2, 0}, new double[] {1, 2, 3, 1, 2, 1});
        try {
            RunOptions options = RunOptions.once("fast", "auto", 1);
            SolveSummary.of(
                    "",
                    Measurement.solveOnce(a, Vectors.none(3), options, JobMonitor.NONE)
                            .report());
        } catch (OutOfMemoryError ignored) {
            // The user's matrix has taken the heap, and the command will say so.
        }
    }
}
