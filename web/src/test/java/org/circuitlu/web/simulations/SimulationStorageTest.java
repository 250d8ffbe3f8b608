package org.circuitlu.web.simulations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.circuitlu.web.simulations.SimulationApiTest.DIVIDER;
import static org.circuitlu.web.simulations.SimulationApiTest.ENDLESS;
import static org.circuitlu.web.simulations.SimulationApiTest.finished;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** What simulations have in common with runs: tags, the list, export files and saved comparisons. */
@ExtendWith(WorkbenchExtension.class)
class SimulationStorageTest {
    private static final String API = "/api/simulations";

    @Test
    void tagsAreKeptFoundAndPassedOn(Http http) {
        String small = finished(http, Map.of("netlist", DIVIDER, "name", "small", "tags", List.of("sorted", " x ")));
        long large = http.upload(
                        API,
                        "ladder.cir",
                        SampleCircuit.RC_LADDER.netlist(9, true).getBytes(ISO_8859_1),
                        Map.of("name", "large", "tags", "sorted, y"))
                .expect(202)
                .id();
        http.awaitFinished(API + "/" + large);

        assertEquals(List.of("small", "large"), names(http, "tag=sorted&sort=rows"));
        assertEquals(List.of("large", "small"), names(http, "tag=sorted&sort=rows&direction=desc"));
        assertEquals(List.of("large"), names(http, "tag=sorted&q=LADDER.cir"));
        assertEquals(List.of(), names(http, "tag=sort"));
        assertEquals(List.of(), names(http, "tag=sorted&status=failed"));
        assertTrue(http.get(API + "/tags").text().contains("\"sorted\",\"x\",\"y\""));

        JsonNode edited =
                http.patch(small, Map.of("tags", List.of("z"))).expect(200).json();
        assertEquals("small", edited.get("name").asString());
        assertEquals(
                "[\"z\"]",
                http.post(small + "/again", "").expect(202).json().get("tags").toString());
    }

    @Test
    void anotherWorkbenchImportsAnExportWholeAndOnce(Http http) {
        String ring = finished(http, Map.of("sample", "ring-oscillator", "size", 3, "tags", List.of("carried")));
        long singular = http.post(API, Map.of("netlist", "t\nI1 0 a 1\nR1 a 0 1\nR2 a 0 -1\n"))
                .id();
        long cancelled = http.post(API, Map.of("netlist", ENDLESS)).id();
        String export = API + "/export?simulations=" + idOf(ring) + "," + singular + "," + cancelled;
        http.awaitFinished(API + "/" + singular);
        assertTrue(http.get(export).problem(409).contains("cannot be exported yet"));
        http.post(API + "/" + cancelled + "/cancel", "{}");
        http.awaitFinished(API + "/" + cancelled);
        byte[] file = http.get(export).expect(200).bytes();

        try (Workbench other = Workbench.start()) {
            Http there = other.http();
            JsonNode ids = there.upload(API + "/import", "a.zip", file)
                    .expect(201)
                    .json()
                    .get("ids");
            other.restart();

            String copy = API + "/" + ids.get(0);
            for (String part : List.of("/report", "/netlist", "/outputs", "/signals", "/convergence")) {
                assertEquals(
                        http.get(ring + part).text(),
                        there.get(copy + part).expect(200).text(),
                        part);
            }
            assertTrue(there.get(copy).json().get("imported").asBoolean());
            assertEquals(1, names(there, "tag=carried").size());
            assertEquals(
                    List.of("cancelled", "failed", "done"),
                    there.get(API).json().findValuesAsString("status"));
            there.post(copy + "/iterations/1/matrix", "{}").expect(202);
            assertEquals(
                    "done",
                    there.awaitFinished(copy + "/iterations/1/matrix")
                            .get("status")
                            .asString());

            JsonNode second =
                    there.upload(API + "/import", "a.zip", file).expect(201).json();
            assertEquals(ids, second.get("alreadyStored"));
            assertTrue(second.get("ids").isEmpty());
        }
    }

    @Test
    void aFaultyExportFileAddsNothing(Http http) throws IOException {
        String first = finished(http, Map.of("netlist", DIVIDER, "name", "whole", "tags", List.of("faulty")));
        String last = finished(http, Map.of("netlist", DIVIDER, "name", "last", "tags", List.of("faulty")));
        byte[] file = http.get(API + "/export?simulations=" + idOf(first) + "," + idOf(last))
                .bytes();
        http.delete(first).expect(204);
        http.delete(last).expect(204);

        Map<String, List<byte[]>> faults = Map.of(
                "not a file of exported simulations", List.of(DIVIDER.getBytes(ISO_8859_1)),
                "does not agree",
                        List.of(
                                changed(file, idOf(last) + "/netlist", text -> text + "*"),
                                changed(file, idOf(last) + "/signals.bin", text -> text.substring(0, 30)),
                                changed(file, idOf(last) + "/iterations.bin", text -> "")),
                "lacks a field", List.of(changed(file, ".json", text -> text.replace("\"newton\"", "\"n\""))),
                "A name needs", List.of(changed(file, ".json", text -> text.replace("\"last\"", "\" \""))));
        faults.forEach((cause, files) -> files.forEach(faulty -> {
            String detail = http.upload(API + "/import", "a.zip", faulty).problem(400);
            assertTrue(detail.contains(cause), detail);
        }));
        assertEquals(List.of(), names(http, "tag=faulty"));
        http.upload("/api/runs/import", "a.zip", file).problem(400);
    }

    @Test
    void aSavedComparisonOutlivesOneOfItsSimulations(Http http) {
        long one = idOf(finished(http, Map.of("netlist", DIVIDER)));
        long two = idOf(finished(http, Map.of("netlist", DIVIDER)));
        String api = "/api/comparisons";
        http.post(api, Map.of("name", "n", "simulations", List.of(one, one))).problem(400);
        http.post(api, Map.of("name", "n", "simulations", List.of(one, 0))).problem(404);

        String saved = api + "/"
                + http.post(api, Map.of("name", "n", "simulations", List.of(two, one)))
                        .expect(201)
                        .id();
        assertEquals(
                "[" + two + "," + one + "]",
                http.get(saved).json().get("simulations").toString());
        http.delete(API + "/" + two).expect(204);
        assertEquals(1, http.get(saved).json().get("deletedMembers").asInt());
        http.delete(saved).expect(204);
        http.get(API + "/" + one).expect(200);
    }

    private static long idOf(String url) {
        return Long.parseLong(url.substring(API.length() + 1));
    }

    private static List<String> names(Http http, String query) {
        return http.get(API + "?" + query).expect(200).json().findValuesAsString("name");
    }

    private static byte[] changed(byte[] zip, String nameEnd, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String content = new String(in.readAllBytes(), ISO_8859_1);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().endsWith(nameEnd) ? change.apply(content) : content).getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}
