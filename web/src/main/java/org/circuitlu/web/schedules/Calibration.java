package org.circuitlu.web.schedules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ties the cost model to the clock.
 *
 * @param oneThreadSeconds what the total work stands for; null to count a nanosecond for each unit of cost
 * @param source a sentence on where that time comes from
 * @param barrierNanos the cost of a barrier, unless the query gives one
 * @param startCost what each doubling of the threads costs a call, in the units of its tasks
 */
public record Calibration(
        @Nullable Double oneThreadSeconds,
        String source,
        double barrierNanos,
        long startCost,
        List<Measured> measured) {
    /** A few cache lines passing between the cores of one processor. */
    static final double REAL_BARRIER_NANOS = 500;

    /** What the solver's {@code startCost} stands for. */
    private static final double START_NANOS = 100_000;

    /** The median time of a stored run. */
    record Measured(long runId, int threads, double seconds) {}

    public static Calibration nominal(String reason, double barrierNanos) {
        return new Calibration(
                null, reason + " Each cycle of the cost model counts as a nanosecond.", barrierNanos, 0, List.of());
    }

    /**
     * The cost of each doubling of the threads. A tiny matrix's time is mostly the call's own, which makes its cycles
     * far too long to reckon with. It is charged just enough to show no gain, since the solver takes no threads for it.
     */
    double startCost(long work) {
        return Math.min(startCost, Math.max(START_NANOS / nanosPerCost(work), work / 2.0));
    }

    double nanosPerCost(long work) {
        return oneThreadSeconds == null || work == 0 ? 1 : oneThreadSeconds * 1e9 / work;
    }
}
