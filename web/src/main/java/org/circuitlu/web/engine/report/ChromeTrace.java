package org.circuitlu.web.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Timelines in Chrome's trace-event format, which Perfetto opens: one call after another, one track a thread. */
public record ChromeTrace(List<Map<String, Object>> traceEvents, String displayTimeUnit) {
    private static final int PROCESS = 1;

    /** The calls were made apart; the gap between them is this share of the earlier one. */
    private static final double GAP = 0.05;

    public static ChromeTrace of(String title, List<Timeline> timelines) {
        List<Map<String, Object>> events = new ArrayList<>();
        events.add(metadata("process_name", 0, title));
        int threads = timelines.stream().mapToInt(Timeline::threads).max().orElse(0);
        for (int thread = 0; thread < threads; thread++) {
            events.add(metadata("thread_name", thread, "Thread " + thread));
        }
        long offset = 0;
        for (Timeline timeline : timelines) {
            long end = 0;
            for (Lanes.Span span : timeline.spans()) {
                events.add(event(timeline, span, offset));
                end = Math.max(end, span.endNanos());
            }
            offset += end + (long) Math.ceil(end * GAP);
        }
        return new ChromeTrace(events, "ns");
    }

    private static Map<String, Object> metadata(String kind, int thread, String name) {
        return Map.of("ph", "M", "name", kind, "pid", PROCESS, "tid", thread, "args", Map.of("name", name));
    }

    private static Map<String, Object> event(Timeline timeline, Lanes.Span span, long offset) {
        Timeline.Strike strike = timeline.repivot();
        String call = strike != null && strike.provoked() ? "provoked " + timeline.call() : timeline.call();
        return Map.ofEntries(
                Map.entry("ph", "X"),
                Map.entry("name", span.phase() + ": " + span.activity()),
                Map.entry("cat", call),
                Map.entry("pid", PROCESS),
                Map.entry("tid", span.thread()),
                Map.entry("ts", (offset + span.startNanos()) / 1e3),
                Map.entry("dur", (span.endNanos() - span.startNanos()) / 1e3),
                Map.entry("args", span.row() == null ? Map.of() : Map.of("row", span.row())));
    }
}
