package org.circuitlu.web.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.web.runs.Fixtures.finished;
import static org.circuitlu.web.runs.Fixtures.sample;
import static org.circuitlu.web.runs.Fixtures.start;
import static org.circuitlu.web.runs.Fixtures.upload;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Runs across a restart, and from one workbench to another. */
@ExtendWith(WorkbenchExtension.class)
class RunStorageTest {
    private static Workbench second;

    @BeforeAll
    static void startSecond() {
        second = Workbench.start("--circuitlu.limits.queue-length=1", "--circuitlu.limits.unpacked-size=1MB");
    }

    @AfterAll
    static void stopSecond() {
        second.close();
    }

    private static byte[] altered(byte[] archive, String member, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] content = in.readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                boolean chosen = entry.getName().contains(member);
                out.write(chosen ? change.apply(new String(content, UTF_8)).getBytes(UTF_8) : content);
            }
        }
        return bytes.toByteArray();
    }

    private static long count(String what) {
        return second.http().get("/api/" + what).json().required("total").asLong();
    }

    private static void assertRefused(int status, String expected, byte[] file) {
        String detail =
                second.http().upload("/api/runs/import", "runs.zip", file).problem(status);
        assertTrue(detail.contains(expected), detail);
    }

    @Test
    void anotherWorkbenchShowsExportedRunsAndCanRunThemAgain(Http http) {
        List<Long> sequence = List.of(upload(http, sample("paper-example-repivot")));
        Map<String, Object> request = Map.of("ordering", "natural", "tags", List.of("t"), "sequence", sequence);
        long done = Fixtures.run(http, sample("paper-example"), request);
        long failed = Fixtures.run(http, Fixtures.SINGULAR, Map.of());
        byte[] file = http.get("/api/runs/export?runs=" + done + "," + failed)
                .expect(200)
                .bytes();
        Http there = second.http();

        JsonNode ids = there.upload("/api/runs/import", "runs.zip", file)
                .expect(201)
                .json()
                .required("ids");

        long copy = ids.get(0).asLong();
        for (String field : List.of("name", "tags", "status", "options", "createdAt", "summary", "report")) {
            assertEquals(
                    finished(http, done).required(field), finished(there, copy).required(field), field);
        }
        for (String part : List.of("/timelines", "/patterns/factors", "/solution", "/permutations", "/factors/U")) {
            assertArrayEquals(
                    http.get("/api/runs/" + done + part).bytes(),
                    there.get("/api/runs/" + copy + part).expect(200).bytes());
        }
        assertEquals(
                "failed",
                finished(there, ids.get(1).asLong()).required("status").asString());
        long again = there.post("/api/runs/" + copy + "/again", "").expect(202).id();
        assertTrue(finished(there, again)
                .at("/report/sequence/0/checked/repivoted")
                .asBoolean());

        List<Long> before = List.of(count("runs"), count("matrices"));
        there.patch("/api/runs/" + copy, Map.of("name", "renamed")).expect(200);
        JsonNode twice =
                there.upload("/api/runs/import", "runs.zip", file).expect(201).json();
        assertEquals(ids, twice.required("alreadyStored"));
        assertEquals(before, List.of(count("runs"), count("matrices")));
    }

    @Test
    void aRunThatComesHomeIsKnownAndOnlyADeletedOneIsAdded(Http http) {
        upload(http, Fixtures.SINGULAR);
        long matrix = upload(http, Fixtures.SINGULAR);
        long kept = start(http, matrix, Map.of());
        long deleted = start(http, matrix, Map.of());
        finished(http, deleted);
        byte[] file = http.get("/api/runs/export?runs=" + kept + "," + deleted)
                .expect(200)
                .bytes();
        http.delete("/api/runs/" + deleted).expect(204);

        JsonNode imported =
                http.upload("/api/runs/import", "runs.zip", file).expect(201).json();
        assertEquals("[" + kept + "]", imported.required("alreadyStored").toString());
        assertEquals(1, imported.required("ids").size());
    }

    @Test
    void theWarmUpReachesEveryPageBehindAPassword() {
        try (Workbench own = Workbench.start()) {
            Fixtures.run(own.http(), Fixtures.PATTERN, Map.of());
            own.restart("--circuitlu.password=größe-of-the-class");
            own.http().get("/api/runs").problem(401);
            assertTrue(own.bean(WarmUp.class).visitPages());
        }
    }

    @Test
    void aFaultyExportFileAddsNothing(Http http) throws IOException {
        byte[] file = http.get("/api/runs/export?runs=" + Fixtures.run(http, Fixtures.PATTERN, Map.of()))
                .bytes();
        UnaryOperator<String> newer = json -> json.replaceFirst("(\"formatVersion\" ?: ?)1", "$12");
        List<Long> before = List.of(count("runs"), count("matrices"));

        assertRefused(400, "not a file of exported runs", Fixtures.SINGULAR.getBytes(UTF_8));
        assertRefused(400, "damaged", Arrays.copyOf(file, file.length / 2));
        assertRefused(400, "format version 2", altered(file, "manifest", newer));
        assertRefused(400, "format version 2", altered(file, "report", newer));
        assertRefused(400, "lacks a field", altered(file, "manifest", json -> json.replace("\"tags\"", "\"x\"")));
        assertRefused(400, "lacks a field", altered(file, "report", json -> json.replace("\"times\"", "\"x\"")));
        assertRefused(400, "does not agree", altered(file, "report", json -> json.replace("\"rows\":2", "\"rows\":3")));
        assertRefused(400, "cannot be read", altered(file, "report", json -> "{"));
        assertRefused(400, "altered", altered(file, "matrices/", bytes -> "x" + bytes));
        assertRefused(413, "unpacked-size", altered(file, "report", json -> " ".repeat(2 << 20)));

        assertEquals(before, List.of(count("runs"), count("matrices")));
    }

    @Test
    void aFullQueueRefusesAndUnfinishedRunsShowAsInterruptedAfterARestart() throws Exception {
        Http http = second.http();
        long matrix = upload(http, Fixtures.SINGULAR);
        // What a kill leaves behind: a row that says "running", half a result, and a folder with no row.
        long killed = Fixtures.insert(second, matrix, "killed", List.of(), JobStatus.RUNNING);
        RunStore store = second.bean(RunStore.class);
        Path half = Files.createDirectories(store.folder(killed).path()).resolve("half.partial");
        Files.writeString(half, "x");
        Path orphan = Files.createDirectories(store.folder(killed + 1000).path());
        Fixtures.holdQueue(second);
        long waiting = start(http, matrix, Map.of());
        assertTrue(http.post("/api/matrices/" + matrix + "/runs", "{}")
                .problem(429)
                .contains("queue-length"));
        http.get("/api/runs/export?runs=" + waiting).problem(409);

        second.restart();

        for (long id : List.of(killed, waiting)) {
            JsonNode run = http.get("/api/runs/" + id).json();
            assertEquals("failed", run.required("status").asString());
            assertTrue(run.required("interrupted").asBoolean());
        }
        assertFalse(Files.exists(half));
        assertFalse(Files.exists(orphan));
    }
}
