package org.circuitlu.web.runs;

import java.time.Instant;
import java.util.List;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.StoredJob;
import org.jspecify.annotations.Nullable;

/**
 * A stored run, without its report.
 *
 * @param error why it failed
 * @param interrupted whether it failed because the workbench stopped
 * @param options as they were given
 * @param sequence the ids of the further matrices
 * @param ownRightHandSide whether a right-hand side was uploaded with the run
 * @param summary null unless there is a report
 */
public record Run(
        long id,
        String name,
        List<String> tags,
        JobStatus status,
        @Nullable String error,
        boolean interrupted,
        boolean imported,
        long matrixId,
        String matrixName,
        RunOptions options,
        List<Long> sequence,
        boolean ownRightHandSide,
        Instant createdAt,
        @Nullable Summary summary)
        implements StoredJob {

    /**
     * The figures that the list shows.
     *
     * @param factorSeconds the median of the checked factorization
     * @param warnings how many the report has
     */
    public record Summary(
            @Nullable String ordering,
            @Nullable Long factorEntries,
            @Nullable Long flops,
            @Nullable Integer threadsUsed,
            @Nullable Double factorSeconds,
            @Nullable Double solveSeconds,
            @Nullable Double backwardError,
            int warnings) {}
}
