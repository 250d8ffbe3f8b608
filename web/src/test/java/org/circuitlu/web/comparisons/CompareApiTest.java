package org.circuitlu.web.comparisons;

import static org.circuitlu.web.matrices.MatrixTexts.grid;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.circuitlu.web.comparisons.Comparer.Subject;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.MatrixTexts;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.runs.RunStore;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class CompareApiTest {
    @Test
    void aComparisonGivesWhatDiffersAndTheChangeInEachFigure(Http http) {
        long matrix = store(http, "grid", grid(8));
        long ordered = Runs.finish(http, matrix, Map.of("ordering", "amd"));
        long natural = Runs.finish(http, matrix, Map.of("ordering", "natural"));

        JsonNode comparison = http.get("/api/compare?runs=" + ordered + "," + natural)
                .expect(200)
                .json();

        assertEquals(0, comparison.get("warnings").size());
        assertEquals(
                "[\"amd\",\"natural\"]",
                with(comparison.get("options"), "name", "ordering")
                        .get("values")
                        .toString());
        assertFalse(comparison.get("options").findValuesAsString("name").contains("preset"));
        JsonNode change =
                with(comparison.get("figures"), "key", "factor-entries").at("/changes/1");
        // A band of half-width 8 fills completely, but for the first row of the grid.
        assertEquals(64 + 2 * (7 + 56 * 8), change.at("/reading/value").asInt());
        assertEquals(974.0 / factorEntries(http, ordered), change.get("ratio").asDouble());
        assertEquals("higher", change.get("verdict").asString());
    }

    @Test
    void otherMatricesAndMachinesAreWarnedOf(Http http, Workbench workbench) {
        long matrix = store(http, "small", MatrixTexts.SMALL);
        long run = Runs.finish(http, matrix, Map.of());
        long otherValues = Runs.finish(http, store(http, "small", MatrixTexts.SMALL.replace("70", "7")), Map.of());
        long singular = Runs.finish(http, store(http, "singular", MatrixTexts.SINGULAR), Map.of());
        assertTrue(warnings(http, run, otherValues).contains("one pattern"));
        assertTrue(warnings(http, run, singular).matches(".*different matrices.*Run " + singular + " failed.*"));

        StoredMatrix stored = workbench.bean(MatrixStore.class).get(matrix);
        RunReport here = workbench.bean(RunStore.class).report(run).orElseThrow();
        String json = ReportJson.write(here).replaceFirst("\"cores\":\\d+", "\"cores\":999");
        Comparison comparison = new Comparer(List.of(
                        new Subject(1, "here", stored, here),
                        new Subject(2, "there", stored, ReportJson.read(json, RunReport.class))))
                .compare();
        assertTrue(comparison.warnings().get(0).contains("different machines"));
        assertEquals("machine", comparison.circumstances().get(0).name());
    }

    @Test
    void aSavedComparisonOutlivesOneOfItsRunsAndTheOthersOutliveIt(Http http) {
        long matrix = store(http, "small", MatrixTexts.SMALL);
        long first = Runs.finish(http, matrix, Map.of());
        long second = Runs.finish(http, matrix, Map.of());
        long id = http.post("/api/comparisons", Map.of("name", "pair", "runs", List.of(second, first)))
                .expect(201)
                .id();
        String path = "/api/comparisons/" + id;
        assertEquals(
                "[" + second + "," + first + "]",
                http.get(path).json().get("runs").toString());
        http.get("/api/experiments/" + id).problem(404);

        http.delete("/api/runs/" + second).expect(204);
        JsonNode renamed =
                http.patch(path, Map.of("name", "single")).expect(200).json();
        assertEquals("single", renamed.get("name").asString());
        assertEquals(1, renamed.get("deletedMembers").asInt());

        http.delete(path).expect(204);
        http.get(path).problem(404);
        http.get("/api/runs/" + first).expect(200);
    }

    @Test
    void badRequestsAreRefusedWithTheirCause(Http http) {
        for (String runs : List.of("1", "1,1", "1,,2", "1,2,3,4,5,6,7,8,9")) {
            assertTrue(http.get("/api/compare?runs=" + runs).problem(400).contains("2 to 8"), runs);
        }
        http.get("/api/compare?runs=0,-1").problem(404);
        assertTrue(http.post("/api/comparisons", "{}").problem(400).contains("name"));

        long wide = store(http, "wide", MatrixTexts.RECTANGULAR);
        long pattern = store(http, "pattern", MatrixTexts.PATTERN);
        assertTrue(refusal(http, Map.of("kind", "threads", "matrices", List.of(wide)))
                .contains("not square"));
        assertTrue(refusal(http, Map.of("kind", "threads", "matrices", List.of(pattern)))
                .contains("no values"));
        assertTrue(refusal(http, Map.of("kind", "threads")).contains("at least one"));
        assertTrue(refusal(http, Map.of("kind", "speed", "matrices", List.of(wide)))
                .contains("ordering"));
        Map<String, ?> options = Map.of("preset", "slow");
        assertTrue(refusal(http, Map.of("kind", "ordering", "matrices", List.of(pattern), "options", options))
                .contains("slow"));
    }

    @Test
    void anExperimentThatOneMatrixRefusesQueuesNothing(Http http) {
        long four = store(http, "four", grid(2));
        List<Long> matrices = List.of(four, store(http, "nine", grid(3)));
        Map<String, ?> options = Map.of("permutation", List.of(3, 2, 1, 0));

        assertTrue(refusal(http, Map.of("kind", "threads", "matrices", matrices, "options", options))
                .contains("9 rows"));
        assertEquals(0, http.get("/api/runs?matrix=" + four).json().get("total").asInt());
    }

    @Test
    void theOrderingExperimentTabulatesItsOwnRuns(Http http) {
        JsonNode result = experiment(http, "ordering", store(http, "six", grid(6)), store(http, "nine", grid(9)));

        JsonNode fill = result.at("/measures/0");
        assertEquals(List.of("six", "nine"), fill.findValuesAsString("matrixName"));
        assertEquals(8, result.get("runs").size());
        for (int k = 0; k < 8; k++) {
            assertEquals(
                    factorEntries(http, result.get("runs").get(k).get("id").asLong()),
                    fill.at("/rows/" + k / 4 + "/changes/" + k % 4 + "/reading/value")
                            .asLong());
        }
    }

    @Test
    void theTimedExperimentsFillEveryCell(Http http) {
        long matrix = store(http, "grid", grid(6));
        Map<String, String> secondColumns =
                Map.of("threads", "2 threads", "factorizations", "Checked factorization", "repivoting", "3 % re-pivot");
        secondColumns.forEach((kind, column) -> {
            JsonNode measure = experiment(http, kind, matrix).at("/measures/0");
            assertEquals(column, measure.at("/columns/1").asString());
            assertEquals(
                    measure.get("columns").size(), measure.get("meanRatios").size(), measure::toString);
        });
    }

    private static JsonNode experiment(Http http, String kind, Long... matrices) {
        Map<String, ?> request = Map.of("kind", kind, "matrices", List.of(matrices), "options", Map.of("repeats", 1));
        return http.awaitFinished("/api/experiments/"
                + http.post("/api/experiments", request).expect(202).id());
    }

    private static String refusal(Http http, Map<String, ?> request) {
        return http.post("/api/experiments", request).problem(400);
    }

    private static String warnings(Http http, long baseline, long other) {
        return http.get("/api/compare?runs=" + baseline + "," + other)
                .expect(200)
                .json()
                .get("warnings")
                .toString();
    }

    private static long factorEntries(Http http, long run) {
        return http.get("/api/runs/" + run).json().at("/report/factorEntries").asLong();
    }

    private static JsonNode with(JsonNode list, String field, String value) {
        return list.valueStream()
                .filter(item -> item.get(field).asString().equals(value))
                .findFirst()
                .orElseThrow();
    }
}
