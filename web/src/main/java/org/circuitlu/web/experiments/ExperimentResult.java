package org.circuitlu.web.experiments;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.web.comparisons.Change;
import org.circuitlu.web.comparisons.Figure;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.jspecify.annotations.Nullable;

/** How far an experiment has got, and what it found. */
record ExperimentResult(
        long id,
        String name,
        ExperimentKind kind,

        @Schema(description = "running until every run has ended, then done")
        JobStatus status,

        List<ExperimentRun> runs,
        int deletedMembers,
        @Schema(description = "Empty until it is done") List<Measure> measures,

        @Schema(description = "Ids of the runs that were starved of processor time, or timed before they were compiled")
        List<Long> disturbedRuns) {

    record ExperimentRun(
            long id,
            long matrixId,
            String matrixName,
            String variant,
            JobStatus status,
            @Nullable String error) {}

    /** One figure, with a row for each matrix and a column for each variant. The first column is the baseline. */
    record Measure(
            String label,
            Figure.Unit unit,
            List<String> columns,
            List<MeasureRow> rows,

            @Schema(description = "Geometric means of each column's ratios over the rows that are complete")
            List<Double> meanRatios) {

        static Measure of(String label, Figure.Unit unit, List<String> columns, List<MeasureRow> rows) {
            double[] logs = new double[columns.size()];
            int complete = 0;
            for (MeasureRow row : rows) {
                double[] ratios =
                        row.changes().stream().mapToDouble(Measure::ratioOrZero).toArray();
                if (Arrays.stream(ratios).allMatch(ratio -> ratio > 0)) {
                    complete++;
                    Arrays.setAll(logs, column -> logs[column] + Math.log(ratios[column]));
                }
            }
            int count = complete;
            List<Double> means = count == 0
                    ? List.of()
                    : Arrays.stream(logs).mapToObj(sum -> Math.exp(sum / count)).toList();
            return new Measure(label, unit, columns, rows, means);
        }

        private static double ratioOrZero(Change change) {
            Double ratio = change.ratio();
            return ratio == null ? 0 : ratio;
        }
    }

    record MeasureRow(long matrixId, String matrixName, List<Change> changes) {}
}
