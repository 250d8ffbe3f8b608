package org.circuitlu.internal.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;

/** Records a bounded trace. During a run each thread writes its own lane; between runs only the caller writes. */
public final class Tracer {
    private static final Phase[] PHASES = Phase.values();
    private static final Activity[] ACTIVITIES = Activity.values();

    /** Halving must free room even if no two neighbours of different phases may merge. */
    private static final int MIN_SPANS_PER_LANE = 16;

    private final long origin = System.nanoTime();
    private final Lane[] lanes;
    private Phase phase = Phase.ANALYSIS;
    private int lanesUsed = 1;

    /** Creates a tracer that keeps about {@code maxSpans} spans, shared evenly among the threads. */
    public Tracer(int threads, int maxSpans) {
        lanes = new Lane[threads];
        Arrays.setAll(lanes, t -> new Lane(Math.max(MIN_SPANS_PER_LANE, maxSpans / threads)));
    }

    /** The trace so far. */
    public Trace finish() {
        List<Trace.Span> spans = new ArrayList<>();
        List<Trace.Total> totals = new ArrayList<>();
        boolean coarsened = false;
        for (int t = 0; t < lanesUsed; t++) {
            Lane lane = lanes[t];
            coarsened |= lane.resolution > 0;
            for (Span s : lane.spans) {
                spans.add(new Trace.Span(t, s.phase, s.mainActivity(), s.start - origin, s.end - origin, s.row));
            }
            for (Phase p : PHASES) {
                long[] nanos = lane.totals[p.ordinal()];
                if (nanos[0] + nanos[1] + nanos[2] > 0) {
                    totals.add(new Trace.Total(t, p, nanos[0], nanos[1], nanos[2]));
                }
            }
        }
        return new Trace(lanesUsed, List.copyOf(spans), List.copyOf(totals), coarsened);
    }

    void enter(Phase next) {
        leave();
        phase = next;
        switchTo(0, Activity.WORK, -1);
    }

    void leave() {
        lanes[0].close(phase, System.nanoTime());
    }

    /** The time until a worker wakes counts as waiting at the run's opening barrier. */
    void openWorkers(int threads) {
        lanesUsed = Math.max(lanesUsed, threads);
        for (int t = 1; t < threads; t++) {
            switchTo(t, Activity.BARRIER_WAIT, -1);
        }
    }

    void closeWorkers(int threads) {
        long now = System.nanoTime();
        for (int t = 1; t < threads; t++) {
            lanes[t].close(phase, now);
        }
    }

    void switchTo(int thread, Activity activity, int row) {
        long now = System.nanoTime();
        Lane lane = lanes[thread];
        lane.close(phase, now);
        lane.open = true;
        lane.activity = activity;
        lane.row = row;
        lane.since = now;
    }

    private static final class Span {
        final Phase phase;
        final long start;
        final int row;
        final long[] nanos = new long[ACTIVITIES.length];
        long end;

        Span(Phase phase, long start, int row) {
            this.phase = phase;
            this.start = start;
            this.row = row;
        }

        Activity mainActivity() {
            int main = 0;
            for (int a = 1; a < nanos.length; a++) {
                main = nanos[a] > nanos[main] ? a : main;
            }
            return ACTIVITIES[main];
        }
    }

    private static final class Lane {
        final int capacity;
        final long[][] totals = new long[PHASES.length][ACTIVITIES.length];
        List<Span> spans = new ArrayList<>();

        /** Neighbours that together last no longer than this are one span; 0 until the lane first fills. */
        long resolution;

        boolean open;
        Activity activity = Activity.WORK;
        int row;
        long since;

        Lane(int capacity) {
            this.capacity = capacity;
        }

        void close(Phase phase, long now) {
            if (open && now > since) {
                totals[phase.ordinal()][activity.ordinal()] += now - since;
                if (spans.size() >= capacity) {
                    coarsen();
                }
                Span span = spanFor(spans, phase, since, now, row);
                span.nanos[activity.ordinal()] += now - since;
            }
            open = false;
        }

        private Span spanFor(List<Span> list, Phase phase, long start, long end, int firstRow) {
            Span last = list.isEmpty() ? null : list.get(list.size() - 1);
            // Phases stay apart, unless they alternate so often that nothing else keeps the bound.
            boolean mayJoin = last != null && (last.phase == phase || list.size() >= capacity / 2);
            if (last == null || !mayJoin || end - last.start > resolution) {
                last = new Span(phase, start, firstRow);
                list.add(last);
            }
            last.end = end;
            return last;
        }

        private void coarsen() {
            while (spans.size() > capacity * 3L / 4) {
                resolution = Math.max(256, 2 * resolution);
                List<Span> merged = new ArrayList<>();
                for (Span old : spans) {
                    Span span = spanFor(merged, old.phase, old.start, old.end, old.row);
                    Arrays.setAll(span.nanos, a -> span.nanos[a] + old.nanos[a]);
                }
                spans = merged;
            }
        }
    }
}
