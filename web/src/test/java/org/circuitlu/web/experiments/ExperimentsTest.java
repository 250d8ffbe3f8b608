package org.circuitlu.web.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.comparisons.Change;
import org.circuitlu.web.comparisons.Figure;
import org.circuitlu.web.comparisons.Reading;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.experiments.ExperimentResult.Measure;
import org.circuitlu.web.experiments.ExperimentResult.MeasureRow;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
    @Test
    void threadsDoubleUpToTheLimit() {
        List<String> labels = ExperimentKind.THREADS.variants(6).stream()
                .map(ExperimentKind.Variant::label)
                .toList();
        assertEquals(List.of("1 thread", "2 threads", "4 threads", "6 threads"), labels);
        assertEquals(3, ExperimentKind.THREADS.variants(4).size());
    }

    @Test
    void theAdditionsTogetherMakeTheFastPreset() {
        List<ExperimentKind.Variant> variants = ExperimentKind.ADDITIONS.variants(2);
        Map<String, Object> all = new HashMap<>();
        variants.subList(0, variants.size() - 1).forEach(variant -> all.putAll(variant.options()));

        String fast = ReportJson.write(RunOptions.parse(Map.of()).resolved());
        assertEquals(fast, ReportJson.write(RunOptions.parse(all).resolved()).replace("paper", "fast"));
        assertEquals(Map.of("alpha", 3), ExperimentKind.ADDITIONS.common(Map.of("alpha", 3, "blocks", false), 2));
    }

    @Test
    void aSweepOfTheScheduleRunsOnSeveralThreads() {
        assertEquals(Map.of("threads", 4), ExperimentKind.ALPHA.common(Map.of("maxThreads", 1), 4));
        assertEquals(Map.of("threads", 3), ExperimentKind.SLICES.common(Map.of("threads", 3), 4));
        for (ExperimentKind kind : ExperimentKind.values()) {
            List<ExperimentKind.Variant> variants = kind.variants(2);
            assertEquals(
                    variants.size(),
                    variants.stream()
                            .map(variant -> RunOptions.parse(variant.options()))
                            .distinct()
                            .count());
        }
    }

    @Test
    void theMeanIsGeometricAndLeavesOutRowsWithGaps() {
        List<MeasureRow> rows = List.of(
                new MeasureRow(1, "a", changes(10, 20)),
                new MeasureRow(2, "b", changes(1, 8)),
                new MeasureRow(3, "c", changes(5, null)));
        List<Double> means =
                Measure.of("Flops", Figure.Unit.COUNT, List.of("x", "y"), rows).meanRatios();
        assertEquals(1, means.get(0));
        assertEquals(4, means.get(1), 1e-12);
    }

    private static List<Change> changes(Integer baseline, Integer other) {
        return Change.againstFirst(Arrays.asList(Reading.exact(baseline), Reading.exact(other)));
    }
}
