package org.circuitlu.internal.team;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Admits one writer, or any number of readers of which one leads and may use the team. A lone caller passes with a
 * single atomic operation, which matters when a whole call takes 100 ns; the price is that waiting callers poll.
 *
 * <p>A writer sets {@link #holder} and then reads {@link #followers}; a follower does the reverse. Both are volatile,
 * so at least one of the two sees the other.
 */
public final class AccessGate {
    private static final int FREE = 0;
    private static final int LEADER = 1;
    private static final int WRITER = 2;

    private final AtomicInteger holder = new AtomicInteger();
    private final AtomicInteger followers = new AtomicInteger();

    /** New readers stand back for these, so that a stream of solves cannot starve a factorization. */
    private final AtomicInteger waitingWriters = new AtomicInteger();

    private final ThreadTeam team;

    /** The writer. Only that thread can find itself here, so a plain field will do. */
    private @Nullable Thread writer;

    /** Creates the gate of the solver that this team works for. */
    public AccessGate(ThreadTeam team) {
        this.team = team;
    }

    /** Waits until no one else is inside. */
    public void enterWriting() {
        if (!holder.compareAndSet(FREE, WRITER)) {
            refuseReentry();
            waitingWriters.incrementAndGet();
            for (int round = 0; !holder.compareAndSet(FREE, WRITER); ) {
                round = Backoff.pause(round);
            }
            waitingWriters.decrementAndGet();
        }
        for (int round = 0; followers.get() > 0; ) {
            round = Backoff.pause(round);
        }
        writer = Thread.currentThread();
    }

    public void leaveWriting() {
        writer = null;
        holder.setRelease(FREE);
    }

    /** Waits until no writer is inside, and returns whether this reader leads. */
    public boolean enterReading() {
        for (int round = 0; ; round = Backoff.pause(round)) {
            if (waitingWriters.get() == 0) {
                if (holder.compareAndSet(FREE, LEADER)) {
                    return true;
                }
                followers.incrementAndGet();
                if (holder.get() != WRITER) {
                    return false;
                }
                followers.decrementAndGet();
            }
            refuseReentry();
        }
    }

    public void leaveReading(boolean led) {
        if (led) {
            holder.setRelease(FREE);
        } else {
            followers.decrementAndGet();
        }
    }

    /** A callback would wait for the very call that it is part of. */
    private void refuseReentry() {
        if (Thread.currentThread().equals(writer) || team.employs(Thread.currentThread())) {
            throw new IllegalStateException("The solver was called from one of its own callbacks.");
        }
    }
}
