package org.circuitlu.web.engine.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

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
    private final List<Double> processorShares = new ArrayList<>();
    private int lastThreads;

    SolverCall(SparseLu lu, Runnable call, ToIntFunction<LuStatistics> threadsOf) {
        this.lu = lu;
        this.call = call;
        this.threadsOf = threadsOf;
    }

    @Override
    public double time(int calls) {
        long usedBefore = processorNanos();
        double seconds = Stopwatch.Call.of(call).time(calls);
        if (usedBefore >= 0) {
            processorShares.add((processorNanos() - usedBefore) / 1e9 / Math.max(seconds, 1e-9));
        }
        LuStatistics statistics = lu.statistics();
        lastThreads = threadsOf.applyAsInt(statistics);
        votes.merge(lastThreads, 1, Integer::sum);
        latest.put(lastThreads, statistics);
        return seconds;
    }

    int lastThreads() {
        return lastThreads;
    }

    /** The same call, for work that the vector kernel takes over once enough of it has been done. */
    Stopwatch.Call untilVectorized() {
        return new Stopwatch.Call() {
            @Override
            public double time(int calls) {
                return SolverCall.this.time(calls);
            }

            @Override
            public boolean isProvisional() {
                return Jit.twinStandsIn(Objects.requireNonNull(latest.get(lastThreads)));
            }
        };
    }

    /** The statistics after the latest call on the usual threads. */
    LuStatistics usualStatistics() {
        return Objects.requireNonNull(latest.get(usualThreads()));
    }

    Timing timing(double first, List<Double> samples) {
        return Timing.of(first, samples, usualThreads());
    }

    /** The median share of its time for which the caller ran, in the latest samples; null if the JVM does not tell. */
    @Nullable
    Double processorShare(int samples) {
        int all = processorShares.size();
        return all < samples ? null : Timing.medianOf(processorShares.subList(all - samples, all));
    }

    private static long processorNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
    }

    private int usualThreads() {
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
