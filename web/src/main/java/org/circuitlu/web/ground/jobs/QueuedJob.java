package org.circuitlu.web.ground.jobs;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.ground.http.RequestException;
import org.circuitlu.web.ground.owners.Person;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A job and its state. The job's thread writes the progress; others set the stop, under the queue's monitor. */
final class QueuedJob implements JobMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(QueuedJob.class);

    /** Below this, a job's progress says too little about its end. */
    private static final double TELLING_FRACTION = 0.1;

    record Stop(JobStatus status, String reason, long since) {}

    final String key;
    final Person person = Person.current();
    final Job job;
    final CountDownLatch ended = new CountDownLatch(1);
    volatile @Nullable Stop stop;
    volatile boolean started;
    volatile long startedAt;
    private volatile String stage = "Starting";
    private volatile double fraction;

    QueuedJob(String key, Job job) {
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

    JobProgress snapshot(int ahead, @Nullable Double waitSeconds) {
        if (!started) {
            return new JobProgress(ahead, "Waiting", 0, 0, waitSeconds);
        }
        return new JobProgress(0, cancelled() ? "Stopping" : stage, fraction, seconds(), 0.0);
    }

    double seconds() {
        return started ? (System.nanoTime() - startedAt) / 1e9 : 0;
    }

    /** By its progress once that tells, and until then by what is usual for such a job. */
    @Nullable
    Double secondsLeft(@Nullable Double usual) {
        double done = fraction;
        if (done >= TELLING_FRACTION) {
            return seconds() * (1 - done) / done;
        }
        // One that has outlasted the usual is taken to be halfway.
        return usual == null ? null : usual > seconds() ? usual - seconds() : seconds();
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
