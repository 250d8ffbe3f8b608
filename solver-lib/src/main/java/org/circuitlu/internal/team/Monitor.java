package org.circuitlu.internal.team;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import org.circuitlu.inspect.Phase;
import org.jspecify.annotations.Nullable;

/** Progress and cancellation. Every thread polls for cancellation; only the caller's thread reports progress. */
public final class Monitor {
    /** In model cycles: a poll about every millisecond, however long the phase. */
    private static final long LONGEST_QUANTUM = 4_000_000;

    private static final int REPORTS_PER_PHASE = 64;

    /** Each thread's counter has a cache line to itself. */
    private static final int PADDING = 16;

    private final @Nullable ObjDoubleConsumer<Phase> listener;
    private final @Nullable BooleanSupplier cancelled;
    private final boolean active;
    private final long[] unreported;
    private final AtomicLong done = new AtomicLong();
    private Phase phase = Phase.ANALYSIS;
    private long total;
    private long quantum;
    private double reported;

    /** Creates a monitor; with neither callback it does nothing. */
    public Monitor(int threads, @Nullable ObjDoubleConsumer<Phase> listener, @Nullable BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
        active = listener != null || cancelled != null;
        unreported = new long[active ? threads * PADDING : 0];
    }

    /** Whether anyone listens or may cancel. */
    public boolean isActive() {
        return active;
    }

    /** Starts a phase of this total cost. */
    public void begin(Phase next, long totalCost) {
        if (active) {
            phase = next;
            total = Math.max(1, totalCost);
            quantum = Math.min(LONGEST_QUANTUM, total / REPORTS_PER_PHASE);
            done.set(0);
            checkCancelled();
            report(0);
        }
    }

    /** Counts work that a thread has done. */
    public void advance(int thread, long cost) {
        if (active) {
            long pending = unreported[thread * PADDING] + cost;
            unreported[thread * PADDING] = pending > quantum ? 0 : pending;
            if (pending > quantum) {
                long sum = done.addAndGet(pending);
                checkCancelled();
                if (thread == 0) {
                    report(Math.min(1, (double) sum / total));
                }
            }
        }
    }

    /** Reports how far the phase has come; only for the caller's thread. */
    public void report(double fraction) {
        if (listener != null) {
            reported = fraction;
            listener.accept(phase, fraction);
        }
    }

    /** Reports that this share of the rest is done, where the whole is unknown; only for the caller's thread. */
    public void creep(double share) {
        report(reported + share * (1 - reported));
    }

    /** Throws if the call has been cancelled. */
    public void checkCancelled() {
        if (cancelled != null && cancelled.getAsBoolean()) {
            throw new CancellationException("The solver was cancelled.");
        }
    }
}
