package org.circuitlu.web.classes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Killable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Thirty students at once, on a workbench that is killed while they work. */
class WholeClassTest {
    private static final int STUDENTS = 30;

    private final ExecutorService threads = Executors.newFixedThreadPool(STUDENTS);
    private final List<Pupil> pupils = IntStream.range(0, STUDENTS)
            .mapToObj(k -> new Pupil("Student " + k, k))
            .toList();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    @Timeout(900)
    void meetNoErrorAndLoseNothing(@TempDir Path folder) throws Exception {
        try (Killable server = new Killable(folder, Classroom.settings())) {
            Http stranger = server.start();
            Http teacher = Classroom.teacher(stranger);
            long assignment = teacher.post(
                            "/api/assignments", Map.of("name", "Lab", "kinds", List.of("fill", "etree", "cuts")))
                    .expect(201)
                    .id();
            await(together(pupil -> {
                pupil.join(stranger);
                pupil.work(assignment, 0);
            }));

            List<Future<?>> cutShort = together(pupil -> {
                try {
                    pupil.work(assignment, 1);
                } catch (UncheckedIOException expected) {
                    // The server has been killed.
                }
            });
            Await.until(
                    "a queue",
                    () -> cutShort.stream().allMatch(Future::isDone)
                            || teacher.get("/api/runs?status=queued")
                                            .expect(200)
                                            .json()
                                            .get("total")
                                            .asInt()
                                    >= 3);
            server.kill();
            await(cutShort);

            server.start();
            await(together(pupil -> pupil.work(assignment, 2)));
            JsonNode results = teacher.get("/api/class/assignments/" + assignment + "/results")
                    .expect(200)
                    .json();
            assertEquals(STUDENTS, results.get("students").size());
            long interrupted =
                    pupils.stream().mapToLong(pupil -> pupil.verify(results)).sum();
            long finished = pupils.stream().mapToLong(Pupil::finishedRuns).sum();
            System.out.println(STUDENTS + " students: " + finished + " runs finished, " + interrupted + " interrupted");
            assertTrue(finished >= 2 * STUDENTS);

            long first = results.at("/students/0/id").asLong();
            String key = teacher.post("/api/class/students/" + first + "/key", "")
                    .expect(200)
                    .json()
                    .get("key")
                    .asString();
            assertThrows(AssertionError.class, () -> pupils.get(0).verify(results));
            Classroom.withSecret(stranger, key)
                    .get("/api/assignments/" + assignment)
                    .expect(200);
            teacher.delete("/api/class/students/" + first).expect(204);
            Classroom.withSecret(stranger, key)
                    .get("/api/assignments/" + assignment)
                    .problem(401);
            assertEquals(
                    "Student 0", teacher.get("/api/bin").json().at("/0/owner").asString());
            assertEquals(
                    0,
                    Classroom.join(stranger, "Student 0")
                            .get("/api/runs")
                            .json()
                            .get("total")
                            .asInt());
        }
    }

    private List<Future<?>> together(Consumer<Pupil> work) {
        CyclicBarrier start = new CyclicBarrier(STUDENTS);
        return pupils.stream()
                .<Future<?>>map(pupil -> threads.submit(() -> {
                    start.await();
                    work.accept(pupil);
                    return null;
                }))
                .toList();
    }

    private static void await(List<Future<?>> all) throws Exception {
        for (Future<?> one : all) {
            one.get();
        }
    }
}
