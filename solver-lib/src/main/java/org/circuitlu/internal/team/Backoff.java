package org.circuitlu.internal.team;

import java.util.concurrent.locks.LockSupport;

/** Waiting that starts as a spin and then gives way, since the JVM's own threads and the host share the cores. */
final class Backoff {
    /** A few microseconds: most waits between two running threads end sooner. */
    private static final int SPINS = 128;

    /** About a millisecond on an idle core, in which a yield returns at once. */
    private static final int YIELDS = 2048;

    private static final long NAP_NANOS = 50_000;

    private Backoff() {}

    /** Pauses once. {@code round} is 0 at the start of a wait, and afterwards what this method returned. */
    static int pause(int round) {
        if (round < SPINS) {
            Thread.onSpinWait();
        } else if (isBrief(round)) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
            return round;
        }
        return round + 1;
    }

    /** Whether the wait is still young enough to stay on the core. */
    static boolean isBrief(int round) {
        return round < SPINS + YIELDS;
    }
}
