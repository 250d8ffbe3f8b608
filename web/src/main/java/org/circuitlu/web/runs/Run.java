package org.circuitlu.web.runs;

import java.time.Instant;
import java.util.List;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.experiment.Timing;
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
        RunStatus status,
        @Nullable String error,
        boolean interrupted,
        boolean imported,
        long matrixId,
        String matrixName,
        RunOptions options,
        List<Long> sequence,
        boolean ownRightHandSide,
        Instant createdAt,
        @Nullable Summary summary) {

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
            int warnings) {

        static Summary of(RunReport report) {
            RunReport.OrderingChoice ordering = report.ordering();
            return new Summary(
                    ordering == null ? null : ordering.chosen(),
                    report.factorEntries(),
                    report.flops(),
                    report.threadsUsed(),
                    median(report.times().checked()),
                    median(report.times().solve()),
                    report.backwardError(),
                    report.warnings().size());
        }

        private static @Nullable Double median(@Nullable Timing timing) {
            return timing == null ? null : timing.median();
        }
    }
}
