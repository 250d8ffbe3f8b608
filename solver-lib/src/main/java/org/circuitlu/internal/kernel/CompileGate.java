package org.circuitlu.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps vector code out of use until the JVM has compiled it; before that it is tens of times slower than its scalar
 * twin, which stands in and gives the same results. Once the twin has done enough work for compiling to pay, a daemon
 * thread exercises the vector code until it no longer allocates, which is the sign that C2 has had it.
 */
public abstract class CompileGate implements Runnable {
    /** In model cycles. A program that ends after this much would have waited longer for the compiler. */
    private static final long WORK_THAT_PAYS = 500_000_000;

    /** A program that makes calls this long is taken to go on for longer, and their work counts thrice. */
    private static final long LONG_CALL = 50_000_000;

    /** After this many rounds the compiler has all the counts that it needs, and is better left the processor. */
    private static final int EAGER_ROUNDS = 400;

    private static final long PAUSE_NANOS = 1_000_000;

    /** Code that still allocates after about a minute never will be compiled whole, and the twin is faster. */
    private static final int MAX_ROUNDS = 30_000;

    private final AtomicLong work = new AtomicLong();

    /** Set once, by the daemon thread. */
    private volatile boolean open;

    /** Whether the vector code is ready. */
    public final boolean isOpen() {
        return open;
    }

    /** Counts work, in model cycles, that the vector code could do. */
    public final void noteWork(long callCost) {
        if (work.get() < WORK_THAT_PAYS) {
            long cost = callCost >= LONG_CALL ? 3 * callCost : callCost;
            long before = work.getAndAdd(cost);
            if (before < WORK_THAT_PAYS && before + cost >= WORK_THAT_PAYS) {
                Thread thread = new Thread(this, "vector warm-up for CircuitLU");
                thread.setDaemon(true);
                thread.start();
            }
        }
    }

    @Override
    public final void run() {
        Runnable exercise = exercise();
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        boolean counts = threads.isThreadAllocatedMemorySupported() && threads.isThreadAllocatedMemoryEnabled();
        for (int round = 0; round < MAX_ROUNDS && !open; round++) {
            long before = counts ? threads.getCurrentThreadAllocatedBytes() : 0;
            exercise.run();
            open = counts ? threads.getCurrentThreadAllocatedBytes() == before : round > 10 * EAGER_ROUNDS;
            if (round >= EAGER_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** Makes a round of calls that allocates nothing itself, and takes every branch of the vector code. */
    protected abstract Runnable exercise();
}
