package org.circuitlu.internal.team;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.circuitlu.inspect.Trace;

/** Sets the processor time of one lane's thread against the time for which it was ready to run. */
final class ProcessorClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private long used;
    private long wanted;
    private long usedAtStart;
    private long readySince;
    private boolean running;
    private boolean napping;

    static boolean isAvailable() {
        return THREADS.isCurrentThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled();
    }

    /** The thread has been given work. Another thread may say so. */
    void wake(long now) {
        readySince = now;
        napping = false;
    }

    /** Reading the clock takes a microsecond, so it is done only at the ends of a thread's part in a call. */
    void start() {
        usedAtStart = read();
        running = true;
    }

    /** The thread gives up its core by choice, until its wait ends. */
    void nap() {
        if (!napping) {
            wanted += System.nanoTime() - readySince;
            napping = true;
        }
    }

    void endNap(long now) {
        if (napping) {
            wake(now);
        }
    }

    void stop(long now) {
        if (running) {
            running = false;
            wanted += napping ? 0 : now - readySince;
            used += read() - usedAtStart;
        }
    }

    boolean isRunning() {
        return running;
    }

    /** Reading the clock and waking from naps count as used but not as wanted, so the one is held to the other. */
    Trace.ProcessorTime time(int thread) {
        return new Trace.ProcessorTime(thread, Math.min(used, wanted), wanted);
    }

    private static long read() {
        return isAvailable() ? THREADS.getCurrentThreadCpuTime() : 0;
    }
}
