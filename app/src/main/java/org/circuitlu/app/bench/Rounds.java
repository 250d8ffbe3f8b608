package org.circuitlu.app.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Times several calls in turn, round after round, so that a change in the machine's speed hits all of them alike. */
final class Rounds {
    /** Long enough for the clock, and for caches that the call before has filled, not to matter. */
    private static final double BATCH_NANOS = 15e6;

    /** A call this long warms itself up, so its first time counts. */
    private static final double LONG_CALL_NANOS = 1e9;

    private final Map<String, Batch> batches = new LinkedHashMap<>();

    /** Makes a call this many times, and returns the mean nanoseconds. */
    interface Batch {
        double time(int count) throws IOException;
    }

    static Batch of(Runnable call) {
        return count -> {
            long start = System.nanoTime();
            for (int k = 0; k < count; k++) {
                call.run();
            }
            return (double) (System.nanoTime() - start) / count;
        };
    }

    void add(String name, Batch batch) {
        batches.putIfAbsent(name, batch);
    }

    Map<String, Result.Timing> run(int rounds) throws IOException {
        Map<String, double[]> samples = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, Batch> batch : batches.entrySet()) {
                double[] times = samples.computeIfAbsent(batch.getKey(), name -> new double[rounds]);
                double guess = round > 0 ? times[round - 1] : batch.getValue().time(1);
                if (round == 0 && guess > LONG_CALL_NANOS) {
                    times[round] = guess;
                    continue;
                }
                if (guess < BATCH_NANOS) {
                    guess = batch.getValue().time((int) Math.ceil(BATCH_NANOS / 8 / Math.max(10, guess)));
                }
                times[round] = batch.getValue().time((int) Math.ceil(BATCH_NANOS / Math.max(10, guess)));
            }
        }
        Map<String, Result.Timing> timings = new LinkedHashMap<>();
        samples.forEach((name, times) -> timings.put(name, summarize(times)));
        return timings;
    }

    static Result.Timing summarize(double[] times) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        double median = (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
        return new Result.Timing(median, (sorted[last - last / 4] - sorted[last / 4]) / median);
    }
}
