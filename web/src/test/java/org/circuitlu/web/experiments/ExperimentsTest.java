package org.circuitlu.web.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.circuitlu.web.comparisons.Change;
import org.circuitlu.web.comparisons.Figure;
import org.circuitlu.web.comparisons.Reading;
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
