package org.circuitlu.web.ground.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.engine.settings.StartupException;
import org.circuitlu.web.testing.Belongings;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Workbench;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import tools.jackson.databind.JsonNode;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClassAccessTest {
    private static final String SESSION = "/api/session";

    private final Workbench workbench = Workbench.start(Classroom.settings("--circuitlu.student-limits.storage=1MB"));
    private final Http stranger = workbench.http();
    private final Http teacher = Classroom.teacher(stranger);

    @AfterAll
    void stop() {
        workbench.close();
    }

    @Test
    void aNameGivesNoAccessButAKeyDoes() {
        Response joined = stranger.post(SESSION, Map.of("name", "Ada L", "password", Classroom.CLASS_PASSWORD))
                .expect(200);
        assertTrue(joined.header("Set-Cookie").contains("HttpOnly"));
        String key = joined.json().get("key").asString();
        String matrix = "/api/matrices/"
                + Classroom.withSecret(stranger, key)
                        .upload("/api/matrices", "a.mtx", Belongings.MATRIX)
                        .expect(201)
                        .id();

        for (String name : List.of("Ada L", " ada  l", "Ada\u200b L", "teacher")) {
            stranger.post(SESSION, Map.of("name", name, "password", Classroom.CLASS_PASSWORD))
                    .problem(409);
        }
        stranger.post(SESSION, Map.of("name", " ", "password", Classroom.CLASS_PASSWORD))
                .problem(400);
        stranger.post(SESSION, Map.of("name", "Ada L", "password", "wrong")).problem(403);
        Classroom.withSecret(stranger, Classroom.CLASS_PASSWORD).get(matrix).problem(401);
        stranger.with("Cookie", "circuitlu-key=made.up").get(matrix).problem(401);
        assertEquals(
                "/join?next=%2Fruns%3Fq%3Da",
                stranger.with("Accept", "text/html")
                        .get("/runs?q=a")
                        .expect(302)
                        .header("Location"));

        Classroom.signIn(stranger, "", key.toLowerCase(Locale.ROOT).replace('-', ' '))
                .get(matrix)
                .expect(200);
    }

    @Test
    void aRestartSignsNoOneOutButANewPasswordSignsTheTeacherOut() {
        try (Workbench own = Workbench.start(Classroom.settings())) {
            Http student = Classroom.join(own.http(), "Eve");
            Http lecturer = Classroom.signIn(own.http(), "", Classroom.TEACHER_PASSWORD);
            String matrix = "/api/matrices/"
                    + student.upload("/api/matrices", "a.mtx", Belongings.MATRIX)
                            .expect(201)
                            .id();

            own.restart("--circuitlu.student-password=the door is shut");
            student.get(matrix + "/file").expect(200);
            lecturer.get(matrix + "/file").expect(200);
            own.restart("--circuitlu.password=another");
            student.get(matrix).expect(200);
            lecturer.get(matrix).problem(401);
            assertTrue(assertThrows(StartupException.class, () -> own.restart("--circuitlu.password="))
                    .getMessage()
                    .contains("teacher needs"));
        }
    }

    @Test
    void whatIsSharedCanBeReadAndRunButNotChanged() {
        Belongings shown = Belongings.store(teacher, "lecture");
        Http student = Classroom.join(stranger, "Sam");
        String matrix = "/api/matrices/" + shown.matrices().get(0);
        String share = "/api/shared/comparisons/" + shown.comparisons().get(0);
        shown.paths().forEach(path -> student.get(path).problem(404));
        student.put(share, "").problem(403);

        teacher.put(share, "").expect(204);
        teacher.put("/api/shared/comparisons/" + shown.comparisons().get(1), "").expect(204);
        for (String path : shown.paths()) {
            student.get(path).expect(200);
            student.patch(path, Map.of("name", "mine")).problem(403);
            student.delete(path).problem(403);
        }
        long run =
                student.post(matrix + "/runs", Map.of("repeats", 1)).expect(202).id();
        assertEquals(
                "done", student.awaitFinished("/api/runs/" + run).get("status").asString());
        JsonNode found = teacher.get("/api/runs?q=sam").json();
        assertEquals(1, found.get("total").asInt());
        assertEquals("Sam", found.at("/owners/" + run + "/owner").asString());

        teacher.delete(share).expect(204);
        teacher.delete("/api/shared/comparisons/" + shown.comparisons().get(1)).expect(204);
        student.get("/api/runs/" + shown.runs().get(0)).problem(404);
        student.get("/api/matrices/" + shown.matrices().get(1)).problem(404);
        student.get("/runs/" + run).expect(200);

        teacher.delete(matrix).expect(204);
        student.post("/api/runs/" + run + "/restore", "").problem(409);
        student.delete("/api/bin").expect(204);
        teacher.post(matrix + "/restore", "").expect(200);
        student.get("/api/runs/" + run + "/solution").expect(200);
    }

    @Test
    void eachStudentGetsTheirOwnCopyOfASampleAndOfAnImport() {
        Http one = Classroom.join(stranger, "One");
        Http two = Classroom.join(stranger, "Two");
        long matrix = one.upload("/api/matrices", "a.mtx", Belongings.MATRIX).id();
        long run = one.post("/api/matrices/" + matrix + "/runs", Map.of("repeats", 1))
                .id();
        one.awaitFinished("/api/runs/" + run);
        byte[] file = one.get("/api/runs/export?runs=" + run).expect(200).bytes();

        long copy = two.upload("/api/runs/import", "runs.zip", file)
                .expect(201)
                .json()
                .at("/ids/0")
                .asLong();
        assertNotEquals(
                matrix,
                two.get("/api/runs/" + copy).expect(200).json().get("matrixId").asLong());
        String sample = "/api/matrix-samples/paper-example";
        assertNotEquals(
                one.post(sample, "").expect(200).id(),
                two.post(sample, "").expect(200).id());

        teacher.post("/api/runs/" + run + "/again", "{}").expect(202);
        assertTrue(one.delete("/api/matrices/" + matrix).problem(409).contains("Others have runs"));
    }

    @Test
    void aStudentsStorageIsLimitedUntilTheBinIsEmptied() {
        Http student = Classroom.join(stranger, "Hoarder");
        String diagonal = "%%MatrixMarket matrix coordinate real general\n9000 9000 9000\n"
                + IntStream.rangeClosed(1, 9000)
                        .mapToObj(k -> k + " " + k + " 2\n")
                        .collect(Collectors.joining());
        List<Long> stored = new ArrayList<>();
        Response answer = student.upload("/api/matrices", "d.mtx", diagonal).expect(201);
        while (answer.status() == 201 && stored.size() < 20) {
            stored.add(answer.id());
            answer = student.upload("/api/matrices", "d.mtx", diagonal);
        }
        assertTrue(answer.problem(413).startsWith("A student may store 1 MB"));
        assertFalse(Files.exists(
                workbench.dataFolder().resolve("matrices/" + (stored.get(stored.size() - 1) + 1) + ".matrix")));
        teacher.upload("/api/matrices", "d.mtx", diagonal).expect(201);

        student.delete("/api/matrices/" + stored.get(0)).expect(204);
        student.upload("/api/matrices", "d.mtx", diagonal).problem(413);
        student.delete("/api/bin").expect(204);
        student.upload("/api/matrices", "d.mtx", diagonal).expect(201);
    }

    @Test
    void neitherRightHandSidesNorResultsPassTheLimit() {
        Http student = Classroom.join(stranger, "Overreacher");
        String diagonal = IntStream.rangeClosed(1, 1000)
                .mapToObj(k -> k + " " + k + " 2.5\n")
                .collect(Collectors.joining());
        String sides = "/api/matrices/"
                + student.upload("/api/matrices", "d.txt", diagonal).expect(201).id() + "/right-hand-sides";
        // Forty vectors take 640 kB, and replace those before them.
        student.upload(sides, "b.txt", ("2 ".repeat(40) + "\n").repeat(1000)).expect(200);
        student.upload(sides, "b.txt", ("3 ".repeat(40) + "\n").repeat(1000)).expect(200);
        student.upload(sides, "b.txt", ("4 ".repeat(80) + "\n").repeat(1000)).problem(413);

        String netlist = "sine\nV1 a 0 SIN(0 1 1k)\nR1 a b 1k\nR2 b 0 1k\n.tran 1u %s\n";
        long large = student.post("/api/simulations", Map.of("netlist", netlist.formatted("50m")))
                .expect(202)
                .id();
        JsonNode failed = student.awaitFinished("/api/simulations/" + large);
        assertTrue(failed.get("error").asString().startsWith("A student may store 1 MB"), failed::toString);
        long small = student.post("/api/simulations", Map.of("netlist", netlist.formatted("1m")))
                .expect(202)
                .id();
        assertEquals(
                "done",
                student.awaitFinished("/api/simulations/" + small).get("status").asString());
    }
}
