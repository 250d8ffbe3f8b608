package org.circuitlu.web.ground.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.QueueFullException;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.circuitlu.web.testing.Await;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.util.unit.DataSize;

@Timeout(60)
class JobQueueTest {
    private static final Duration LONG = Duration.ofHours(1);
    private static final Duration SHORT = Duration.ofMillis(50);

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final CountDownLatch release = new CountDownLatch(1);
    private JobQueue queue;

    private interface Work {
        void run(JobMonitor monitor) throws Exception;
    }

    @AfterEach
    void close() {
        release.countDown();
        queue.close();
    }

    private void start(Duration time, Duration grace) {
        queue = new JobQueue(
                new JobQueue.Rules(2, 4, time, grace), new StudentLimits(1, SHORT, DataSize.ofMegabytes(1), 1));
    }

    private void submit(String key, Work work) {
        queue.submit(key, new Job() {
            @Override
            public void run(JobMonitor monitor) throws Exception {
                work.run(monitor);
                events.add(key + " done");
            }

            @Override
            public void abandon(JobStatus status, String reason) {
                events.add(key + " " + status + ": " + reason);
            }
        });
    }

    private void submitEndless(String key) {
        CountDownLatch started = new CountDownLatch(1);
        submit(key, monitor -> {
            monitor.progress("Working", 0.5);
            started.countDown();
            Await.until("a stop", monitor::cancelled);
            monitor.stopIfCancelled();
        });
        Await.until("the start", () -> started.getCount() == 0);
    }

    private void awaitEvents(int count) {
        Await.until(count + " events", () -> events.size() >= count);
    }

    @Test
    void jobsWaitTheirTurnAndCanBeCancelledAnywhere() {
        start(LONG, LONG);
        submitEndless("a");
        submit("b", monitor -> {});
        submit("c", monitor -> {});

        assertEquals("Working", queue.progress("a").orElseThrow().stage());
        assertEquals(2, queue.progress("c").orElseThrow().ahead());
        assertThrows(QueueFullException.class, () -> queue.checkRoom(1));
        assertThrows(BadRequestException.class, () -> queue.checkThreads(5));
        assertTrue(queue.cancel("b"));
        queue.checkRoom(1);
        queue.cancelAndWait("a");

        awaitEvents(3);
        assertEquals(List.of("b cancelled: Cancelled.", "a cancelled: Cancelled.", "c done"), events);
        assertFalse(queue.cancel("b"));
    }

    @Test
    void failuresAreExplainedAndTheQueueGoesOn() {
        start(LONG, LONG);
        submit("memory", monitor -> {
            throw new OutOfMemoryError();
        });
        submit("disk", monitor -> {
            throw new IOException("No space left on device");
        });
        submit("next", monitor -> {});

        awaitEvents(3);
        assertTrue(events.get(0).matches("memory failed: .*-Xmx\\d+m.*"), events.get(0));
        assertEquals(List.of("disk failed: " + DiskFull.MESSAGE, "next done"), events.subList(1, 3));
    }

    @Test
    void aJobThatNeverStopsIsLeftBehindAtTheTimeLimit() {
        start(SHORT, SHORT);
        submit("deaf", monitor -> release.await());
        submit("next", monitor -> {});

        awaitEvents(2);
        assertTrue(events.get(0).startsWith("deaf failed: Stopped at the time limit"), events.get(0));
        assertTrue(events.get(1).startsWith("next"));
    }

    @Test
    void aStudentHasLessRoomAndTimeAndTheirJobHasTheirRights() {
        start(LONG, LONG);
        submitEndless("teacher's");
        new Person(7, "Ada").act(() -> {
            submit("endless", monitor -> {
                events.add(Person.current().name());
                Await.until("a stop", monitor::cancelled);
                monitor.stopIfCancelled();
            });
            assertTrue(assertThrows(QueueFullException.class, () -> queue.checkRoom(1))
                    .getMessage()
                    .startsWith("A student may have 1"));
        });
        queue.checkRoom(1);
        // The running job reports that it is half done.
        double wait = queue.progress("endless").orElseThrow().waitSeconds();
        assertTrue(wait > 0 && wait <= queue.progress("teacher's").orElseThrow().seconds());
        queue.cancelAndWait("teacher's");
        Await.until("the limit", () -> events.stream().anyMatch(event -> event.contains("student-limits.job-time")));
        assertFalse(events.contains("Teacher"));
    }

    @Test
    void closingInterruptsEveryJob() {
        start(LONG, LONG);
        submitEndless("a");
        submit("b", monitor -> {});

        queue.close();
        submit("c", monitor -> {});

        awaitEvents(3);
        assertTrue(events.stream().allMatch(event -> event.endsWith("failed: " + JobQueue.INTERRUPTED)));
    }
}
