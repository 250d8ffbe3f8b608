package org.circuitlu.web.ground.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.engine.samples.SampleMatrices;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.StartupException;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

@ExtendWith(WorkbenchExtension.class)
class RefusalsTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";
    private static final String MATRIX = BANNER + "1 1 1\n1 1 2\n";

    @Test
    void wrongRequestsGetProblemDetailsThatNameTheCause(Http http) {
        String matrix = "/api/matrices/"
                + http.upload("/api/matrices", "a.mtx", MATRIX).expect(201).id();
        assertSays("nothing at this address", http.get("/api/nothing"), 404);
        assertSays("'seven' is not a valid id", http.get("/api/matrices/seven"), 400);
        assertSays("malformed", http.get("/api/matrices;x"), 400);
        assertSays("not valid JSON", http.patch(matrix, "{name"), 400);
        assertSays("'name' must be text", http.patch(matrix, "{\"name\": [1]}"), 400);
        assertSays("no field 'note'", http.patch(matrix, "{\"note\": \"lost\"}"), 400);
        assertSays("must be a JSON object", http.patch(matrix, "[]"), 400);
        assertSays("needs a JSON body", http.patch(matrix, ""), 400);
        assertSays("too deeply nested", http.patch(matrix, "{\"x\":" + "[".repeat(5000)), 413);
        assertSays("line 3", http.upload("/api/matrices", "a.mtx", BANNER + "1 1 1\n1 1 nan\n"), 400);
        assertSays("multipart/form-data", http.post("/api/matrices", "{}"), 415);
        assertSays("application/json", http.send("PATCH", matrix, "text/plain", new byte[] {'{', '}'}), 415);
        Response wrongMethod = http.put(matrix, "{}");
        assertSays("PUT", wrongMethod, 405);
        assertTrue(wrongMethod.header("Allow").contains("DELETE"));
    }

    @Test
    void pagesGetTheErrorPageWithTheUsersTextEscaped(Http http) {
        Response page = http.get("/matrices/%3Cimg%20src=x%3E").expect(400);
        assertTrue(page.header("Content-Type").startsWith("text/html"));
        assertTrue(page.text().contains("&lt;img src=x&gt;"), page.text());
    }

    @Test
    void limitsAndAFullDiskRefuseNewWorkAndKeepTheOld() {
        try (Workbench workbench = Workbench.start("--circuitlu.limits.upload-size=1KB", "--circuitlu.limits.rows=2")) {
            Http http = workbench.http();
            String kept = "/api/matrices/"
                    + http.upload("/api/matrices", "a.mtx", MATRIX).expect(201).id();
            assertSays("upload-size", http.upload("/api/matrices", "a.mtx", MATRIX + "\n".repeat(2000)), 413);
            assertSays("limit", http.upload("/api/matrices", "a.mtx", BANNER + "3 3 1\n1 1 2\n"), 413);

            workbench.restart("--circuitlu.limits.disk-reserve=100000TB");
            assertEquals(
                    DiskFull.MESSAGE,
                    http.upload("/api/matrices", "a.mtx", MATRIX).problem(507));
            assertEquals(DiskFull.MESSAGE, http.post(kept + "/runs", "{}").problem(507));
            http.get(kept).expect(200);
            http.delete(kept).expect(204);

            workbench.bean(JdbcClient.class).sql("""
                    INSERT INTO "flyway_schema_history" ("installed_rank", "version", "description", "type", "script",
                        "installed_by", "execution_time", "success")
                    VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 'SA', 1, TRUE)""").update();
            assertTrue(assertThrows(StartupException.class, workbench::restart)
                    .getMessage()
                    .contains("newer CircuitLU"));
        }
    }

    @Test
    void theDatabaseSurvivesAnInterruptedThread(Workbench workbench) {
        JdbcClient jdbc = workbench.bean(JdbcClient.class);
        long id = workbench
                .http()
                .upload("/api/matrices", "a.mtx", MATRIX)
                .expect(201)
                .id();
        Thread.currentThread().interrupt();
        try {
            jdbc.sql("UPDATE matrix SET notes = 'kept' WHERE id = ?").param(id).update();
        } finally {
            Thread.interrupted();
        }
        assertEquals(
                "kept",
                workbench.http().get("/api/matrices/" + id).json().get("notes").asString());
    }

    @Test
    void aRequestThatTheServersEndInterruptsIsNoFault(@TempDir Path folder) {
        List<Executable> steps = List.of(
                () -> SampleMatrices.operatingPoint(SampleCircuit.POWER_GRID, 140),
                () -> DurableFiles.write(folder.resolve("a"), out -> {}));
        for (Executable step : steps) {
            Thread.currentThread().interrupt();
            try {
                Exception failure = assertThrows(Exception.class, step);
                assertEquals(503, Problems.describe(failure, Limits.defaults()).getStatus());
            } finally {
                Thread.interrupted();
            }
        }
    }

    private static void assertSays(String text, Response response, int status) {
        String detail = response.problem(status);
        assertTrue(detail.contains(text), detail);
    }
}
