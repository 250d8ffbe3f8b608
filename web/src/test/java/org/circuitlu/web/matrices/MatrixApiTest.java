package org.circuitlu.web.matrices;

import static org.circuitlu.web.matrices.MatrixTexts.SMALL;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class MatrixApiTest {
    @Test
    void anUploadIsStoredWithItsFactsAndValues(Http http) {
        Response created =
                http.upload("/api/matrices", "C:/work/small.mtx", SMALL).expect(201);
        String path = created.header("Location");
        assertEquals("/api/matrices/" + created.id(), path);

        JsonNode matrix = http.get(path).expect(200).json();
        assertEquals("small", matrix.get("name").asString());
        assertEquals(7, matrix.at("/facts/entries").asInt());
        assertEquals(1, matrix.at("/facts/values/storedZeros").asInt());
        assertEquals(3, matrix.at("/facts/structuralRank").asInt());

        JsonNode corner =
                http.get(path + "/pattern?top=1&left=1&size=2").expect(200).json();
        assertEquals("[5.0,0.002,70.0]", corner.get("values").toString());
        assertEquals("[1,2,1]", corner.get("binColumns").toString());
    }

    @Test
    void aDownloadUploadsAsTheSameMatrix(Http http, Workbench workbench) {
        MatrixStore matrices = workbench.bean(MatrixStore.class);
        long original = store(http, "original", SMALL);
        long copy = store(
                http,
                "copy",
                http.get("/api/matrices/" + original + "/file").expect(200).text());
        long changed = store(http, "changed", SMALL.replace("70", "71"));
        long other = store(http, "other", MatrixTexts.SINGULAR);

        assertEquals(matrices.get(original).contentHash(), matrices.get(copy).contentHash());
        assertNotEquals(
                matrices.get(original).contentHash(), matrices.get(changed).contentHash());
        List<Long> siblings = matrices.withSamePattern(original).stream()
                .map(StoredMatrix::id)
                .toList();
        assertTrue(siblings.containsAll(List.of(copy, changed)));
        assertFalse(siblings.contains(other) || siblings.contains(original));
    }

    @Test
    void searchTakesTextLiterallyAndPages(Http http) {
        for (String name : List.of("q'5%_ b", "q'5%_ C", "q'5%_ a", "q'55x d")) {
            store(http, name, SMALL);
        }
        String query = "/api/matrices?sort=name&size=2&q=" + URLEncoder.encode("Q'5%_", StandardCharsets.UTF_8);

        JsonNode first = http.get(query).expect(200).json();
        assertEquals(3, first.get("total").asInt());
        assertEquals(List.of("q'5%_ a", "q'5%_ b"), first.findValuesAsString("name"));
        assertEquals(List.of("q'5%_ C"), http.get(query + "&page=2").json().findValuesAsString("name"));
        assertTrue(http.get("/api/matrices?sort=size").problem(400).contains("createdAt"));
        assertEquals(
                List.of("q'5%_ a"),
                http.get(query + "&direction=desc&page=2").json().findValuesAsString("name"));
    }

    @Test
    void anEditChangesOnlyWhatItNames(Http http) {
        String path = "/api/matrices/" + store(http, "before", SMALL);
        http.patch(path, Map.of("notes", "from the\nbandgap")).expect(200);
        JsonNode edited =
                http.patch(path, Map.of("name", " after ")).expect(200).json();

        assertEquals("after", edited.get("name").asString());
        assertEquals("from the\nbandgap", edited.get("notes").asString());
        assertEquals(1, http.get("/api/matrices?q=bandgap").json().get("total").asInt());
        assertTrue(http.patch(path, Map.of("name", " ")).problem(400).contains("1 to 200"));
        assertTrue(http.patch(path, Map.of("notes", "x".repeat(10_001)))
                .problem(400)
                .contains("10000"));
    }

    @Test
    void deletingTakesTheRunsAndFilesAlong(Http http, Workbench workbench) {
        long id = store(http, "doomed", SMALL);
        String path = "/api/matrices/" + id;
        String run = "/api/runs/" + http.post(path + "/runs", "{}").expect(202).id();
        Path file = workbench.dataFolder().resolve("matrices/" + id + ".matrix");
        assertTrue(Files.exists(file));

        http.delete(path).expect(204);

        http.get(run).problem(404);
        http.get(path + "/pattern").problem(404);
        assertEquals("There is no matrix " + id + ".", http.delete(path).problem(404));
        http.delete("/api/bin/matrices/" + id).expect(204);
        assertFalse(Files.exists(file));
    }

    @Test
    void aBadFileIsRefusedWithItsLineAndNothingIsStored(Http http) {
        String detail = http.upload("/api/matrices", "refused.mtx", SMALL.replace("0.002", "2f"))
                .problem(400);
        assertTrue(detail.contains("line 7") && detail.contains("2f"), detail);
        assertEquals(
                0, http.get("/api/matrices?q=refused.mtx").json().get("total").asInt());
    }

    @Test
    void everySampleIsStoredOnceAndSolves(Http http, Workbench workbench) {
        for (String key : http.get("/api/matrix-samples").json().findValuesAsString("key")) {
            long id = http.post("/api/matrix-samples/" + key, "").expect(200).id();
            assertEquals(id, http.post("/api/matrix-samples/" + key, "").id());
            SparseMatrix a = workbench.bean(MatrixStore.class).load(id).matrix();
            double[] b = a.multiply(new Random(1).doubles(a.rows()).toArray());
            try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
                lu.factor(a.values());
                assertTrue(lu.solveRefined(b, new double[a.rows()]) <= 1e-14, key);
            }
            if (key.equals("power-grid")) {
                try (SparseLu lu = SparseLu.analyze(a, LuOptions.paper())) {
                    assertEquals(
                            9,
                            lu.inspect().lowerPartition().cuts().length,
                            "One sample is cut by the paper's own rules");
                }
            }
        }
        http.post("/api/matrix-samples/none", "").problem(404);
    }

    @ParameterizedTest
    @CsvSource({"memplus.mtx.gz, memplus", "add20.tar.gz, add20", "arc130.RUA, arc130", "v1.2, v1.2", ".mtx, .mtx"})
    void aNameLosesOnlyKnownExtensions(String fileName, String name) {
        assertEquals(name, MatrixNames.withoutExtensions(fileName));
    }
}
