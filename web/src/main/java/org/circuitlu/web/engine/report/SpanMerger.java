package org.circuitlu.web.engine.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.web.engine.report.Lanes.Span;
import org.circuitlu.web.engine.report.Lanes.Task;
import org.jspecify.annotations.Nullable;

/** Merges short spans for an overview, but never across a change of phase, mode, factor or slice. */
public final class SpanMerger {
    private SpanMerger() {}

    /** At most this many spans, unless the stages alone are more. */
    public static List<Span> within(int most, List<Span> spans) {
        if (spans.size() <= most) {
            return spans;
        }
        long length = spans.stream().mapToLong(Span::endNanos).max().orElse(0);
        long resolution = Math.max(1, length / most);
        int[] starts = groupStarts(spans, resolution);
        while (starts.length - 1 > most && resolution < length) {
            resolution += Math.min(resolution, length - resolution);
            starts = groupStarts(spans, resolution);
        }
        List<Span> merged = new ArrayList<>();
        for (int group = 1; group < starts.length; group++) {
            merged.add(merge(spans.subList(starts[group - 1], starts[group])));
        }
        return merged;
    }

    private static int[] groupStarts(List<Span> spans, long resolution) {
        IntStream.Builder starts = IntStream.builder().add(0);
        Span first = spans.get(0);
        Task stage = first.task();
        for (int k = 1; k < spans.size(); k++) {
            Span span = spans.get(k);
            Task task = span.task();
            if (span.thread() != first.thread()
                    || span.endNanos() - first.startNanos() > resolution
                    || !span.phase().equals(first.phase())
                    || stage != null && task != null && !stage.sameStageAs(task)) {
                starts.add(k);
                first = span;
                stage = null;
            }
            stage = stage == null ? task : stage;
        }
        return starts.add(spans.size()).build().toArray();
    }

    /** It shows the activity that took longest. */
    private static Span merge(List<Span> group) {
        Span first = group.get(0);
        if (group.size() == 1) {
            return first;
        }
        Map<String, Long> nanos = new HashMap<>();
        Task all = null;
        for (Span span : group) {
            nanos.merge(span.activity(), span.endNanos() - span.startNanos(), Long::sum);
            all = union(all, span.task());
        }
        String activity = nanos.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        Integer row = all != null && activity.equals("work") ? all.firstRow() : null;
        long end = group.get(group.size() - 1).endNanos();
        return new Span(first.thread(), first.phase(), activity, first.startNanos(), end, row, null, all, group.size());
    }

    private static @Nullable Task union(@Nullable Task all, @Nullable Task next) {
        if (all == null || next == null) {
            return all == null ? next : all;
        }
        return all.over(Math.min(all.firstRow(), next.firstRow()), Math.max(all.endRow(), next.endRow()), all.level());
    }
}
