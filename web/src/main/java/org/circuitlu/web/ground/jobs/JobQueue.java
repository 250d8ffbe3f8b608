package org.circuitlu.web.ground.jobs;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.QueueFullException;
import org.circuitlu.web.ground.http.RequestException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs jobs one at a time, so that none disturbs another's timings. No job can stall it: one that passes the time limit
 * is told to stop, and one that does not stop when told is left behind on its own thread.
 */
public final class JobQueue implements AutoCloseable {
    /** The reason given to jobs that the workbench's end cut short. */
    public static final String INTERRUPTED = "Interrupted: the workbench stopped before this had finished.";

    private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);
    private static final long WATCH_MILLIS = 100;
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(3);

    /**
     * The queue's limits.
     *
     * @param length the jobs that may wait
     * @param threads the threads of one job
     * @param time how long one job may run
     * @param grace how long a job may take to stop
     */
    record Rules(int length, int threads, Duration time, Duration grace) {}

    private record Stop(JobStatus status, String reason, long since) {}

    private final Rules rules;

    /** Held from a job's check for room until it has its place. Not the queue's monitor, since storing is slow. */
    private final Object admission = new Object();

    // These three are guarded by this queue's monitor.
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private @Nullable Entry current;
    private boolean closed;

    JobQueue(Rules rules) {
        this.rules = rules;
        startDaemon("circuitlu-queue", this::serve);
    }

    /** Refuses if this many more jobs would overfill the queue. Call it before storing anything for them. */
    public synchronized void checkRoom(int jobs) {
        if (waiting.size() + jobs > rules.length()) {
            throw new QueueFullException("The queue holds at most " + rules.length() + " jobs, and " + waiting.size()
                    + " are waiting. Wait, cancel some, or raise circuitlu.limits.queue-length.");
        }
    }

    /** Refuses more threads than a job may have. */
    public void checkThreads(int threads) {
        if (threads < 1 || threads > rules.threads()) {
            throw new BadRequestException("threads is " + threads + ", but must be from 1 to " + rules.threads()
                    + ", the limit set by circuitlu.limits.threads.");
        }
    }

    /** Adds a job at the back, under a key that no other job in the queue has. */
    public void submit(String key, Job job) {
        add(new Entry(key, job), false);
    }

    /** Checks for room, stores a job and adds it, as one step that simultaneous requests cannot overfill. */
    void admit(String key, Runnable storing, Job job) {
        synchronized (admission) {
            checkRoom(1);
            storing.run();
            submit(key, job);
        }
    }

    /** Adds a job that someone is waiting for, ahead of all but the running one. */
    public void submitFirst(String key, Job job) {
        add(new Entry(key, job), true);
    }

    /** Empty once the job has ended. */
    public synchronized Optional<JobProgress> progress(String key) {
        int ahead = 0;
        for (Entry entry : entries()) {
            if (entry.key.equals(key)) {
                return Optional.of(entry.snapshot(ahead));
            }
            ahead++;
        }
        return Optional.empty();
    }

    /** Drops a waiting job or tells a running one to stop; false if the queue does not have it. */
    public boolean cancel(String key) {
        return stop(key).isPresent();
    }

    /** Cancels, and returns once the job has ended, so that its data can be deleted. */
    public void cancelAndWait(String key) {
        stop(key).ifPresent(entry -> entry.awaitEnd(rules.grace().plusSeconds(1)));
    }

    @Override
    public void close() {
        List<Entry> left;
        synchronized (this) {
            closed = true;
            left = entries();
            notifyAll();
        }
        left.forEach(entry -> stop(entry, JobStatus.FAILED, INTERRUPTED));
        left.forEach(entry -> entry.awaitEnd(SHUTDOWN_WAIT));
    }

    private void add(Entry entry, boolean first) {
        synchronized (this) {
            if (!closed) {
                if (first) {
                    waiting.addFirst(entry);
                } else {
                    waiting.addLast(entry);
                }
                notifyAll();
                return;
            }
        }
        entry.abandon(JobStatus.FAILED, INTERRUPTED);
    }

    private synchronized List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        if (current != null) {
            entries.add(current);
        }
        entries.addAll(waiting);
        return entries;
    }

    private Optional<Entry> stop(String key) {
        Optional<Entry> found =
                entries().stream().filter(entry -> entry.key.equals(key)).findFirst();
        found.ifPresent(entry -> stop(entry, JobStatus.CANCELLED, "Cancelled."));
        return found;
    }

    private void stop(Entry entry, JobStatus status, String reason) {
        boolean neverStarted;
        synchronized (this) {
            neverStarted = waiting.remove(entry);
            if (entry.stop == null) {
                entry.stop = new Stop(status, reason, System.nanoTime());
            }
        }
        if (neverStarted) {
            entry.abandon(status, reason);
        }
    }

    private void serve() {
        while (true) {
            try {
                Entry entry = next();
                if (entry == null) {
                    return;
                }
                supervise(entry);
            } catch (InterruptedException e) {
                return;
            } catch (OutOfMemoryError e) {
                // Another thread filled the heap. The job, if one was taken, is still current and is watched again.
                Thread.onSpinWait();
            }
        }
    }

    private synchronized @Nullable Entry next() throws InterruptedException {
        if (current != null && current.ended.getCount() > 0) {
            return current;
        }
        current = null;
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        current = closed ? null : waiting.poll();
        return current;
    }

    private void supervise(Entry entry) throws InterruptedException {
        if (!entry.started) {
            entry.startedAt = System.nanoTime();
            startDaemon("circuitlu-job", entry::execute);
            entry.started = true;
        }
        while (!entry.ended.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
            Stop stop = entry.stop;
            if (stop == null && passed(entry.startedAt, rules.time())) {
                stop(
                        entry,
                        JobStatus.FAILED,
                        "Stopped at the time limit of " + rules.time().toSeconds()
                                + " seconds. Raise circuitlu.limits.job-time to allow more.");
            } else if (stop != null && passed(stop.since(), rules.grace())) {
                LOG.warn("The job {} does not stop, so the queue goes on without it", entry.key);
                entry.abandon(stop.status(), stop.reason());
            }
        }
    }

    private static boolean passed(long since, Duration span) {
        return System.nanoTime() - since > span.toNanos();
    }

    private static void startDaemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** A job and its state. The job's thread writes the progress; others set the stop, under the queue's monitor. */
    private static final class Entry implements JobMonitor {
        final String key;
        final Job job;
        final CountDownLatch ended = new CountDownLatch(1);
        volatile @Nullable Stop stop;
        volatile boolean started;
        volatile long startedAt;
        private volatile String stage = "Starting";
        private volatile double fraction;

        Entry(String key, Job job) {
            this.key = key;
            this.job = job;
        }

        @Override
        public void progress(String stage, double fraction) {
            this.stage = stage;
            this.fraction = fraction;
        }

        @Override
        public boolean cancelled() {
            return stop != null;
        }

        JobProgress snapshot(int ahead) {
            if (!started) {
                return new JobProgress(ahead, "Waiting", 0, 0);
            }
            return new JobProgress(
                    0, cancelled() ? "Stopping" : stage, fraction, (System.nanoTime() - startedAt) / 1e9);
        }

        void execute() {
            try {
                stopIfCancelled();
                job.run(this);
            } catch (Throwable failure) {
                Stop asked = stop;
                if (asked != null) {
                    abandon(asked.status(), asked.reason());
                } else {
                    abandon(JobStatus.FAILED, explain(failure));
                }
            } finally {
                ended.countDown();
            }
        }

        synchronized void abandon(JobStatus status, String reason) {
            try {
                if (ended.getCount() > 0) {
                    job.abandon(status, reason);
                }
            } catch (RuntimeException e) {
                LOG.error("The end of the job {} could not be recorded", key, e);
            } finally {
                ended.countDown();
            }
        }

        void awaitEnd(Duration patience) {
            try {
                if (!ended.await(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                    LOG.warn("The job {} is still running", key);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        private String explain(Throwable failure) {
            if (DiskFull.caused(failure)) {
                return DiskFull.MESSAGE;
            }
            if (failure instanceof RequestException refusal) {
                return String.valueOf(refusal.getMessage());
            }
            if (failure instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return "This does not fit the heap of " + megabytes + " MB. Start the workbench with more, such as -Xmx"
                        + 2 * megabytes + "m.";
            }
            LOG.error("The job {} failed", key, failure);
            return "It failed unexpectedly, and the workbench's log has the details: " + failure;
        }
    }
}
