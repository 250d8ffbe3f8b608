package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Two of every kind of thing that a person can store, with a word of their own in each name, tag and content. */
public record Belongings(List<Long> matrices, List<Long> runs, List<Long> simulations, List<Long> comparisons) {
    public static final String MATRIX = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 4\n2 1 1\n2 2 4\n";

    public static Belongings store(Http http, String word) {
        Belongings all = new Belongings(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int copy = 0; copy < 2; copy++) {
            long matrix = http.upload("/api/matrices", word + ".mtx", MATRIX)
                    .expect(201)
                    .id();
            all.matrices.add(matrix);
            all.runs.add(http.post(
                            "/api/matrices/" + matrix + "/runs",
                            Map.of("repeats", 1, "name", word, "tags", List.of(word)))
                    .expect(202)
                    .id());
            all.simulations.add(http.post("/api/simulations", Map.of("netlist", netlist(word), "tags", List.of(word)))
                    .expect(202)
                    .id());
        }
        all.runs.forEach(id -> assertDone(http.awaitFinished("/api/runs/" + id)));
        all.simulations.forEach(id -> assertDone(http.awaitFinished("/api/simulations/" + id)));
        all.comparisons.add(http.post("/api/comparisons", Map.of("name", word, "runs", all.runs))
                .expect(201)
                .id());
        all.comparisons.add(http.post("/api/comparisons", Map.of("name", word, "simulations", all.simulations))
                .expect(201)
                .id());
        return all;
    }

    public static String netlist(String word) {
        return word + "\nV1 " + word + " 0 PULSE(0 1 0 1u 1u 5u 10u)\nR1 " + word
                + " out 1k\nC1 out 0 1n\n.tran 1u 5u\n.end\n";
    }

    /** The address of each in the API. */
    public List<String> paths() {
        List<String> paths = new ArrayList<>();
        matrices.forEach(id -> paths.add("/api/matrices/" + id));
        runs.forEach(id -> paths.add("/api/runs/" + id));
        simulations.forEach(id -> paths.add("/api/simulations/" + id));
        comparisons.forEach(id -> paths.add("/api/comparisons/" + id));
        return paths;
    }

    private static void assertDone(JsonNode job) {
        assertEquals("done", job.get("status").asString(), job::toString);
    }
}
