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
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class RunApiTest {
    private static SparseMatrix read(byte[] bytes) throws IOException {
        return MatrixFiles.read(new ByteArrayInputStream(bytes)).matrix();
    }

    private static double[][] dense(SparseMatrix matrix) {
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        for (int entry = 0; entry < matrix.entries(); entry++) {
            dense[matrix.row(entry)][matrix.column(entry)] = matrix.value(entry);
        }
        return dense;
    }

    private static List<String> names(Http http, String query) {
        return http.get("/api/runs?" + query)
                .expect(200)
                .json()
                .required("items")
                .valueStream()
                .map(run -> run.required("name").asString())
                .toList();
    }

    private static void assertContains(String expected, String text) {
        assertTrue(text.contains(expected), text);
    }

    @Test
    void aRunFollowsTheContract(Http http) {
        long matrix = upload(http, sample("paper-example"));
        byte[] json = "{\"ordering\": \"natural\", \"threads\": 2, \"repeats\": 2}".getBytes(UTF_8);
        // As "curl -d" sends it.
        long id = http.send("POST", "/api/matrices/" + matrix + "/runs", "application/x-www-form-urlencoded", json)
                .expect(202)
                .id();
        JsonNode run = finished(http, id);

        assertEquals("done", run.required("status").asString());
        JsonNode report = run.required("report");
        assertEquals(1, report.required("formatVersion").asInt());
        assertEquals(22, report.at("/matrix/entries").asInt());
        assertEquals(30, report.at("/ordering/candidates/0/factorEntries").asInt());
        assertEquals(2, report.required("threadsUsed").asInt());
        assertEquals("[4,3,2,1]", report.at("/egraph/levelSizes").toString());
        assertEquals("[]", report.at("/partition/upper").toString());
        assertTrue(report.required("backwardError").asDouble() <= 1e-14);
        assertEquals(report, http.get("/api/runs/" + id + "/report").json());
        assertEquals(
                "[3,4,6]",
                http.get("/api/runs/" + id + "/levels/egraph?first=1").text());

        List<JsonNode> spans = http.get("/api/runs/" + id + "/trace")
                .json()
                .required("traceEvents")
                .valueStream()
                .filter(event -> event.required("ph").asString().equals("X"))
                .toList();
        assertEquals(
                Set.of(1, 2),
                spans.stream().map(span -> span.required("tid").asInt()).collect(Collectors.toSet()));
        assertEquals(
                Set.of("pivoting", "checked", "unchecked", "solve", "provoked repivot"),
                spans.stream().map(span -> span.required("cat").asString()).collect(Collectors.toSet()));
        assertTrue(spans.stream().allMatch(span -> span.required("dur").asDouble() >= 0));
        Map<Integer, Double> ends = new HashMap<>();
        for (JsonNode span : spans) {
            double start = span.required("ts").asDouble();
            Double before = ends.put(
                    span.required("tid").asInt(), start + span.required("dur").asDouble());
            assertTrue(before == null || before < start, "Perfetto needs slices that do not overlap");
        }
    }

    @Test
    void theDownloadedFactorsAndPermutationsMultiplyBackToTheMatrix(Http http) throws IOException {
        String mesh = Fixtures.mesh(6);
        String api = "/api/runs/" + Fixtures.run(http, mesh, Map.of());
        double[][] a = dense(read(mesh.getBytes(UTF_8)));
        double[][] l = dense(read(http.get(api + "/factors/L").expect(200).bytes()));
        double[][] u = dense(read(http.get(api + "/factors/U").expect(200).bytes()));
        double[][] f = dense(read(http.get(api + "/factors/F").expect(200).bytes()));
        List<String[]> positions = http.get(api + "/permutations")
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .toList();

        assertEquals(a.length, positions.size());
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                double product = f[i][j];
                for (int k = 0; k < a.length; k++) {
                    product += l[i][k] * u[k][j];
                }
                double entry = a[Integer.parseInt(positions.get(i)[1]) - 1][
                        Integer.parseInt(positions.get(j)[2]) - 1];
                double scale = Double.parseDouble(positions.get(i)[3])
                        * Double.parseDouble(positions.get(j)[4]);
                assertEquals(scale * entry, product, 1e-13);
            }
        }
    }

    @Test
    void anUploadedRightHandSideIsSolvedAndKeptForTheNextRun(Http http) throws IOException {
        String runs = "/api/matrices/" + upload(http, Fixtures.REAL + "2 2 3\n1 1 2\n2 1 1\n2 2 4\n") + "/runs";
        assertContains("2 rows", http.upload(runs, "b.txt", "1\n2\n3\n").problem(400));

        Map<String, String> options = Map.of("options", "{\"repeats\": 1, \"tags\": [\"kept\"], \"maxThreads\": 1}");
        long first = http.upload(runs, "b.txt", "6\n23\n".getBytes(UTF_8), options)
                .expect(202)
                .id();
        long second = http.post("/api/runs/" + first + "/again", "{\"threads\": 2}")
                .expect(202)
                .id();
        JsonNode run = finished(http, second);

        assertEquals("matrix, fast, 2 threads", run.required("name").asString());
        assertEquals("[\"kept\"]", run.required("tags").toString());
        Vectors x = Vectors.columnsOf(
                read(http.get("/api/runs/" + second + "/solution").bytes()));
        assertArrayEquals(new double[] {3, 5}, x.get(0));
    }

    @Test
    void runningAgainKeepsANameOnlyWhileItIsTrueAndReplacesARivalOption(Http http) {
        Map<String, ?> request = Map.of("name", "reversed", "permutation", List.of(1, 0));
        String again = "/api/runs/" + Fixtures.run(http, Fixtures.PATTERN, request) + "/again";

        JsonNode same = finished(http, http.post(again, "").expect(202).id());
        assertEquals("reversed", same.required("name").asString());
        JsonNode changed = finished(
                http, http.post(again, Map.of("ordering", "amd")).expect(202).id());
        assertEquals("matrix, fast, amd", changed.required("name").asString());
    }

    @Test
    void badRequestsAreRefusedByCauseAndStoreNothing(Http http) {
        long matrix = upload(http, sample("paper-example"));
        long other = upload(http, Fixtures.SINGULAR);
        String runs = "/api/matrices/" + matrix + "/runs";
        Map.of(
                        "{\"thread\": 2}",
                        "no option 'thread'",
                        "{\"threads\": 1000}",
                        "circuitlu.limits.threads",
                        "{\"permutation\": [1, 0]}",
                        "10 rows",
                        "{\"sequence\": [" + other + "]}",
                        "another pattern",
                        "{\"sequence\": [0]}",
                        "does not exist",
                        "{\"tags\": \"a\"}",
                        "tags must be a list",
                        "{\"name\": \"" + "n".repeat(201) + "\"}",
                        "200 characters",
                        "[]",
                        "JSON object",
                        "{\"threads\": ",
                        "not valid JSON")
                .forEach((json, expected) ->
                        assertContains(expected, http.post(runs, json).problem(400)));
        long wide = upload(http, Fixtures.REAL + "1 2 2\n1 1 1\n1 2 1\n");

        assertContains(
                "not square", http.post("/api/matrices/" + wide + "/runs", "{}").problem(400));
        http.post("/api/matrices/0/runs", "{}").problem(404);
        http.get("/api/runs/0/trace").problem(404);
        http.get("/api/runs?sort=id;DROP").problem(400);
        assertEquals(List.of(), names(http, "matrix=" + matrix));
    }

    @Test
    void aLongCallKeepsEveryTaskAndItsTraceNamesLevelsModesAndSlices(Http http) {
        Map<String, Object> options =
                Map.of("preset", "paper", "ordering", "amd", "threads", 1, "denseEntries", 0, "repeats", 1);
        String run = "/api/runs/" + Fixtures.run(http, Fixtures.mesh(80), options);

        JsonNode overview = http.get(run + "/timelines").json().get(1);
        assertTrue(overview.required("spans").size() <= 6000);
        JsonNode all = http.get(run + "/timelines/checked").expect(200).json().required("spans");
        assertEquals(overview.required("allSpans").asInt(), all.size());
        JsonNode levels = http.get(run + "/row-levels/egraph").json();
        List<JsonNode> events = http.get(run + "/trace")
                .json()
                .required("traceEvents")
                .valueStream()
                .toList();
        List<JsonNode> tasks = events.stream()
                .filter(event -> event.path("cat").asString().equals("checked")
                        && event.path("args").has("mode"))
                .map(event -> event.get("args"))
                .toList();
        assertEquals(80 * 80 + 1, tasks.size());
        tasks.forEach(task -> assertEquals(levels.get(task.required("row").asInt()), task.required("level")));
        assertEquals(
                8,
                events.stream()
                        .flatMap(event -> event.findValues("slice").stream())
                        .distinct()
                        .count());
        http.get(run + "/timelines/report").problem(404);
    }

    @Test
    void aNameSaysHowItsRunDepartsFromThePreset(Http http) {
        String again = "/api/runs/" + Fixtures.run(http, Fixtures.PATTERN, Map.of("preset", "paper")) + "/again";

        long id = http.post(again, Map.of("denseEntries", 0, "solveSlices", 3, "blocks", true, "alpha", 2))
                .id();

        assertEquals(
                "matrix, paper, blocks on, m = 3, dense entries 0",
                finished(http, id).required("name").asString());
    }

    @Test
    void aFormTakesMegabytesOfOptionsAndNamesItsOwnLimit() {
        byte[] b = "1\n1\n".getBytes(StandardCharsets.UTF_8);
        Map<String, String> options = Map.of("options", " ".repeat(2_700_000) + "{}");
        try (Workbench own = Workbench.start()) {
            String runs = "/api/matrices/" + Fixtures.upload(own.http(), Fixtures.SINGULAR) + "/runs";
            own.http().upload(runs, "b.txt", b, options).expect(202);

            own.restart("--server.tomcat.max-http-form-post-size=1KB");
            String refusal = own.http()
                    .upload(runs, "b.txt", b, Map.of("options", " ".repeat(2000)))
                    .problem(413);
            assertTrue(refusal.contains("text fields"), refusal);
        }
    }

    @Test
    void aSingularMatrixFailsAndItsDownloadsSayWhy(Http http) {
        long id = Fixtures.run(http, Fixtures.SINGULAR, Map.of());
        JsonNode run = finished(http, id);

        assertEquals("failed", run.required("status").asString());
        assertEquals("singular", run.at("/report/failure/kind").asString());
        assertContains("singular", http.get("/api/runs/" + id + "/solution").problem(409));
        assertContains("singular", http.get("/api/runs/" + id + "/factors/L").problem(409));
        http.get("/api/runs/" + id + "/patterns/ordered").expect(200);
    }

    @Test
    void factorsThatWouldNotFitAreRefusedWithTheirHeap(Http http) {
        int n = 70_000;
        StringBuilder arrow = new StringBuilder(Fixtures.REAL + n + " " + n + " " + (3 * n - 2) + "\n1 1 4\n");
        for (int k = 2; k <= n; k++) {
            arrow.append("%d %d 4\n1 %d 1\n%d 1 1\n".formatted(k, k, k, k));
        }
        JsonNode run = finished(http, Fixtures.run(http, arrow.toString(), Map.of("ordering", "natural")));

        assertEquals("too-large", run.at("/report/failure/kind").asString());
        assertContains("-Xmx", run.required("error").asString());
    }

    @Test
    void aRunningRunCanBeCancelledOrDeletedWithItsMatrix(Http http, Workbench workbench) throws IOException {
        long matrix = upload(http, Fixtures.mesh(30));
        long cancelled = start(http, matrix, Map.of("repeats", 1000));
        long deleted = start(http, matrix, Map.of("repeats", 1000));
        RunStore store = workbench.bean(RunStore.class);
        Await.until("the start", () -> store.get(cancelled).status() == JobStatus.RUNNING);

        http.post("/api/runs/" + cancelled + "/cancel", "").expect(202);
        assertEquals("cancelled", finished(http, cancelled).required("status").asString());
        String[] left = store.folder(cancelled).path().toFile().list();
        assertEquals(List.of(), left == null ? List.of() : List.of(left));

        http.delete("/api/matrices/" + matrix).expect(204);
        http.get("/api/runs/" + deleted).problem(404);
        http.delete("/api/bin/matrices/" + matrix).expect(204);
        assertFalse(Files.exists(store.folder(deleted).path()));
    }

    @Test
    void theListFiltersSortsAndPages(Http http, Workbench workbench) {
        long matrix = upload(http, Fixtures.SINGULAR);
        Fixtures.insert(workbench, matrix, "beta 100%", List.of("red", "big"), JobStatus.FAILED);
        Fixtures.insert(workbench, matrix, "Gamma", List.of("reddish"), JobStatus.CANCELLED);
        long last = Fixtures.insert(workbench, matrix, "alpha", List.of(), JobStatus.CANCELLED);
        String own = "matrix=" + matrix;

        assertEquals(List.of("alpha", "Gamma", "beta 100%"), names(http, own));
        assertEquals(List.of("alpha", "beta 100%", "Gamma"), names(http, own + "&sort=name"));
        assertEquals(List.of("alpha"), names(http, own + "&sort=name&direction=desc&size=2&page=2"));
        assertEquals(List.of("beta 100%"), names(http, own + "&tag=red"));
        assertEquals(List.of("beta 100%"), names(http, own + "&q=%25"));
        assertEquals(List.of("Gamma"), names(http, own + "&status=cancelled&q=RED"));

        http.patch("/api/runs/" + last, Map.of("name", "omega", "tags", List.of(" red ", "red")))
                .expect(200);
        assertEquals(List.of("omega", "beta 100%"), names(http, own + "&tag=red"));
        http.patch("/api/runs/" + last, Map.of("name", " ")).problem(400);
    }
}
