package org.circuitlu.internal.team;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Admits one writer, or any number of readers of which one leads and may use the team. A lone caller passes with a
 * single atomic operation, which matters when a whole call takes 100 ns; the price is that a waiting caller polls.
 *
 * <p>A writer sets {@link #holder} and then reads {@link #followers}; a follower does the reverse. Both are volatile,
 * so at least one of the two sees the other.
 */
public final class AccessGate {
    private static final int FREE = 0;
    private static final int LEADER = 1;
    private static final int WRITER = 2;
    private static final int FOLLOWER = 3;
    private static final int REFUSED = 4;

    private final AtomicInteger holder = new AtomicInteger();
    private final AtomicInteger followers = new AtomicInteger();

    /** Callers that could not pass at once. Newcomers queue behind them, so no one starves. */
    private final AtomicInteger waiting = new AtomicInteger();

    /** Keeps those callers in order. Only the first polls; the rest are parked. */
    private final ReentrantLock turnstile = new ReentrantLock(true);

    private final ThreadTeam team;

    /**
     * The writer's thread id, or 0; storing a reference would cost the collector's barrier. Only that thread can find
     * itself here, so a plain field will do.
     */
    private long writer;

    /** Creates the gate of the solver that this team works for. */
    public AccessGate(ThreadTeam team) {
        this.team = team;
    }

    /** Waits until no one else is inside. */
    public void enterWriting() {
        enter(true);
        for (int round = 0; followers.get() > 0; ) {
            round = Backoff.pause(round);
        }
        writer = Thread.currentThread().getId();
    }

    public void leaveWriting() {
        writer = 0;
        holder.setRelease(FREE);
    }

    /** Waits until no writer is inside, and returns whether this reader leads. */
    public boolean enterReading() {
        return enter(false) == LEADER;
    }

    public void leaveReading(boolean led) {
        if (led) {
            holder.setRelease(FREE);
        } else {
            followers.decrementAndGet();
        }
    }

    private int enter(boolean writing) {
        int role = waiting.get() == 0 ? tryEnter(writing) : REFUSED;
        return role == REFUSED ? queue(writing) : role;
    }

    private int queue(boolean writing) {
        refuseReentry();
        waiting.incrementAndGet();
        turnstile.lock();
        try {
            int role = tryEnter(writing);
            for (int round = 0; role == REFUSED; role = tryEnter(writing)) {
                round = Backoff.pause(round);
            }
            return role;
        } finally {
            waiting.decrementAndGet();
            turnstile.unlock();
        }
    }

    private int tryEnter(boolean writing) {
        int role = writing ? WRITER : LEADER;
        if (holder.compareAndSet(FREE, role)) {
            return role;
        } else if (writing) {
            return REFUSED;
        }
        followers.incrementAndGet();
        if (holder.get() != WRITER) {
            return FOLLOWER;
        }
        followers.decrementAndGet();
        return REFUSED;
    }

    /** A callback would wait for the very call that it is part of. */
    private void refuseReentry() {
        if (Thread.currentThread().getId() == writer || team.employs(Thread.currentThread())) {
            throw new IllegalStateException("The solver was called from one of its own callbacks.");
        }
    }
}
