package org.circuitlu.web.engine.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.engine.report.Lanes.Span;
import org.circuitlu.web.engine.report.Lanes.Task;
import org.jspecify.annotations.Nullable;

/**
 * All the spans of one call, at a fifth of the size that they have as objects.
 *
 * @param coarsened whether the trace itself had to merge spans, for want of memory
 * @param spans each is its thread, the index of its kind, its start and length in nanoseconds, its row, the awaited
 *     thread, and its task's first row, number of rows and level; -1 stands for none
 */
public record SpanTable(boolean coarsened, List<Kind> kinds, List<long[]> spans) {
    /** What many spans have in common. The task has no rows and no level. */
    public record Kind(
            String phase, String activity, @Nullable Task task) {}

    public static SpanTable of(Lanes lanes) {
        Map<Kind, Integer> kinds = new LinkedHashMap<>();
        List<long[]> rows = new ArrayList<>();
        for (Span span : lanes.spans()) {
            Task task = span.task();
            Kind kind = new Kind(span.phase(), span.activity(), task == null ? null : task.over(0, 0, null));
            rows.add(new long[] {
                span.thread(),
                kinds.computeIfAbsent(kind, unseen -> kinds.size()),
                span.startNanos(),
                span.endNanos() - span.startNanos(),
                orNone(span.row()),
                orNone(span.awaitedThread()),
                task == null ? -1 : task.firstRow(),
                task == null ? -1 : task.endRow() - task.firstRow(),
                task == null ? -1 : orNone(task.level())
            });
        }
        return new SpanTable(lanes.coarsened(), List.copyOf(kinds.keySet()), rows);
    }

    public List<Span> toSpans() {
        return spans.stream().map(this::spanOf).toList();
    }

    private Span spanOf(long[] row) {
        Kind kind = kinds.get((int) row[1]);
        Task task = kind.task();
        return new Span(
                (int) row[0],
                kind.phase(),
                kind.activity(),
                row[2],
                row[2] + row[3],
                Lanes.ifAny(row[4]),
                Lanes.ifAny(row[5]),
                task == null ? null : task.over((int) row[6], (int) (row[6] + row[7]), Lanes.ifAny(row[8])),
                null);
    }

    private static int orNone(@Nullable Integer index) {
        return index == null ? -1 : index;
    }
}
