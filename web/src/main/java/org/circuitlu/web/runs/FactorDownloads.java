package org.circuitlu.web.runs;

import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.measure.FactorPart;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timing;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.jobs.Job;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.matrices.MatrixStore;
import org.springframework.stereotype.Component;

/** Factors a run's matrix again, for a download. */
@Component
final class FactorDownloads {
    /** Longer work takes its turn in the queue, where it neither spoils a timing nor competes for the heap. */
    private static final double UNQUEUED_SECONDS = 0.3;

    private final MatrixStore matrices;
    private final JobQueue queue;

    FactorDownloads(MatrixStore matrices, JobQueue queue) {
        this.matrices = matrices;
        this.queue = queue;
    }

    SparseMatrix compute(RunResults results, FactorPart part) throws IOException {
        RunReport.Times times = results.report().times();
        Timing analysis = times.analysis();
        Timing pivoting = times.pivoting();
        if (analysis == null || pivoting == null) {
            throw results.lacking("factors");
        }
        // An imported report may claim any time.
        if (!results.run().imported() && analysis.median() + pivoting.median() < UNQUEUED_SECONDS) {
            return factor(results, part, JobMonitor.NONE);
        }
        CompletableFuture<SparseMatrix> factor = new CompletableFuture<>();
        queue.checkRoom(1);
        queue.submitFirst("factors-" + UUID.randomUUID(), new Job() {
            @Override
            public void run(JobMonitor monitor) throws IOException {
                factor.complete(factor(results, part, monitor));
            }

            @Override
            public void abandon(JobStatus status, String reason) {
                factor.completeExceptionally(new ConflictException(reason));
            }
        });
        return factor.join();
    }

    private SparseMatrix factor(RunResults results, FactorPart part, JobMonitor monitor) throws IOException {
        Run run = results.run();
        return part.compute(
                        matrices.load(run.matrixId()).matrix(), results.report().options(), results.folder(), monitor)
                .orElseThrow(() -> new ConflictException("Factoring the matrix again gives other pivots than run "
                        + run.id() + " had, so its factors cannot be restored. Run it again, and download those."));
    }
}
