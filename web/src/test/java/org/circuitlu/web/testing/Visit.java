package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/** One user's upload and run, on a grid matrix that is told from every other by its size and its values. */
public final class Visit {
    private final int side;
    private final int scale;
    private volatile long matrixId;
    private volatile long runId;
    private volatile JsonNode report;

    public Visit(Random random) {
        side = 3 + random.nextInt(30);
        scale = 1 + random.nextInt(1_000_000);
    }

    /** Remembers each step as soon as the workbench has acknowledged it. */
    public void make(Http http) {
        matrixId =
                http.upload("/api/matrices", "grid.mtx", matrix()).expect(201).id();
        runId = http.post("/api/matrices/" + matrixId + "/runs", Map.of("repeats", 1, "name", "visit " + scale))
                .expect(202)
                .id();
        JsonNode run = http.awaitFinished("/api/runs/" + runId);
        assertEquals("done", run.get("status").asString(), run::toString);
        report = run.get("report");
    }

    public boolean finished() {
        return report != null;
    }

    /** Checks that all that was acknowledged is there, whole. Returns whether the run is shown as interrupted. */
    public boolean verify(Http http) {
        if (matrixId == 0) {
            return false;
        }
        String stored =
                http.get("/api/matrices/" + matrixId + "/file").expect(200).text();
        assertEquals(numbers(matrix()), numbers(stored));
        http.get("/api/matrices/" + matrixId + "/pattern").expect(200);
        if (runId == 0) {
            return false;
        }
        JsonNode run = http.get("/api/runs/" + runId).expect(200).json();
        assertEquals("visit " + scale, run.get("name").asString());
        if (report == null && run.get("status").asString().equals("failed")) {
            assertTrue(run.get("interrupted").asBoolean(), run::toString);
            return true;
        }
        assertEquals("done", run.get("status").asString(), run::toString);
        if (report != null) {
            assertEquals(report, run.get("report"));
        }
        assertEquals(side * side, run.at("/report/matrix/rows").asInt());
        List<Double> solution =
                numbers(http.get("/api/runs/" + runId + "/solution").expect(200).text());
        assertEquals(2 + side * side, solution.size());
        solution.stream().skip(2).forEach(x -> assertEquals(1, x, 1e-12));
        http.get("/api/runs/" + runId + "/trace").expect(200).json();
        http.get("/api/runs/" + runId + "/patterns/factors").expect(200);
        http.get("/runs/" + runId).expect(200);
        return false;
    }

    private String matrix() {
        int n = side * side;
        List<String> entries = new ArrayList<>();
        for (int row = 1; row <= n; row++) {
            for (int column : new int[] {row - side, row - 1, row, row + 1, row + side}) {
                if (column >= 1 && column <= n) {
                    entries.add(row + " " + column + " " + (row == column ? 5 * scale : -scale));
                }
            }
        }
        return "%%MatrixMarket matrix coordinate real general\n" + n + " " + n + " " + entries.size() + "\n"
                + String.join("\n", entries);
    }

    private static List<Double> numbers(String matrixMarket) {
        return matrixMarket
                .lines()
                .filter(line -> !line.startsWith("%"))
                .flatMap(line -> List.of(line.strip().split("\\s+")).stream())
                .map(Double::valueOf)
                .toList();
    }
}
