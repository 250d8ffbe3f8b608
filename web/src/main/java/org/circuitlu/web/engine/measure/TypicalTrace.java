package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.Trace;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.Lists;
import org.circuitlu.web.engine.report.Timeline;
import org.jspecify.annotations.Nullable;

/** Traces calls. A short call is traced several times and a typical trace is kept, since any one may be disturbed. */
final class TypicalTrace {
    /** Enough to zoom far into, and few enough to send to a page at once. */
    private static final int MAX_SPANS = 6000;

    /** Before a shorter call an untraced one wakes the threads, as the call before it does in a simulation. */
    private static final double SHORT_SECONDS = 0.02;

    /** The solver tries another number of threads for at most this many calls in a row. */
    private static final int MOST_RETRIES = 2;

    private static final int MOST_TRIES = 9;
    private static final double BUDGET_SECONDS = 0.5;

    private final HomeSolver solver;
    private final RunProgress progress;

    TypicalTrace(HomeSolver solver, RunProgress progress) {
        this.solver = solver;
        this.progress = progress;
    }

    /** Traces a call that takes about this long, on the threads that it usually takes. */
    Timeline trace(String name, double seconds, SolverCall call) {
        return typical(() -> {
            if (seconds < SHORT_SECONDS) {
                call.time(1);
            }
            Timeline timeline = traceOnce(name, call, () -> null);
            for (int retry = 0; retry < MOST_RETRIES && !call.lastWasUsual(); retry++) {
                timeline = traceOnce(name, call, () -> null);
            }
            return timeline;
        });
    }

    /**
     * Traces a call of {@code factor} that re-pivots.
     *
     * @param prepare brings the solver to the state before the call
     * @param step its place in the sequence; null if the re-pivot is provoked
     */
    Timeline traceRepivot(Runnable prepare, double[] values, @Nullable Integer step) {
        return typical(() -> {
            prepare.run();
            return traceOnce("repivot", Stopwatch.Call.of(() -> solver.lu().factor(values)), () -> strike(step));
        });
    }

    private Timeline typical(Supplier<Timeline> attempt) {
        long start = System.nanoTime();
        List<Timeline> tries = new ArrayList<>();
        do {
            progress.advance(0);
            tries.add(attempt.get());
        } while (tries.size() < MOST_TRIES && Stopwatch.since(start) < BUDGET_SECONDS);
        tries.sort(Comparator.comparingDouble(Timeline::seconds));
        return tries.get((tries.size() - 1) / 2);
    }

    private Timeline traceOnce(String name, Stopwatch.Call call, Supplier<Timeline.@Nullable Strike> strike) {
        SparseLu lu = solver.lu();
        lu.startTrace(MAX_SPANS);
        double seconds;
        Trace trace;
        try {
            seconds = call.time(1);
        } finally {
            trace = lu.stopTrace();
        }
        Lanes lanes = Lanes.of(trace);
        return new Timeline(
                name, seconds, lanes.threads(), lanes.coarsened(), lanes.spans(), lanes.totals(), strike.get());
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
