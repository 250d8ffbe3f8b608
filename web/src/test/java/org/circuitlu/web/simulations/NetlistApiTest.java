package org.circuitlu.web.simulations;

import static org.circuitlu.web.simulations.SimulationApiTest.finished;
import static org.circuitlu.web.simulations.SimulationApiTest.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Sweeps, refusals, stand-ins and edits. */
@ExtendWith(WorkbenchExtension.class)
class NetlistApiTest {
    static final String LACKING = """
            Lacking
            V1 in 0 PWL(0 0 1n 2)
            R1 in out 1k
            M1 out in 0 0 n
            .model n NMOS LEVEL=54
            T1 in 0 far 0 Z0=50
            .tran 0.1n 2n
            """;

    static final String AMPLIFIER = """
            Amplifier
            Vcc vcc 0 12
            Vin in 0 DC 1.2 AC 1
            Rb in b 2k
            Q1 c b e q
            Rc vcc c 4k
            Re e 0 470
            Ce e 0 10u
            .model q NPN(BF=150 CJC=5p TF=0.4n)
            .ac dec 10 10 100meg
            .dc Vin 0 3 0.05 Vcc 6 12 3
            .print ac vdb(c) v(b)
            .print dc v(c)
            """;

    private static final String API = "/api/simulations";

    @Test
    void sweepsAreStoredExportedAndGiveTheirMatrices(Http http, Workbench workbench) {
        String url = finished(http, Map.of("netlist", AMPLIFIER));
        JsonNode sweep = http.get(url).json().at("/report/sweeps/0");
        assertEquals(71, sweep.get("points").asInt());
        String response = http.get(url + "/outputs?sweep=1").text();
        assertTrue(response.startsWith("frequency,vdb(c),vm(b),vp(b)\n10.0,"), response);
        assertTrue(http.get(url + "/outputs?sweep=2").text().startsWith("vin,vcc,v(c)\n0.0,6.0,5.99"));
        http.get(url + "/signals?sweep=3").problem(404);

        String request = url + "/iterations/" + sweep.get("firstIteration") + "/matrix";
        http.post(request, "{}").expect(202);
        long matrix = http.awaitFinished(request).get("matrixId").asLong();
        assertTrue(workbench.bean(MatrixStore.class).load(matrix).matrix().isComplex());

        byte[] exported =
                http.get(API + "/export?simulations=" + http.get(url).id()).bytes();
        http.delete(url).expect(204);
        JsonNode imported =
                http.upload(API + "/import", "all.zip", exported).expect(201).json();
        long id = imported.values().stream()
                .flatMap(ids -> ids.values().stream())
                .findFirst()
                .orElseThrow()
                .asLong();
        assertEquals(response, http.get(API + "/" + id + "/outputs?sweep=1").text());
    }

    @Test
    void aRefusalListsItsObstaclesAndStandInsSaySoEverywhere(Http http) {
        JsonNode refusal =
                http.post(API, Map.of("netlist", LACKING)).expect(400).json();
        assertEquals(List.of("5", "6"), refusal.get("obstacles").findValuesAsString("line"));
        assertTrue(refusal.get("hasMatrix").asBoolean());

        JsonNode matrix = http.post(API + "/matrix", Map.of("netlist", LACKING))
                .expect(201)
                .json();
        assertTrue(matrix.at("/importNotes/0").asString().matches("Stand-in values: .*For m1, .*For t1, .*"));

        String url = finished(http, Map.of("netlist", LACKING, "standIns", true));
        assertEquals(2, http.get(url).json().at("/report/standIns").size());
        assertTrue(http.get(url + "/outputs").text().startsWith("# Stand-in values: these are not the circuit's"));
        http.post(url + "/iterations/1/matrix", "{}").expect(202);
        JsonNode id = http.awaitFinished(url + "/iterations/1/matrix").get("matrixId");
        assertTrue(http.get("/api/matrices/" + id).text().contains("Stand-in values:"));
    }

