package org.circuitlu.web.engine.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.web.engine.report.Lanes.Span;
import org.circuitlu.web.engine.report.Lanes.Task;
import org.junit.jupiter.api.Test;

class SpansTest {
    private static final int ROWS = 10_000;

    /** Two threads with a row every 100 ns, in cluster mode up to row 3,333. Every tenth is a wait. */
    private static List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        for (int thread = 0; thread < 2; thread++) {
            for (int row = 0; row < ROWS; row++) {
                Task task = new Task(row, row + 1, row / 7, row < 3333 ? "cluster" : "pipeline", "rows", null, null);
                boolean waits = row % 10 == 9;
                spans.add(new Span(
                        thread,
                        "checked",
                        waits ? "dependency-wait" : "work",
                        100L * row,
                        100L * row + 100,
                        row,
                        waits ? 1 - thread : null,
                        task,
                        null));
            }
        }
        return spans;
    }

    @Test
    void theTableKeepsEverySpanThroughJson() {
        String json = ReportJson.write(SpanTable.of(new Lanes(2, false, spans(), List.of())));

        assertEquals(spans(), ReportJson.read(json, SpanTable.class).toSpans());
    }

    @Test
    void anOverviewCoversTheSameTimeAndKeepsTheChangeOfMode() {
        List<Span> merged = SpanMerger.within(100, spans());

        assertTrue(merged.size() <= 100 && merged.size() > 25, merged.size() + " spans");
        assertEquals(
                200L * ROWS,
                merged.stream()
                        .mapToLong(span -> span.endNanos() - span.startNanos())
                        .sum());
        for (Span span : merged) {
            assertEquals("work", span.activity());
            assertEquals(span.task().endRow() - span.task().firstRow(), span.merged());
            assertTrue(
                    span.task().mode().equals("cluster")
                            ? span.task().endRow() <= 3333
                            : span.task().firstRow() >= 3333);
        }
    }
}
