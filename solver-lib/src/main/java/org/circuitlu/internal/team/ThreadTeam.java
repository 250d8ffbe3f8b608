package org.circuitlu.internal.team;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;
import org.jspecify.annotations.Nullable;

/**
 * A persistent team in which the caller is thread 0. Workers are daemons, start on first need, and park when idle.
 * One caller at a time may use the team.
 */
public final class ThreadTeam {
    /** What every thread of a run does. */
    public interface Job {
        /** Does one thread's part. */
        void run(int thread);
    }

    private final List<Worker> workers = new ArrayList<>();

    /** Workers still in the job. Each one's decrement publishes its writes to the caller. */
    private final AtomicInteger running = new AtomicInteger();

    /** Arrivals at barriers in this run. It only rises, so a late reader cannot miss its round. */
    private final AtomicInteger arrivals = new AtomicInteger();

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** The paper's shared flag. Any thread may set it; only the caller clears it, between runs. */
    private volatile boolean interrupted;

    private volatile boolean closed;

    // Written by the caller between runs, and published by the volatile write that hands a worker its job.
    private int threads = 1;
    private @Nullable Tracer tracer;

    /** Runs a job on this many threads, and rethrows the first exception of any of them once all have ended. */
    public void run(int threadCount, Job job) {
        threads = threadCount;
        if (interrupted) {
            interrupted = false;
        }
        if (threadCount == 1) {
            job.run(0);
            return;
        }
        hire(threadCount - 1);
        arrivals.set(0);
        running.set(threadCount - 1);
        if (tracer != null) {
            tracer.openWorkers(threadCount);
        }
        for (int k = 0; k < threadCount - 1; k++) {
            workers.get(k).assign(job);
        }
        perform(job, 0);
        for (int round = 0; running.get() > 0; ) {
            round = pause(0, round);
        }
        if (tracer != null) {
            tracer.closeWorkers(threadCount);
        }
        rethrow(failure.getAndSet(null));
    }

    /** Waits until every thread has arrived. Returns false, perhaps sooner, if the run is interrupted. */
    public boolean barrier(int thread) {
        if (threads > 1) {
            if (tracer != null) {
                tracer.await(thread, Activity.BARRIER_WAIT, -1);
            }
            int complete = (arrivals.getAndIncrement() / threads + 1) * threads;
            for (int round = 0; arrivals.get() < complete && !interrupted; ) {
                round = pause(thread, round);
            }
            if (tracer != null) {
                tracer.passBarrier(thread);
            }
        }
        return !interrupted;
    }

    /** Ends every wait of this run, so that no thread waits for one that has left. */
    public void interrupt() {
        interrupted = true;
    }

    /** Whether the run was interrupted or a thread failed. */
    public boolean isInterrupted() {
        return interrupted;
    }

    /** Whether a thread is one of this team's workers. */
    public boolean employs(Thread thread) {
        return thread instanceof Worker worker && worker.team().equals(this);
    }

    /** Sets or removes the tracer, and returns the one before. */
    public @Nullable Tracer replaceTracer(@Nullable Tracer next) {
        Tracer previous = tracer;
        tracer = next;
        return previous;
    }

    /** Notes that the caller starts work on a phase. */
    public void enter(Phase phase) {
        if (tracer != null) {
            tracer.enter(phase);
        }
    }

    /** Notes that the caller's call has ended. */
    public void leave() {
        if (tracer != null) {
            tracer.leave();
        }
    }

    /** Notes that a thread starts to factor the rows {@code from .. to - 1}. */
    public void traceRows(int thread, int from, int to) {
        if (tracer != null) {
            tracer.beginRows(thread, from, to);
        }
    }

    /** Notes that a thread starts its task in a stage of a solve, if it has one. */
    public void trace(int thread, Trace.@Nullable Task task) {
        if (tracer != null && task != null) {
            tracer.begin(thread, task);
        }
    }

    /** The same for the caller alone, whatever threads the task was planned for. */
    public void traceAlone(Trace.@Nullable Task task) {
        if (tracer != null && task != null) {
            tracer.begin(
                    0,
                    new Trace.Task(
                            task.firstRow(),
                            task.endRow(),
                            Trace.Mode.SEQUENTIAL,
                            task.level(),
                            task.part(),
                            task.factor(),
                            task.slice()));
        }
    }

    @Nullable
    Tracer tracer() {
        return tracer;
    }

    /** {@link Backoff#pause} for a thread that waits within a run. */
    int pause(int thread, int round) {
        if (tracer != null && !Backoff.isBrief(round)) {
            tracer.nap(thread);
        }
        return Backoff.pause(round);
    }

    /** Lets the workers end. No run may be under way, or follow. */
    public void close() {
        closed = true;
        workers.forEach(LockSupport::unpark);
    }

    private void hire(int count) {
        while (workers.size() < count) {
            Worker worker = new Worker(workers.size() + 1);
            worker.start();
            workers.add(worker);
        }
    }

    private void perform(Job job, int thread) {
        try {
            if (tracer != null) {
                tracer.beginJob(thread);
            }
            job.run(thread);
            if (tracer != null) {
                tracer.endJob(thread);
            }
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
            interrupted = true;
        }
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw new IllegalStateException("A solver thread failed.", thrown);
        }
    }

    private final class Worker extends Thread {
        private final int number;

        /** Set by the caller, and cleared by the worker before it reports back: an idle worker holds no factors. */
        private volatile @Nullable Job job;

        Worker(int number) {
            super("circuitlu-worker-" + number);
            this.number = number;
            setDaemon(true);
        }

        ThreadTeam team() {
            return ThreadTeam.this;
        }

        void assign(Job next) {
            job = next;
            LockSupport.unpark(this);
        }

        @Override
        public void run() {
            int round = 0;
            while (!closed) {
                if (job != null) {
                    work();
                    round = 0;
                } else if (Backoff.isBrief(round)) {
                    round = Backoff.pause(round);
                } else {
                    // A stray interrupt would turn parking into spinning.
                    Thread.interrupted();
                    LockSupport.park(this);
                }
            }
        }

        private void work() {
            Job current = job;
            job = null;
            if (current != null) {
                perform(current, number);
            }
            running.decrementAndGet();
        }
    }
}
