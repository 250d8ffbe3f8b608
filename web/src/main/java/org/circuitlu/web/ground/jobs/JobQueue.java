package org.circuitlu.web.ground.jobs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.QueueFullException;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs jobs one at a time, so that none disturbs another's timings. People take {@linkplain Turns turns}, and a job
 * has the rights of the person who queued it. No job can stall the queue: one that passes the time limit is told to
 * stop, and one that does not stop when told is left behind on its own thread.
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

    private final Rules rules;
    private final StudentLimits students;

    /** Held from a job's check for room until it has its place. Not the queue's monitor, since storing is slow. */
    private final Object admission = new Object();

    // These three are guarded by this queue's monitor.
    private final Turns<QueuedJob> waiting = new Turns<>();
    private @Nullable QueuedJob current;
    private boolean closed;

    JobQueue(Rules rules, StudentLimits students) {
        this.rules = rules;
        this.students = students;
        startDaemon("circuitlu-queue", this::serve);
    }

    /** Refuses if this many more jobs would overfill the queue. Call it before storing anything for them. */
    public synchronized void checkRoom(int jobs) {
        Person person = Person.current();
        int own = waiting.countOf(person.id());
        if (!person.teaches() && own + jobs > students.queueLength()) {
            throw new QueueFullException("A student may have " + students.queueLength() + " jobs waiting. You have "
                    + own + ", and this would add " + jobs + ". Wait, or cancel some.");
        }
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

    /** Adds a job in its person's next turn, under a key that no other job in the queue has. */
    public void submit(String key, Job job) {
        add(new QueuedJob(key, job), false);
    }

    /** Checks for room, stores a job and adds it, as one step that simultaneous requests cannot overfill. */
    void admit(String key, Runnable storing, Job job) {
        synchronized (admission) {
            checkRoom(1);
            storing.run();
            submit(key, job);
        }
    }

    /** Adds a job that someone is waiting for, ahead of all but the running one. A student's takes its turn. */
    public void submitFirst(String key, Job job) {
        add(new QueuedJob(key, job), Person.current().teaches());
    }

    /** Empty once the job has ended. */
    public synchronized Optional<JobProgress> progress(String key) {
        int ahead = 0;
        Double wait = 0.0;
        for (QueuedJob entry : entries()) {
            if (entry.key.equals(key)) {
                return Optional.of(entry.snapshot(ahead, wait));
            }
            ahead++;
            Double left = entry.secondsLeft(waiting.expectedSeconds(entry.person.id()));
            wait = wait == null || left == null ? null : wait + left;
        }
        return Optional.empty();
    }

    /** Drops a waiting job or tells a running one to stop; false if the queue does not have it. */
    public boolean cancel(String key) {
        return stop(key).isPresent();
    }

    /** Cancels all that a person has queued. */
    public void cancelAllOf(long personId) {
        List<QueuedJob> theirs = entries().stream()
                .filter(entry -> entry.person.id() == personId)
                .toList();
        theirs.forEach(entry -> cancel(entry.key));
        theirs.forEach(entry -> cancelAndWait(entry.key));
    }

    /** Cancels, and returns once the job has ended, so that its data can be deleted. */
    public void cancelAndWait(String key) {
        stop(key).ifPresent(entry -> entry.awaitEnd(rules.grace().plusSeconds(1)));
    }

    @Override
    public void close() {
        List<QueuedJob> left;
        synchronized (this) {
            closed = true;
            left = entries();
            notifyAll();
        }
        left.forEach(entry -> stop(entry, JobStatus.FAILED, INTERRUPTED));
        left.forEach(entry -> entry.awaitEnd(SHUTDOWN_WAIT));
    }

    private void add(QueuedJob entry, boolean first) {
        synchronized (this) {
            if (!closed) {
                if (first) {
                    waiting.addFirst(entry);
                } else {
                    waiting.add(entry, entry.person.id());
                }
                notifyAll();
                return;
            }
        }
        entry.abandon(JobStatus.FAILED, INTERRUPTED);
    }

    private synchronized List<QueuedJob> entries() {
        List<QueuedJob> entries = new ArrayList<>();
        if (current != null) {
            entries.add(current);
        }
        entries.addAll(waiting.inOrder());
        return entries;
    }

    private Optional<QueuedJob> stop(String key) {
        Optional<QueuedJob> found =
                entries().stream().filter(entry -> entry.key.equals(key)).findFirst();
        found.ifPresent(entry -> stop(entry, JobStatus.CANCELLED, "Cancelled."));
        return found;
    }

    private void stop(QueuedJob entry, JobStatus status, String reason) {
        boolean neverStarted;
        synchronized (this) {
            neverStarted = waiting.remove(entry);
            if (entry.stop == null) {
                entry.stop = new QueuedJob.Stop(status, reason, System.nanoTime());
            }
        }
        if (neverStarted) {
            entry.abandon(status, reason);
        }
    }

    private void serve() {
        while (true) {
            try {
                QueuedJob entry = next();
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

    private synchronized @Nullable QueuedJob next() throws InterruptedException {
        if (current != null && current.ended.getCount() > 0) {
            return current;
        }
        if (current != null && current.stop == null) {
            waiting.recordDuration(current.person.id(), current.seconds());
        }
        current = null;
        while (waiting.size() == 0 && !closed) {
            wait();
        }
        current = closed ? null : waiting.take();
        return current;
    }

    private void supervise(QueuedJob entry) throws InterruptedException {
        if (!entry.started) {
            entry.startedAt = System.nanoTime();
            startDaemon("circuitlu-job", () -> entry.person.act(entry::execute));
            entry.started = true;
        }
        boolean asStudent = !entry.person.teaches() && students.jobTime().compareTo(rules.time()) < 0;
        Duration time = asStudent ? students.jobTime() : rules.time();
        while (!entry.ended.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
            QueuedJob.Stop stop = entry.stop;
            if (stop == null && passed(entry.startedAt, time)) {
                stop(
                        entry,
                        JobStatus.FAILED,
                        "Stopped at the time limit of " + time.toSeconds() + " seconds. Raise "
                                + (asStudent ? StudentLimits.PREFIX : Limits.PREFIX) + ".job-time to allow more.");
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
}
