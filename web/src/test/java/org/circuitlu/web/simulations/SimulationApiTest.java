package org.circuitlu.web.simulations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class SimulationApiTest {
    static final String DIVIDER = "Divider\nV1 in 0 4\nR1 in out 1k\nR2 out 0 3k\n.op\n";

    /** A billion steps, of which few are output. */
    static final String ENDLESS = "Endless\nV1 a 0 SIN(0 1 1k)\nD1 a b d\nR1 b 0 1k\n.model d D\n.tran 1m 1 0 1.1n\n";

    private static final String API = "/api/simulations";

    @Test
    void aTransientIsStoredWithItsWaveformsAndItsCsv(Http http) {
        String url = finished(
                http,
                Map.of("netlist", "Ramp\nV1 a 0 PWL(0 0 1 4)\nR1 a b 1\nR2 b 0 3\n.tran 0.1m 1\n.print tran v(a,b)"));
        JsonNode report = http.get(url).json().get("report");
        assertEquals(2, report.at("/newton/iterations").asInt());
        assertEquals(10_000, report.at("/newton/timeSteps").asInt());
        JsonNode fixed =
                http.post(url + "/again", Map.of("fixedStep", true)).expect(202).json();
        assertTrue(http.awaitFinished(API + "/" + fixed.get("id"))
                .at("/report/options/fixedStep")
                .asBoolean());
        assertEquals(
                List.of("v(a,b)", "v(a)", "v(b)", "i(v1)"),
                http.get(url + "/signals").json().findValuesAsString("name"));

        JsonNode trace = http.get(url + "/waveforms?signals=2").json().get(0);
        assertTrue(trace.get("times").size() < 6003);
        for (int k = 0; k < trace.get("times").size(); k++) {
            assertEquals(
                    3 * trace.get("times").get(k).asDouble(),
                    trace.get("values").get(k).asDouble(),
                    1e-12);
        }
        List<String> csv = http.get(url + "/outputs").text().lines().toList();
        assertEquals(10_002, csv.size());
        assertEquals(List.of("time,\"v(a,b)\"", "1.0,1.0"), List.of(csv.get(0), csv.get(10_001)));
        http.get(url + "/waveforms?signals=9").problem(404);
    }

    @Test
    void theRingRepivotsOnItsOwnAndThatIterationsMatrixOpens(Http http, Workbench workbench) {
        String url = finished(http, Map.of("sample", "ring-oscillator", "operatingPointOnly", true));
        assertEquals(
                1,
                http.get(url).json().at("/report/newton/operatingPointSearches").asInt());
        JsonNode repivot = http.get(url + "/iterations?repivoted=true").json().at("/items/0");
        assertTrue(repivot.get("rowsRecomputed").asInt() > 0);

        String request = url + "/iterations/" + repivot.get("number") + "/matrix";
        http.get(request).problem(404);
        http.post(request, "{}").expect(202);
        long matrix = http.awaitFinished(request).get("matrixId").asLong();
        MatrixStore matrices = workbench.bean(MatrixStore.class);
        MatrixContent content = matrices.load(matrix);
        assertEquals(List.of("v(vdd)", "i(vdd)", "v(n1)"), content.rowLabels().subList(0, 3));
        assertEquals(3.3, content.rightHandSides().get(0)[1]);
        assertEquals(List.of(), matrices.get(matrix).importNotes());
        http.post(url + "/iterations/999/matrix", "{}").problem(404);

        long again = http.post(url + "/again", Map.of("factorization", "pivoting"))
                .expect(202)
                .id();
        JsonNode pivoting = http.awaitFinished(API + "/" + again);
        assertEquals(0, pivoting.at("/report/newton/repivots").asInt(-1));
        assertEquals(
                0,
                http.get(url + "/difference?baseline=" + again)
                        .json()
                        .get("operatingPoint")
                        .asDouble(1),
                1e-9);
    }

    @Test
    void anOutputThatIsPrintedTwiceAddsNoOther(Http http) {
        String url = finished(http, Map.of("netlist", DIVIDER + ".print op v(out) v(out)\n"));
        assertEquals("v(out)\n3.0\n", http.get(url + "/outputs").text());
    }

    @Test
    void anArchiveBringsItsIncludes(Http http) throws IOException {
        Map<String, String> members = Map.of(
                "job/top.txt", "Top\nV1 in 0 4\n.include lib/parts.inc\n.op\n",
                "job/lib/parts.inc", "R1 in out 1k\nR2 out 0 3k\n",
                "job/README", "Notes");
        long id = http.upload(API, "job.zip", zip(members)).expect(202).id();
        http.awaitFinished(API + "/" + id);
        assertEquals(
                "v(in),v(out)\n4.0,3.0\n", http.get(API + "/" + id + "/outputs").text());

        byte[] two = zip(Map.of("a.cir", DIVIDER, "b.cir", DIVIDER.replace("Divider", "Second")));
        assertTrue(http.upload(API, "two.zip", two).problem(400).contains("not clear which file"));
        JsonNode chosen = http.upload(API, "two.zip", two, Map.of("main", "b.cir"))
                .expect(202)
                .json();
        assertEquals("Second", chosen.get("name").asString());
    }

    @Test
    void anUploadReadsNoFileOfTheServer(Http http, @TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.inc"), "R9 in 0 1\n");
        for (String reference : List.of(outside.toString(), "../".repeat(12) + outside, "pom.xml")) {
            String netlist = DIVIDER + ".include " + reference + "\n";
            assertTrue(http.post(API, Map.of("netlist", netlist)).problem(400).contains("was not found"));
            assertTrue(http.upload(API, "a.zip", zip(Map.of("a.cir", netlist, "b.inc", "")))
                    .problem(400)
                    .contains("was not found"));
        }
    }

    @Test
    void badRequestsAreRefusedAndLeaveNothing(Http http, Workbench workbench) throws IOException {
        long before = folders(workbench);
        assertTrue(
                http.upload(API, "k.cir", DIVIDER + "K1 L1 L2 1\n").problem(400).startsWith("k.cir, line 6:"));
        assertTrue(http.post(API, Map.of("netlist", DIVIDER + ".tran 1n 1"))
                .problem(413)
                .contains("points of output"));
        StringBuilder doubling = new StringBuilder("t\nX1 a s0\n.subckt s60 a\n.ends\n");
        for (int k = 0; k < 60; k++) {
            doubling.append(".subckt s%d a\nX1 a s%d\nX2 a s%d\n.ends\n".formatted(k, k + 1, k + 1));
        }
        assertTrue(http.post(API, Map.of("netlist", doubling.toString()))
                .problem(413)
                .contains("-Xmx"));
        assertTrue(http.post(API, Map.of("netlist", DIVIDER, "factorization", "x"))
                .problem(400)
                .contains("unchecked"));
        http.post(API, Map.of("netlist", DIVIDER, "threads", 100_000)).problem(400);
        assertTrue(http.post(API, Map.of("netlist", DIVIDER, "factorisation", "pivoting"))
                .problem(400)
                .contains("no field 'factorisation'"));
        http.post(API, Map.of("netlist", DIVIDER, "tags", List.of("a,b"))).problem(400);
        http.post(API, Map.of("netlist", "")).problem(400);
        http.post(API, Map.of("sample", "ring-oscillator", "size", 4)).problem(400);
        http.post(API, "{}").problem(400);
        assertEquals(before, folders(workbench));
    }

    @Test
    void aCircuitThatCannotBeSolvedKeepsItsIterations(Http http) {
        String url = API + "/"
                + http.post(API, Map.of("netlist", "t\nI1 0 a 1\nR1 a 0 1\nR2 a 0 -1\n"))
                        .id();
        JsonNode failed = http.awaitFinished(url);
        assertEquals("failed", failed.get("status").asString());
        assertTrue(failed.get("error").asString().contains("does not determine v(a)"));
        assertEquals(1, http.get(url + "/iterations").json().get("total").asInt());
    }

    @Test
    void simulationsAreCancelledRenamedKeptAndDeleted() throws IOException {
        try (Workbench own = Workbench.start()) {
            String kept = finished(own.http(), Map.of("netlist", DIVIDER));
            own.http().patch(kept, Map.of("name", "100% mine")).expect(200);
            String cancelled = running(own.http());
            own.http().post(cancelled + "/cancel", "{}").expect(202);
            assertEquals(
                    "cancelled",
                    own.http().awaitFinished(cancelled).get("status").asString());
            own.http().get(cancelled + "/signals").problem(409);
            String interrupted = running(own.http());

            own.restart();
            Http http = own.http();
            assertTrue(http.get(interrupted).json().get("error").asString().startsWith("Interrupted"));
            assertTrue(http.get(interrupted).json().get("interrupted").asBoolean());
            assertTrue(http.get(cancelled).json().get("error").isNull());
            assertEquals(
                    3,
                    http.get(kept + "/signals?q=OUT")
                            .json()
                            .at("/items/0/operatingPoint")
                            .asDouble(),
                    1e-12);
            assertEquals(DIVIDER, http.get(kept + "/netlist").text());
            assertEquals(1, http.get(API + "?q=%25").json().get("total").asInt());
            http.delete(running(http)).expect(204);
            http.delete(kept).expect(204);
            http.get(kept).problem(404);
            http.delete("/api/bin").expect(204);
            assertEquals(2, folders(own));
        }
    }

    static String finished(Http http, Map<String, ?> request) {
        String url = API + "/" + http.post(API, request).expect(202).id();
        JsonNode simulation = http.awaitFinished(url);
        assertEquals("done", simulation.get("status").asString(), simulation.toString());
        assertFalse(simulation.get("report").isNull());
        return url;
    }

    private static String running(Http http) {
        String url = API + "/"
                + http.post(API, Map.of("netlist", ENDLESS)).expect(202).id();
        Await.until(
                "the simulation runs",
                () -> http.get(url).json().get("status").asString().equals("running"));
        return url;
    }

    private static long folders(Workbench workbench) throws IOException {
        try (Stream<Path> folders = Files.list(workbench.dataFolder().resolve("simulations"))) {
            return folders.count();
        }
    }

    static byte[] zip(Map<String, String> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> member : members.entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
