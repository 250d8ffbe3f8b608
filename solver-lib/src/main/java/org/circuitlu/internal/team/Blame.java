package org.circuitlu.internal.team;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;

/** Finds the thread that each wait was for. It does so afterwards, so that tracing threads share nothing. */
final class Blame {
    /** By the barrier's place, the wait that began last. */
    private final Map<Long, Holder> lastArrivals = new HashMap<>();

    /** By run and first row. Only in the pipeline can a row be needed before it is finished. */
    private final NavigableMap<Long, Holder> pipelined = new TreeMap<>();

    private record Holder(int thread, Lane.Span span) {}

    void add(int thread, Lane.Span span) {
        Trace.Task task = span.task;
        if (span.place < 0) {
            return;
        }
        if (span.activity == Activity.BARRIER_WAIT) {
            lastArrivals.merge(span.place, new Holder(thread, span), (a, b) -> a.span.start >= b.span.start ? a : b);
        } else if (task != null && task.mode() == Trace.Mode.PIPELINE) {
            pipelined.put(key(span, task.firstRow()), new Holder(thread, span));
        }
    }

    /** -1 for work, for the thread that came last itself, and where merging has lost the answer. */
    int awaitedBy(int thread, Lane.Span span) {
        Holder holder = null;
        if (span.place >= 0 && span.activity == Activity.BARRIER_WAIT) {
            holder = lastArrivals.get(span.place);
        } else if (span.place >= 0 && span.activity == Activity.DEPENDENCY_WAIT) {
            Map.Entry<Long, Holder> before = pipelined.floorEntry(key(span, span.row));
            Trace.Task task = before == null ? null : before.getValue().span.task;
            if (before != null && task != null && before.getKey() >= key(span, 0) && span.row < task.endRow()) {
                holder = before.getValue();
            }
        }
        return holder == null || holder.thread == thread ? -1 : holder.thread;
    }

    private static long key(Lane.Span span, int row) {
        return span.place >> Integer.SIZE << Integer.SIZE | row;
    }
}
