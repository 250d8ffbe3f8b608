package org.circuitlu.web.engine.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Timelines in Chrome's trace-event format, which Perfetto opens: one call after another, one track a thread. */
public record ChromeTrace(List<Map<String, Object>> traceEvents, String displayTimeUnit) {
    private static final int PROCESS = 1;

    /** The calls were made apart; the gap between them is this share of the earlier one. */
    private static final double GAP = 0.05;

    /** The spans of each call: some 10 MB of JSON. */
    public static final int MAX_SPANS = 40_000;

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
        return Map.of("ph", "M", "name", kind, "pid", PROCESS, "tid", track(thread), "args", Map.of("name", name));
    }

    private static Map<String, Object> event(Timeline timeline, Lanes.Span span, long offset) {
        Timeline.Strike strike = timeline.repivot();
        String call = strike != null && strike.provoked() ? "provoked " + timeline.call() : timeline.call();
        return Map.ofEntries(
                Map.entry("ph", "X"),
                Map.entry("name", span.phase() + ": " + span.activity()),
                Map.entry("cat", call),
                Map.entry("pid", PROCESS),
                Map.entry("tid", track(span.thread())),
                Map.entry("ts", (offset + span.startNanos()) / 1e3),
                // Slices must not overlap once their microseconds are rounded, so each ends a nanosecond early.
                Map.entry("dur", Math.max(0, span.endNanos() - span.startNanos() - 1) / 1e3),
                Map.entry("args", arguments(span)));
    }

    /** Perfetto replaces an id of 0 by the process's, which would merge threads 0 and 1. */
    private static int track(int thread) {
        return thread + 1;
    }

    private static Map<String, Object> arguments(Lanes.Span span) {
        Map<String, Object> arguments = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> put = (name, value) -> arguments.compute(name, (key, none) -> value);
        put.accept("row", span.row());
        put.accept("awaitedThread", span.awaitedThread());
        put.accept("merged", span.merged());
        Lanes.Task task = span.task();
        if (task != null) {
            put.accept("firstRow", task.firstRow());
            put.accept("endRow", task.endRow());
            put.accept("level", task.level());
            put.accept("mode", task.mode());
            put.accept("part", task.part());
            put.accept("factor", task.factor());
            put.accept("slice", task.slice());
        }
        return arguments;
    }
}
