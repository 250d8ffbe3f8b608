package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warms calls up and then samples them, within a budget that suits calls of nanoseconds and of minutes. */
final class Stopwatch {
    /** A call this long has been compiled before it ends, so it is its own warm-up. */
    private static final double SELF_WARMING_SECONDS = 2;

    /** Warming up goes on, round by round, while the last round was this much faster than all before it. */
    private static final double STILL_IMPROVING = 0.95;

    private static final double ROUND_SECONDS = 0.02;
    private static final double WARM_UP_SECONDS = 0.1;

    /** The most that a whole run waits for the compiler. Only the first runs of a JVM wait at all. */
    private static final double COMPILER_SECONDS = 4;

    /** A classroom matrix is run to be looked at, not raced, so the wait is also held to this many of its calls. */
    private static final double COMPILER_CALLS = 20_000;

    /** Shorter calls are timed in batches of this length, far above the clock's own cost. */
    private static final double BATCH_SECONDS = 0.001;

    private static final double LEAST_SAMPLING_SECONDS = 0.08;
    private static final double MOST_SAMPLING_SECONDS = 3;
    static final int FEWEST_SAMPLES = 3;
    private static final int WANTED_SAMPLES = 15;

    /** Something to time. */
    @FunctionalInterface
    interface Call {
        /** Makes this many calls, and returns the seconds that they took together. */
        double time(int calls);

        /** Whether slower code stood in during the last call, and will give way after some more. */
        default boolean isProvisional() {
            return false;
        }

        static Call of(Runnable call) {
            return calls -> {
                long start = System.nanoTime();
                for (int k = 0; k < calls; k++) {
                    call.run();
                }
                return since(start);
            };
        }
    }

    private final RunProgress progress;
    private final @Nullable Integer repeats;
    private final double patience;
    private double waitedForCompiler;
    private boolean cold;

    Stopwatch(RunProgress progress, @Nullable Integer repeats) {
        this.progress = progress;
        this.repeats = repeats;
        patience = patience(repeats);
    }

    /** Whoever asks for few samples wants a quick look, so all warming up and waiting shrinks to this share. */
    static double patience(@Nullable Integer repeats) {
        return repeats == null
                ? 1
                : Math.min(1, Math.max(0.0, repeats - FEWEST_SAMPLES) / (WANTED_SAMPLES - FEWEST_SAMPLES));
    }

    static double once(Runnable call) {
        return Call.of(call).time(1);
    }

    /** The least time of a very short call, sampled for about one round. */
    static double briefly(Runnable call) {
        long start = System.nanoTime();
        double least = Double.POSITIVE_INFINITY;
        for (int done = 0; done < WANTED_SAMPLES || since(start) < ROUND_SECONDS; done++) {
            int batch = batchFor(least);
            least = Math.min(least, Call.of(call).time(batch) / batch);
        }
        return least;
    }

    static double since(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** Whether any call had to be sampled while the solver was still being compiled. */
    boolean sampledCold() {
        return cold;
    }

    /**
     * The samples of each call, in seconds. The calls take turns, so that whatever disturbs the machine disturbs all.
     *
     * @param firstSeconds how long the first of them took when it was first made
     */
    List<List<Double>> sample(double firstSeconds, List<Call> calls) {
        double seconds = firstSeconds >= SELF_WARMING_SECONDS ? firstSeconds : warmUp(calls);
        int batch = batchFor(seconds);
        double wanted = WANTED_SAMPLES * seconds * calls.size();
        double budget = Math.min(MOST_SAMPLING_SECONDS, Math.max(LEAST_SAMPLING_SECONDS, wanted));
        List<List<Double>> samples = new ArrayList<>();
        calls.forEach(call -> samples.add(new ArrayList<>()));
        long start = System.nanoTime();
        for (int done = 0; ; done++) {
            double share = repeats != null
                    ? (double) done / repeats
                    : Math.min((double) done / FEWEST_SAMPLES, since(start) / budget);
            progress.advance(share);
            if (share >= 1) {
                return samples;
            }
            for (int k = 0; k < calls.size(); k++) {
                samples.get(k).add(calls.get(k).time(batch) / batch);
            }
        }
    }

    /** Returns the seconds of one call at the end. */
    private double warmUp(List<Call> calls) {
        long start = System.nanoTime();
        double best = Double.POSITIVE_INFINITY;
        while (true) {
            long roundStart = System.nanoTime();
            double seconds = round(calls, batchFor(best));
            boolean improving = seconds < STILL_IMPROVING * best;
            best = Math.min(best, seconds);
            double budget = Math.min(SELF_WARMING_SECONDS, Math.max(WARM_UP_SECONDS, patience * WANTED_SAMPLES * best));
            if (!improving || since(start) > budget) {
                boolean compiling = calls.stream().anyMatch(Call::isProvisional) || Jit.busyWithSolver();
                if (!compiling || waitedForCompiler > patience * Math.min(COMPILER_SECONDS, COMPILER_CALLS * best)) {
                    cold |= compiling;
                    return seconds;
                }
                waitedForCompiler += since(roundStart);
            }
        }
    }

    private double round(List<Call> calls, int batch) {
        long start = System.nanoTime();
        double best = Double.POSITIVE_INFINITY;
        do {
            progress.advance(0);
            double seconds = 0;
            for (Call call : calls) {
                seconds += call.time(batch);
            }
            best = Math.min(best, seconds / batch / calls.size());
        } while (since(start) < patience * ROUND_SECONDS);
        return best;
    }

    private static int batchFor(double seconds) {
        // A coarse clock may read no time at all.
        return (int) Math.max(1, BATCH_SECONDS / Math.max(seconds, 1e-7));
    }
}