    @Test
    void aNetlistAmongTheMatricesBecomesOneWhoseCautionFollowsIt(Http http) throws IOException {
        byte[] archive = zip(Map.of("main.txt", LACKING + ".include load\n", "load", "R9 far 0 50\n"));
        JsonNode matrix =
                http.upload("/api/matrices", "design.zip", archive).expect(201).json();
        String url = "/api/matrices/" + matrix.get("id");
        String caution = matrix.at("/importNotes/0").asString();
        assertTrue(caution.startsWith("Stand-in values:"), caution);

        JsonNode again = http.upload(
                        "/api/matrices", "again.mtx", http.get(url + "/file").bytes())
                .expect(201)
                .json();
        assertEquals(caution, again.at("/importNotes/0").asString());
        assertEquals(
                "[\"v(in)\",\"i(v1)\",\"v(out)\",\"v(far)\"]",
                http.get("/api/matrices/" + again.get("id") + "/labels").text());

        String run = "/api/runs/" + http.post(url + "/runs", "{}").expect(202).id();
        http.awaitFinished(run);
        assertEquals(caution, http.get(run + "/report").json().at("/warnings/0").asString());
        assertTrue(http.get(run + "/solution").text().contains(caution));
        assertTrue(http.get(run + "/factors/L").text().contains(caution));
    }

    @Test
    void aNetlistIsToldFromATableAndGetsItsOwnRefusal(Http http) {
        JsonNode cards = http.upload("/api/matrices", "cards.cir", "* r\nR1 1 0 2\nR2 1 2 4\nR3 2 0 4\n")
                .expect(201)
                .json();
        assertEquals("cards.cir, SPICE netlist", cards.get("origin").asString());
        JsonNode table = http.upload(
                        "/api/matrices", "table.net", "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 2\n")
                .expect(201)
                .json();
        assertTrue(table.get("origin").asString().contains("Matrix Market"));
        assertTrue(http.upload("/api/matrices", "x.txt", "t\nX1 a none\n.op\n")
                .problem(400)
                .contains("line 2: There is no .subckt"));
    }

    @Test
    void xycesPairOfFilesIsASystem(Http http, Workbench workbench) throws IOException {
        byte[] archive = zip(Map.of(
                "Base_Matrix12.mm", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 2\n2 2 4\n",
                "Base_RHS12.mm", "%%MatrixMarket matrix array real general\n2 1\n6\n8\n"));
        long id = http.upload("/api/matrices", "xyce.zip", archive).expect(201).id();
        assertArrayEquals(
                new double[] {6, 8},
                workbench.bean(MatrixStore.class).load(id).rightHandSides().get(0));
    }

    @Test
    void anEditOfAnArchiveKeepsItsOtherFiles(Http http) throws IOException {
        String main = "Parts\nI1 0 a 1\n.lib lib/parts.lib two\n.op\n";
        byte[] archive = zip(Map.of("top/main.cir", main, "top/lib/parts.lib", ".lib two\nR1 a 0 2\n.endl\n"));
        long id = http.upload(API, "parts.zip", archive).expect(202).id();
        assertEquals(main, http.get(API + "/" + id + "/netlist/main").text());

        String url = finished(http, Map.of("netlist", main.replace("a 1", "a 3"), "editOf", id));
        assertEquals("v(a)\n6.0\n", http.get(url + "/outputs").text());
        JsonNode refusal = http.post(API, Map.of("netlist", main + "Q1 a\n", "editOf", id))
                .expect(400)
                .json();
        assertTrue(refusal.at("/obstacles/0/inMainFile").asBoolean());
        assertFalse(refusal.get("hasMatrix").asBoolean());
    }

    @Test
    void noUploadReadsALibraryOnTheServer(Http http, @TempDir Path folder) throws IOException {
        Path library = Files.writeString(folder.resolve("own.lib"), ".lib a\nRprivate a 0 1\n.endl\n");
        for (String reference : List.of(library + " a", "../".repeat(20) + library + " a", library.toString())) {
            String netlist = "t\nI1 0 a 1\nR1 a 0 1\n.lib " + reference + "\n.op\n";
            byte[] archive = zip(Map.of("a.cir", netlist, "readme", ""));
            assertTrue(
                    http.upload("/api/matrices", "a.zip", archive).problem(400).contains("was not found"));
            for (String route : List.of(API, API + "/matrix")) {
                assertTrue(http.post(route, Map.of("netlist", netlist))
                        .expect(400)
                        .text()
                        .contains("was not found"));
                assertTrue(
                        http.upload(route, "a.zip", archive).expect(400).text().contains("was not found"));
            }
        }
    }
}
