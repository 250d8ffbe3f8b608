package org.circuitlu.web.engine.measure;

import static org.circuitlu.web.engine.measure.Quantities.about;
import static org.circuitlu.web.engine.measure.Quantities.duration;
import static org.circuitlu.web.engine.measure.Quantities.percent;
import static org.circuitlu.web.engine.measure.Quantities.plural;

import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.circuitlu.LuStatistics;
import org.circuitlu.inspect.Trace.ProcessorTime;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** Names what limited the checked factorization. Each cause is named only with the measurement that shows it. */
final class Limit {
    static final String MACHINE = "The machine. ";

    /** Threads that lose more than this share of the time for which they are ready to run are starved. */
    private static final double STARVED_SHARE = 0.25;

    /** Waking a sleeping thread takes up to this long even on an idle machine. */
    private static final long WAKING_NANOS = 500_000;

    /** Threads that wait for more than this share of their time are what limits the run. */
    private static final double IDLE_SHARE = 0.35;

    /** An empty call within this ratio of the real one explains it. A far longer one was itself disturbed. */
    private static final double CALL_SHARE = 0.5;

    /** Below this many flops an entry, there is more indexing than arithmetic to do. */
    private static final double SPARSE_FLOPS_PER_ENTRY = 20;

    /** More threads' shares than this are summed up. */
    private static final int MOST_LISTED = 4;

    private final Draft draft;
    private final LuStatistics statistics;
    private final int cores;
    private final int tracedThreads;
    private final double tracedSeconds;
    private final List<Lanes.Total> totals;
    private final List<ProcessorTime> times;

    Limit(Draft draft, LuStatistics statistics, int cores) {
        this.draft = draft;
        this.statistics = statistics;
        this.cores = cores;
        Timeline traced = draft.timelines.stream()
                .filter(one -> one.call().equals("checked"))
                .findFirst()
                .orElse(null);
        tracedThreads = traced == null ? 0 : traced.threads();
        tracedSeconds = traced == null ? Double.POSITIVE_INFINITY : traced.seconds();
        totals = traced == null ? List.of() : traced.totals();
        times = traced == null ? List.of() : Objects.requireNonNullElse(traced.processorTimes(), List.of());
    }

    /** Starvation comes first, since it makes every other figure larger. */
    String cause() {
        if (isStarved()) {
            String rivals = times.size() > cores
                    ? "There are " + times.size() + " threads for " + plural(cores, "core") + "."
                    : "Other threads or programs had the rest.";
            String shares = starved(times)
                    ? processorShares()
                    : "In the timed calls the caller got "
                            + percent(Objects.requireNonNull(draft.callersProcessorShare))
                            + " of a processor, and the traced call, which kept its cores, took only "
                            + duration(tracedSeconds) + ".";
            return MACHINE + shares + " " + rivals + " The times and waits of this run say little about the algorithm.";
        }
        Timing checked = draft.checked;
        Double empty = draft.emptyCallSeconds;
        if (checked != null
                && empty != null
                && empty > CALL_SHARE * checked.median()
                && CALL_SHARE * empty < checked.median()) {
            return "The cost of a call. Factoring a single entry on " + plural(checked.threads(), "thread") + " takes "
                    + duration(empty) + ", and this matrix " + duration(checked.median()) + ".";
        }
        double dependency = share(Lanes.Total::dependencyWaitNanos);
        double barrier = share(Lanes.Total::barrierWaitNanos);
        if (dependency + barrier > IDLE_SHARE && !starved(times) && tracedAsTimed()) {
            if (lostMuch(times)) {
                return "Getting a core. " + processorShares() + " They lost " + duration(lostNanos(times) / 1e9)
                        + ", which a call of any length may lose to waking threads or to sharing a core.";
            }
            return "Waiting. In the traced call the threads stood idle for " + percent(dependency + barrier)
                    + " of their time, mostly "
                    + (dependency > barrier
                            ? "waiting for rows that another thread had not finished."
                            : "waiting for each other at barriers.");
        }
        return work(checked);
    }

