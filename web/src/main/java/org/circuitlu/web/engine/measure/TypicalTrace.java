package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.Trace;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.Lists;
import org.circuitlu.web.engine.report.SpanMerger;
import org.circuitlu.web.engine.report.SpanTable;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** Traces calls. A short call is traced several times and a typical trace is kept, since any one may be disturbed. */
final class TypicalTrace {
    /** Enough for a first picture, and few enough to send to a page at once. */
    private static final int OVERVIEW_SPANS = 6000;

    /** A span for each row and wait of a million rows; a browser can hardly take more. */
    private static final int MOST_SPANS = 2_000_000;

    /** A span is held in four forms on its way to the disk, which must leave the heap half of its room. */
    private static final int BYTES_PER_SPAN = 1000;

    /** Before a shorter call an untraced one wakes the threads, as the call before it does in a simulation. */
    private static final double SHORT_SECONDS = 0.02;

    /** The solver tries another number of threads for at most this many calls in a row. */
    private static final int TRIAL_CALLS = 2;

    /** If it has gone over to another number since the timing, it tries the old one again within this many calls. */
    private static final int MOST_RETRIES = 130;

    private static final double RETRY_SECONDS = 1;

    private static final int MOST_TRIES = 9;
    private static final double BUDGET_SECONDS = 0.5;

    private final HomeSolver solver;
    private final RunProgress progress;
    private final RunFolder folder;
    private final int affordableSpans;
    private final int mostTries;

    /** For how long further calls are traced while all have been starved. */
    private final double hopeSeconds;

    private record Traced(double seconds, Trace trace, Timeline.@Nullable Strike strike, boolean onTimedThreads) {
        boolean undisturbed() {
            return !Limit.starved(trace.processorTimes());
        }
    }

    TypicalTrace(HomeSolver solver, RunProgress progress, RunFolder folder, @Nullable Integer repeats) {
        mostTries = repeats == null ? MOST_TRIES : Math.min(MOST_TRIES, Math.max(Stopwatch.FEWEST_SAMPLES, repeats));
        hopeSeconds = BUDGET_SECONDS * Stopwatch.patience(repeats);
        this.solver = solver;
        this.progress = progress;
        this.folder = folder;
        // Garbage comes and goes, so the room is reckoned from what the solver holds.
        long room =
                Runtime.getRuntime().maxMemory() - 2 * solver.lu().statistics().memoryBytes();
        affordableSpans = (int) Math.max(OVERVIEW_SPANS, Math.min(MOST_SPANS, room / BYTES_PER_SPAN));
    }

    /** Traces a call, if it can on the threads that it was timed on. */
    Timeline trace(String name, Timing timing, Stopwatch.Call call, IntSupplier lastThreads) {
        long start = System.nanoTime();
        BooleanSupplier asTimed = () -> lastThreads.getAsInt() == timing.threads();
        return typical(name, () -> {
            if (timing.median() < SHORT_SECONDS) {
                call.time(1);
            }
            Traced traced = traceOnce(call, () -> null, asTimed);
            for (int retry = 0; !traced.onTimedThreads() && mayRetry(retry, start); retry++) {
                progress.advance(0);
                traced = traceOnce(call, () -> null, asTimed);
            }
            return traced;
        });
    }

    /**
     * Traces a call of {@code factor} that re-pivots.
     *
     * @param prepare brings the solver to the state before the call
     * @param step its place in the sequence; null if the re-pivot is provoked
     */
    Timeline traceRepivot(Runnable prepare, double[] values, @Nullable Integer step) {
        return typical("repivot", () -> {
            prepare.run();
            return traceOnce(Stopwatch.Call.of(() -> solver.lu().factor(values)), () -> strike(step), () -> true);
        });
    }

    private static boolean mayRetry(int retries, long start) {
        return retries < TRIAL_CALLS || retries < MOST_RETRIES && Stopwatch.since(start) < RETRY_SECONDS;
    }

    private Timeline typical(String name, Supplier<Traced> attempt) {
        long start = System.nanoTime();
        List<Traced> tries = new ArrayList<>();
        long held = 0;
        do {
            progress.advance(0);
            Traced traced = attempt.get();
            tries.add(traced);
            held += traced.trace().spans().size();
        } while ((tries.size() < mostTries
                        || tries.stream().noneMatch(Traced::undisturbed) && Stopwatch.since(start) < hopeSeconds)
                && Stopwatch.since(start) < BUDGET_SECONDS
                && held < affordableSpans);
        prefer(tries, Traced::onTimedThreads);
        prefer(tries, Traced::undisturbed);
        tries.sort(Comparator.comparingDouble(Traced::seconds));
        return store(name, tries.get((tries.size() - 1) / 2));
    }

    private static void prefer(List<Traced> tries, Predicate<Traced> wanted) {
        if (tries.stream().anyMatch(wanted)) {
            tries.removeIf(wanted.negate());
        }
    }

    private Traced traceOnce(
            Stopwatch.Call call, Supplier<Timeline.@Nullable Strike> strike, BooleanSupplier onTimedThreads) {
        SparseLu lu = solver.lu();
        lu.startTrace(affordableSpans);
        double seconds;
        Trace trace;
        try {
            seconds = call.time(1);
        } finally {
            trace = lu.stopTrace();
        }
        return new Traced(seconds, trace, strike.get(), onTimedThreads.getAsBoolean());
    }

    /** Gives the overview, and writes the single spans to the folder where they are more. */
    private Timeline store(String name, Traced traced) {
        Lanes lanes = Lanes.of(traced.trace());
        List<Lanes.Span> overview = SpanMerger.within(OVERVIEW_SPANS, lanes.spans());
        boolean merged = overview.size() < lanes.spans().size();
        if (merged) {
            try {
                folder.write(name, SpanTable.of(lanes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Timeline(
                name,
                traced.seconds(),
                lanes.threads(),
                merged || lanes.coarsened(),
                overview,
                lanes.totals(),
                traced.strike(),
                merged ? lanes.spans().size() : null,
                traced.trace().processorTimes());
    }

    private Timeline.Strike strike(@Nullable Integer step) {
        Repivot repivot = solver.lu().inspect().lastRepivot();
        return new Timeline.Strike(
                step == null,
                step,
                Lists.of(repivot.failedRows()),
                Lists.of(repivot.recomputedRows()),
                Lists.of(repivot.movedColumns()));
    }
}
