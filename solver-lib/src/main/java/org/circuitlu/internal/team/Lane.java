package org.circuitlu.internal.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;
import org.jspecify.annotations.Nullable;

/** One thread's spans, within a bound, and its exact totals. */
@SuppressWarnings("EnumOrdinal")
final class Lane {
    private static final Activity[] ACTIVITIES = Activity.values();

    private final int capacity;
    private final long[][] totals = new long[Phase.values().length][ACTIVITIES.length];
    private List<Span> spans = new ArrayList<>();

    /** Neighbours that together last no longer than this are one span; 0 until the lane first fills. */
    private long resolution;

    @Nullable
    Span open;

    /** A stretch of time, and what was done in it. */
    static final class Span {
        final Phase phase;
        final long start;
        long end;
        Activity activity;
        int row;
        Trace.@Nullable Task task;

        /** The run of the team, and in the low half the barriers that the thread had passed; -1 if merged. */
        long place;

        /** The time of each activity, once it holds more than one stretch. */
        private long @Nullable [] nanos;

        Span(Phase phase, Activity activity, long start, int row, Trace.@Nullable Task task, long place) {
            this.phase = phase;
            this.activity = activity;
            this.start = start;
            this.row = row;
            this.task = task;
            this.place = place;
        }

        private long nanosOf(Activity wanted) {
            return nanos != null ? nanos[wanted.ordinal()] : wanted == activity ? end - start : 0;
        }

        private void absorb(Span next) {
            long[] sums = new long[ACTIVITIES.length];
            Arrays.setAll(sums, a -> nanosOf(ACTIVITIES[a]) + next.nanosOf(ACTIVITIES[a]));
            for (Activity other : ACTIVITIES) {
                activity = sums[other.ordinal()] > sums[activity.ordinal()] ? other : activity;
            }
            nanos = sums;
            end = next.end;
            task = null;
            place = -1;
        }
    }

    Lane(int capacity) {
        this.capacity = capacity;
    }

    List<Span> spans() {
        return spans;
    }

    boolean isCoarsened() {
        return resolution > 0;
    }

    /** Adds a total for each phase in which the thread took part. */
    void addTotals(int thread, List<Trace.Total> all) {
        for (Phase phase : Phase.values()) {
            long[] nanos = totals[phase.ordinal()];
            if (nanos[0] + nanos[1] + nanos[2] > 0) {
                all.add(new Trace.Total(thread, phase, nanos[0], nanos[1], nanos[2]));
            }
        }
    }

    void close(long now) {
        Span span = open;
        open = null;
        if (span != null && now > span.start) {
            span.end = now;
            totals[span.phase.ordinal()][span.activity.ordinal()] += now - span.start;
            if (spans.size() >= capacity) {
                coarsen();
            }
            append(spans, span);
        }
    }

    private void append(List<Span> list, Span span) {
        Span last = list.isEmpty() ? null : list.get(list.size() - 1);
        // Phases stay apart, unless they alternate so often that nothing else keeps the bound.
        if (last != null
                && span.end - last.start <= resolution
                && (last.phase == span.phase || list.size() >= capacity / 2)) {
            last.absorb(span);
        } else {
            list.add(span);
        }
    }

    private void coarsen() {
        while (spans.size() > capacity * 3L / 4) {
            resolution = Math.max(256, 2 * resolution);
            List<Span> merged = new ArrayList<>();
            spans.forEach(old -> append(merged, old));
            spans = merged;
        }
    }
}
