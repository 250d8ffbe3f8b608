package org.circuitlu.app.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.circuitlu.matrix.SparseMatrix;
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
    void timesEveryOtherCallAndFindsTheHeapThatTheSolverCounts(@TempDir Path folder) throws IOException {
        int n = 4000;
        StringBuilder chain = new StringBuilder(BANNER + n + " " + n + " " + (3 * n - 2) + "\n1 1 4\n");
        for (int k = 2; k <= n; k++) {
            chain.append("%1$d %1$d 4\n%1$d %2$d -1\n%2$d %1$d -1\n".formatted(k, k - 1));
        }
        Path file = Files.writeString(folder.resolve("chain.mtx"), chain);
        StringWriter out = new StringWriter();

        int exitCode = new CommandLine(new BenchCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(
                        file.toString(),
                        "--rounds=1",
                        "--max-threads=2",
                        "--calls=steady,job1,cold",
                        "--memory",
                        "--json");

        assertEquals(0, exitCode);
        JsonNode result = JsonMapper.shared().readTree(out.toString()).at("/results/0");
        assertEquals(17, result.get("times").size());
        for (String call : List.of("transposed/N", "solve16", "complex-factor", "complex-solve/N", "job1", "cold")) {
            assertTrue(result.get("times").get(call).get("nanos").asDouble() > 0, call);
        }
        double held = result.at("/memory/heldBytes").asDouble();
        assertEquals(1, result.at("/memory/countedBytes").asDouble() / held, 0.3, result::toString);
    }

    @Test
    void theComplexMatrixTurnsItsDiagonalFurther() {
        SparseMatrix a =
                SparseMatrix.fromTriplets(2, 2, new int[] {0, 0, 1}, new int[] {0, 1, 1}, new double[] {10, 20, -10});

        assertArrayEquals(new double[] {10, 3, 20, 2, -10, -3}, new Workload(a).complex().values, 1e-15);
    }

    @Test
    void namesStandForCallsAndForGroups() {
        assertEquals(
                List.of(1, 10, 100),
                Call.named("jobs", true).stream().map(Call::iterations).toList());
        assertTrue(Call.named("steady", false).stream().noneMatch(Call::isThreaded));
        assertEquals(Call.BLOCK, Call.named("SOLVE16/n", false).get(0).alone());
        assertThrows(IllegalArgumentException.class, () -> Call.named("job7", true));
    }

    @Test
    void theMeanOfRatiosIsGeometricAndFactorIsSetAgainstRefactor() {
        String text = Tables.of(List.of(result("a", 200), result("b", 800)), List.of(Call.FACTOR));

        assertTrue(text.lines().anyMatch(line -> line.matches("geometric mean +4\\.00")), text);
        assertTrue(text.lines().anyMatch(line -> line.matches("a +1 +3 +2 +1\\.50")), text);
        assertFalse(text.contains("re-pivots"), text);
    }

    @Test
    void aTimingIsTheMedianWithItsInterquartileRange() {
        assertEquals(new Result.Timing(20, 0.5), Rounds.summarize(new double[] {25, 1, 20, 900, 15}));
    }

    private static Result result(String name, double peerNanos) {
        Result.Factorization factors = new Result.Factorization(10, 100, 1e-16);
        return new Result(
                name,
                5,
                "amd",
                "scalar",
                factors,
                Map.of("factor", new Result.Timing(100, 0)),
                factors,
                Map.of("refactor", new Result.Timing(peerNanos, 0)),
                Map.of(),
                new Result.Memory(1000, 3000, 2000));
    }
}
