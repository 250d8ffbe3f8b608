package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Polling with a deadline that only a hang will reach. */
public final class Await {
    private static final Duration DEADLINE = Duration.ofMinutes(4);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

    private Await() {}

    public static void until(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long waited = System.nanoTime() - start;
            assertTrue(waited < DEADLINE.toNanos(), "Timed out waiting for " + what);
            // Slows down, so that many waiters do not starve what they wait for.
            LockSupport.parkNanos(Math.min(LONGEST_PAUSE.toNanos(), SHORTEST_PAUSE.toNanos() + waited / 20));
        }
    }
}
