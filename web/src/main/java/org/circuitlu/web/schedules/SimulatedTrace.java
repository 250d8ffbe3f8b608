package org.circuitlu.web.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;

/** Collects a simulated timeline as a trace of bounded size. Past the bound, each bin shows what took most of it. */
final class SimulatedTrace implements ScheduleSimulator.Observer {
    static final int MAX_SPANS = 16_000;

    private static final Activity[] ACTIVITIES = Activity.values();

    private final Phase phase;
    private final double nanosPerCost;
    private final IntUnaryOperator firstRow;
    private final long end;
    private final long binLength;
    private final List<Trace.Span> exact = new ArrayList<>();

    /** The time in each thread, activity and bin. */
    private final long[][][] bins;

    private boolean coarsened;

    /** The end of the schedule must be known, from a simulation without an observer. */
    SimulatedTrace(Phase phase, int threads, long end, double nanosPerCost, IntUnaryOperator firstRow) {
        this.phase = phase;
        this.end = end;
        this.nanosPerCost = nanosPerCost;
        this.firstRow = firstRow;
        binLength = end / (MAX_SPANS / threads) + 1;
        bins = new long[threads][ACTIVITIES.length][(int) ((end + binLength - 1) / binLength)];
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void span(int thread, Activity activity, long from, long to, int task) {
        coarsened |= exact.size() == MAX_SPANS;
        if (!coarsened) {
            exact.add(spanOf(thread, activity, from, to, task < 0 ? -1 : firstRow.applyAsInt(task)));
        }
        for (long bin = from / binLength; bin * binLength < to; bin++) {
            bins[thread][activity.ordinal()][(int) bin] +=
                    Math.min(to, (bin + 1) * binLength) - Math.max(from, bin * binLength);
        }
    }

    Trace trace() {
        List<Trace.Span> spans = new ArrayList<>(coarsened ? List.of() : exact);
        for (int thread = 0; coarsened && thread < bins.length; thread++) {
            addBinned(thread, spans);
        }
        spans.sort(Comparator.comparingInt(Trace.Span::thread));
        List<Trace.Total> totals = IntStream.range(0, bins.length)
                .mapToObj(thread -> new Trace.Total(
                        thread,
                        phase,
                        total(thread, Activity.WORK),
                        total(thread, Activity.DEPENDENCY_WAIT),
                        total(thread, Activity.BARRIER_WAIT)))
                .toList();
        return new Trace(bins.length, spans, totals, coarsened);
    }

    private void addBinned(int thread, List<Trace.Span> spans) {
        int count = bins[thread][0].length;
        int first = 0;
        for (int bin = 1; bin <= count; bin++) {
            if (bin == count || longest(thread, bin) != longest(thread, first)) {
                spans.add(
                        spanOf(thread, longest(thread, first), first * binLength, Math.min(end, bin * binLength), -1));
                first = bin;
            }
        }
    }

    private Activity longest(int thread, int bin) {
        int best = 0;
        for (int a = 1; a < ACTIVITIES.length; a++) {
            best = bins[thread][a][bin] > bins[thread][best][bin] ? a : best;
        }
        return ACTIVITIES[best];
    }

    @SuppressWarnings("EnumOrdinal")
    private long total(int thread, Activity activity) {
        return nanos(Arrays.stream(bins[thread][activity.ordinal()]).sum());
    }

    private Trace.Span spanOf(int thread, Activity activity, long from, long to, int row) {
        return new Trace.Span(thread, phase, activity, nanos(from), nanos(to), row);
    }

    private long nanos(long cost) {
        return Math.round(cost * nanosPerCost);
    }
}
