package org.circuitlu.web.ground.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Killable;
import org.circuitlu.web.testing.Visit;
import org.circuitlu.web.testing.Workbench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Kills a workbench outright while it starts and while users work. {@code -Dkills=20} is the full test. */
class KillTest {
    private static final int KILLS = Integer.getInteger("kills", 3);
    private static final int USERS = 3;
    private static final int MAX_VISITS_A_USER = 50;
    private static final int MAX_WORK_MILLIS = 2000;
    private static final int MAX_START_MILLIS = 400;

    private final Random random = new Random(Long.getLong("seed", 9));
    private final List<Visit> visits = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(USERS);
    private Killable server;

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        threads.shutdownNow();
        server.close();
    }

    @Test
    @Timeout(1800)
    void losesNothingThatWasAcknowledged() throws Exception {
        server = new Killable(folder);
        killWhileTheDatabaseIsMade();
        for (int kill = 1; kill < KILLS; kill++) {
            killWhileUsersWork();
        }
        try (Workbench workbench = Workbench.startOn(folder.resolve("data"))) {
            Http http = workbench.http();
            long interrupted =
                    visits.stream().filter(visit -> visit.verify(http)).count();
            long finished = visits.stream().filter(Visit::finished).count();
            System.out.println(KILLS + " kills: " + finished + " runs finished, " + interrupted + " interrupted");
            assertTrue(finished > 0 && interrupted > 0, "The kills should strike between runs and within them");
            for (String status : List.of("queued", "running")) {
                assertEquals(
                        0,
                        http.get("/api/runs?status=" + status)
                                .json()
                                .get("total")
                                .asInt());
            }
            // An upload that was stored but never acknowledged must be whole too.
            for (JsonNode matrix :
                    http.get("/api/matrices?size=100").expect(200).json().get("items")) {
                http.get("/api/matrices/" + matrix.get("id").asLong() + "/file").expect(200);
            }
            new Visit(random).make(http);
        }
    }

    private void killWhileTheDatabaseIsMade() throws Exception {
        server.startUntil(
                "the database",
                () -> Files.exists(folder.resolve("data/circuitlu-scratch/circuitlu.mv.db"))
                        || Files.exists(folder.resolve("data/circuitlu.mv.db")));
        Thread.sleep(random.nextInt(MAX_START_MILLIS));
        server.kill();
    }

    private void killWhileUsersWork() throws Exception {
        Http http = server.start();
        int earlier = visits.size();
        List<Future<?>> users = new ArrayList<>();
        for (int user = 0; user < USERS; user++) {
            Random own = new Random(random.nextLong());
            users.add(threads.submit(() -> work(http, own)));
        }
        Await.until(
                "a first run",
                () -> users.stream().anyMatch(Future::isDone)
                        || List.copyOf(visits).stream().skip(earlier).anyMatch(Visit::finished));
        Thread.sleep(random.nextInt(MAX_WORK_MILLIS));
        server.kill();
        for (Future<?> user : users) {
            user.get();
        }
    }

    private void work(Http http, Random own) {
        try {
            for (int count = 0; count < MAX_VISITS_A_USER; count++) {
                Visit visit = new Visit(own);
                visits.add(visit);
                visit.make(http);
            }
        } catch (UncheckedIOException expected) {
            // The server has been killed.
        }
    }
}
