package org.circuitlu.web.engine.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.Timing;
import org.junit.jupiter.api.Test;

class StopwatchTest {
    private static Stopwatch stopwatch(Integer repeats) {
        return new Stopwatch(new RunProgress(JobMonitor.NONE), repeats);
    }

    @Test
    void theSlowFirstCallIsNoSampleAndBatchesAreDivided() {
        boolean[] warm = {false};
        Stopwatch.Call call = calls -> {
            double each = warm[0] ? 0x1p-20 : 1;
            warm[0] = true;
            return calls * each;
        };

        assertEquals(List.of(List.of(0x1p-20, 0x1p-20)), stopwatch(2).sample(1, List.of(call)));
    }

    /** Takes 4 ms, and after so many calls 1 ms. It never gets faster before, so warming up alone would miss that. */
    private static Stopwatch.Call standingIn(int slowCalls) {
        return new Stopwatch.Call() {
            private int made;

            @Override
            public double time(int calls) {
                LockSupport.parkNanos(10_000_000);
                return ++made > slowCalls ? 0.001 : 0.004;
            }

            @Override
            public boolean isProvisional() {
                return made <= slowCalls;
            }
        };
    }

    @Test
    void codeThatStandsInIsOutwaitedOrElseReported() {
        Stopwatch impatient = stopwatch(1);

        assertEquals(
                0.001,
                stopwatch(10).sample(0.004, List.of(standingIn(10))).get(0).get(0));
        assertEquals(List.of(List.of(0.004)), impatient.sample(0.004, List.of(standingIn(10_000))));
        assertTrue(impatient.sampledCold());
    }

    @Test
    void anAnalysisThatWasOnlyColdIsSampledAndALongOneIsNot() {
        assertEquals(List.of(0.07, 0.07), Trial.analysisSamples(1.1, stopwatch(2), calls -> 0.07));
        assertEquals(List.of(1.5), Trial.analysisSamples(2, stopwatch(2), calls -> 1.5));
        assertEquals(List.of(), Trial.analysisSamples(9, stopwatch(2), calls -> 8));
    }

    @Test
    void callsTakeTurnsAndALongOneIsNotWarmedUp() {
        List<String> made = new ArrayList<>();
        List<Stopwatch.Call> calls =
                List.of(Stopwatch.Call.of(() -> made.add("a")), Stopwatch.Call.of(() -> made.add("b")));

        stopwatch(2).sample(60, calls);

        assertEquals(List.of("a", "b", "a", "b"), made);
    }

    @Test
    void aTimingHasTheQuartilesOfItsSamples() {
        Timing timing = Timing.of(9, List.of(5.0, 1.0, 4.0, 2.0, 3.0), 1);

        assertEquals(new Timing(9, 3, 2, 4, 1, 5, 5, 1), timing);
        assertTrue(timing.withinNoiseOf(Timing.of(0, List.of(3.5, 4.5), 1)));
        assertFalse(timing.withinNoiseOf(Timing.of(0, List.of(4.5, 5.5), 1)));
    }
}
