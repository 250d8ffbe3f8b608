package org.circuitlu.web.comparisons;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs against the first of them. Every list of values has one element for each run. */
record Comparison(
        List<ComparedRun> runs,

        @Schema(description = "Why the runs may not be comparable")
        List<String> warnings,

        @Schema(description = "The options that differ, with presets spelt out")
        List<Difference> options,

        @Schema(description = "What differs in the solver's own choices, the matrix and the machine")
        List<Difference> circumstances,

        List<FigureChanges> figures,

        @Schema(description = "Ids of the runs that were starved of processor time, or timed before they were compiled")
        List<Long> disturbedRuns) {

    record ComparedRun(long id, String name, long matrixId, String matrixName) {}

    record Difference(String name, List<@Nullable Object> values) {}

    record FigureChanges(String key, String label, Figure.Unit unit, List<Change> changes) {}
}