    /** How the threads spent the traced call; empty if there was only one, or no trace. */
    String useOfThreads() {
        if (!tracedAsTimed()) {
            return "By the traced call the solver had gone over to " + plural(tracedThreads, "thread")
                    + ", so its lanes are not those of the timed calls.";
        }
        if (starved(times)) {
            return isStarved()
                    ? ""
                    : processorShares()
                            + " So its lanes say little of the timed calls, in which the caller kept its core.";
        }
        if (totals.stream().allMatch(total -> total.thread() == 0)) {
            return "";
        }
        String shares = cause().contains(processorShares()) ? "" : processorShares() + " ";
        return shares + (shares.isEmpty() ? "In the traced call the threads" : "They") + " worked for "
                + percent(share(Lanes.Total::workNanos)) + " of the time.";
    }

    private String work(@Nullable Timing checked) {
        long entries = Math.max(1, statistics.factorEntries());
        double flopsPerEntry = (double) statistics.flops() / entries;
        String fill = "The factors have " + about((double) entries / Math.max(1, draft.matrix.entries()))
                + " times the matrix's entries, and each takes " + about(flopsPerEntry) + " flops"
                + (checked == null ? "" : " and " + duration(checked.median() / entries));
        return flopsPerEntry < SPARSE_FLOPS_PER_ENTRY
                ? "The number of entries. " + fill + ", so there is little arithmetic to save."
                : "Arithmetic. " + fill + ", so the ordering and the kernel decide the work.";
    }

    /**
     * The JVM's compiler may take a core from the traced call alone, so the timed calls must agree. Their caller also
     * sleeps in long waits, so they are starved by themselves only if they were much slower than the traced one.
     */
    boolean isStarved() {
        Double timed = draft.callersProcessorShare;
        if (timed == null) {
            return starved(times);
        }
        Timing checked = draft.checked;
        boolean slowed = checked != null && (1 - STARVED_SHARE) * checked.median() > tracedSeconds;
        return timed < 1 - STARVED_SHARE && (starved(times) || slowed);
    }

    static boolean starved(List<ProcessorTime> times) {
        return lostMuch(times) && lostNanos(times) > WAKING_NANOS;
    }

    private static boolean lostMuch(List<ProcessorTime> times) {
        return lostNanos(times)
                > STARVED_SHARE
                        * times.stream().mapToLong(ProcessorTime::wantedNanos).sum();
    }

    private static long lostNanos(List<ProcessorTime> times) {
        return times.stream()
                .mapToLong(time -> time.wantedNanos() - time.usedNanos())
                .sum();
    }

    private boolean tracedAsTimed() {
        Timing checked = draft.checked;
        return tracedThreads == 0 || checked == null || tracedThreads == checked.threads();
    }

    private String processorShares() {
        if (times.isEmpty()) {
            return "";
        }
        List<Double> shares = times.stream()
                .map(time -> (double) time.usedNanos() / Math.max(1, time.wantedNanos()))
                .toList();
        boolean alike = shares.stream().map(Quantities::percent).distinct().count() == 1;
        String listed = alike
                ? percent(shares.get(0))
                : shares.size() > MOST_LISTED
                        ? percent(shares.stream().min(Double::compare).orElseThrow()) + " to "
                                + percent(shares.stream().max(Double::compare).orElseThrow())
                        : shares.stream()
                                .map(Quantities::percent)
                                .collect(Collectors.joining(shares.size() == 2 ? " and " : ", "));
        return shares.size() == 1
                ? "In the traced call the thread got " + listed + " of the processor time that it was ready to use."
                : "In the traced call the threads got " + listed
                        + " of the processor time that they were ready to use.";
    }

    private double share(ToLongFunction<Lanes.Total> part) {
        long all = totals.stream()
                .mapToLong(total -> total.workNanos() + total.dependencyWaitNanos() + total.barrierWaitNanos())
                .sum();
        return (double) totals.stream().mapToLong(part).sum() / Math.max(1, all);
    }
}
