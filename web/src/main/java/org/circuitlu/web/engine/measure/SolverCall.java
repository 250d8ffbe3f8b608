package org.circuitlu.web.engine.measure;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.web.engine.report.Timing;

/**
 * A repeated call of the solver, and the threads that it usually runs on. The last call cannot tell: now and then the
 * solver tries another number.
 */
final class SolverCall implements Stopwatch.Call {
    private final SparseLu lu;
    private final Runnable call;
    private final ToIntFunction<LuStatistics> threadsOf;
    private final Map<Integer, Integer> votes = new HashMap<>();
    private final Map<Integer, LuStatistics> latest = new HashMap<>();
    private int lastThreads;

    SolverCall(SparseLu lu, Runnable call, ToIntFunction<LuStatistics> threadsOf) {
        this.lu = lu;
        this.call = call;
        this.threadsOf = threadsOf;
    }

    @Override
    public double time(int calls) {
        double seconds = Stopwatch.Call.of(call).time(calls);
        LuStatistics statistics = lu.statistics();
        lastThreads = threadsOf.applyAsInt(statistics);
        votes.merge(lastThreads, 1, Integer::sum);
        latest.put(lastThreads, statistics);
        return seconds;
    }

    boolean lastWasUsual() {
        return lastThreads == usualThreads();
    }

    /** The statistics after the latest call on the usual threads. */
    LuStatistics usualStatistics() {
        return Objects.requireNonNull(latest.get(usualThreads()));
    }

    Timing timing(double first, List<Double> samples) {
        return Timing.of(first, samples, usualThreads());
    }

    private int usualThreads() {
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
