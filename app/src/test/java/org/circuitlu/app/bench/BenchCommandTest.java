package org.circuitlu.app.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BenchCommandTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";

    @Test
    void timesTheMatricesOfAFolderAndPassesOverTheRest(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("full.mtx"), BANNER + "2 2 4\n1 1 4\n1 2 1\n2 1 1\n2 2 4\n");
        Files.writeString(folder.resolve("singular.mtx"), BANNER + "2 2 2\n1 1 1\n2 1 1\n");
        Files.writeString(folder.resolve("notes.txt"), "Not a matrix.\n");
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();

        int exitCode = new CommandLine(new BenchCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(folder.toString(), "--rounds=1", "--max-threads=2", "--repivots", "--json");

        assertEquals(0, exitCode, err.toString());
        JsonNode results = JsonMapper.shared().readTree(out.toString()).get("results");
        assertEquals(1, results.size());
        JsonNode full = results.get(0);
        assertEquals("full", full.get("matrix").asString());
        assertEquals(4, full.at("/factors/entries").asInt());
        assertEquals(3, full.at("/factors/flops").asInt());
        assertEquals(7, full.get("times").size());
        assertEquals(3, full.get("repivotSlowdown").size());
        assertTrue(err.toString().contains("Skipped singular: The matrix is structurally singular"), err.toString());
        assertTrue(err.toString().contains("Skipped notes.txt"), err.toString());
    }

    @Test
    void theMeanOfRatiosIsGeometricAndFactorIsSetAgainstRefactor() {
        String text = Tables.of(List.of(result("a", 200), result("b", 800)), List.of(Call.FACTOR));

        assertTrue(text.lines().anyMatch(line -> line.matches("geometric mean +4\\.00")), text);
        assertFalse(text.contains("re-pivots"), text);
    }

    @Test
    void aTimingIsTheMedianWithItsInterquartileRange() {
        assertEquals(new Result.Timing(20, 0.5), Rounds.summarize(new double[] {25, 1, 20, 900, 15}));
    }

    private static Result result(String name, double peerNanos) {
        Result.Factors factors = new Result.Factors(10, 100, 1e-16);
        return new Result(
                name,
                5,
                "amd",
                "scalar",
                factors,
                Map.of("factor", new Result.Timing(100, 0)),
                factors,
                Map.of("refactor", new Result.Timing(peerNanos, 0)),
                Map.of());
    }
}
