package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.web.engine.Product;
import org.circuitlu.web.engine.samples.SampleMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SolveCommandTest {
    private static final String REAL = "%%MatrixMarket matrix coordinate real general\n";

    /** [2 1; 0 4]. */
    private static final String TRIANGLE = REAL + "2 2 3\n1 1 2\n1 2 1\n2 2 4\n";

    @TempDir
    Path folder;

    private record Result(int exitCode, String out, String err) {
        Result expect(int expected) {
            assertEquals(expected, exitCode, out + err);
            return this;
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(out);
        }
    }

    @Test
    void solvesForAGivenRightHandSideAtFullPrecision() throws IOException {
        String b = file("b.mtx", "%%MatrixMarket matrix array real general\n2 1\n0.3\n0.7\n");
        Result result = run("solve", file("a.mtx", TRIANGLE), "--rhs", b, "--out", path("x.mtx"))
                .expect(0);
        assertArrayEquals(new double[] {0.0625, 0.175}, solution(), 1e-16);
        assertTrue(result.out().contains("2 rows, 3 entries") && result.out().contains("8.00000e0"), result.out());
        assertEquals("", result.err());
    }

    @Test
    void aReadingIsAskedForOrWarnedOfAndCanBeChosen() throws IOException {
        String table = file("t.txt", "2 1 1 5\n1 3 2 10\n3 2 4 1\n");
        String refusal = run("solve", table).expect(2).err();
        assertTrue(refusal.contains("--reading augmented or --reading entries-complex"), refusal);
        run("solve", table, "--reading", "augmented", "--out", path("x.mtx")).expect(0);
        assertArrayEquals(new double[] {19 / 11.0, 57 / 11.0, -40 / 11.0}, solution(), 1e-14);

        String a = file("a.mtx", TRIANGLE);
        String b = file("b.txt", "1 3\n2 4\n");
        assertTrue(run("solve", a, "--rhs", b)
                .expect(0)
                .err()
                .startsWith("warning: The table was read as 2 real vectors"));
        run("solve", a, "--rhs", b, "--rhs-reading", "columns-index", "--out", path("x.mtx"))
                .expect(0);
        assertArrayEquals(new double[] {1, 1}, solution(), 1e-15);
    }

    @Test
    void solvesAComplexSystemFromACompressedFile() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a")))) {
            String matrix = "%%MatrixMarket matrix coordinate complex general\n2 2 3\n1 1 0 1\n1 2 1 0\n2 2 1 1\n";
            out.write(matrix.getBytes(StandardCharsets.US_ASCII));
        }
        String b = file("b.mtx", "%%MatrixMarket matrix array real general\n2 1\n0\n2\n");
        run("solve", path("a"), "--rhs", b, "--out", path("x.mtx")).expect(0);
        assertArrayEquals(new double[] {1, 1, 1, -1}, solution(), 1e-15);
    }

    @Test
    void reportsThePapersExampleAsJson() throws IOException {
        int[][] rows = {{1, 3}, {2, 9}, {3, 8}, {1, 4}, {3, 5}, {5, 6, 10}, {2, 7}, {5, 7, 8}, {3, 6, 9}, {10}};
        StringBuilder matrix = new StringBuilder(REAL + "10 10 22\n");
        for (int row = 1; row <= rows.length; row++) {
            for (int column : rows[row - 1]) {
                matrix.append(row + " " + column + (row == column ? " 4\n" : " -1\n"));
            }
        }
        JsonNode report = run(
                        "solve",
                        file("a.mtx", matrix.toString()),
                        "--ordering",
                        "natural",
                        "--preset",
                        "paper",
                        "--threads",
                        "3",
                        "--json",
                        "--out",
                        path("x.mtx"))
                .expect(0)
                .json();
        assertEquals(30, report.get("factorEntries").asInt());
        assertEquals(3, report.get("threadsUsed").asInt());
        assertEquals("[4,3,2,1]", report.at("/egraph/levelSizes").toString());
        assertEquals("[2,2,1,1,1,1,1,1]", report.at("/etree/levelSizes").toString());
        assertEquals("[]", report.at("/partition/lower").toString());
        assertArrayEquals(new double[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, solution(), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 2 4\n1 1 1\n1 2 1\n2 1 1\n2 2 1\n", "2 2 2\n1 1 1\n2 1 1\n"})
    void aSingularMatrixExitsWith3AndKeepsTheOldSolution(String entries) throws IOException {
        String matrix = file("a.mtx", REAL + entries);
        Result result = run("solve", matrix, "--out", file("x.mtx", "old")).expect(3);
        assertEquals("", result.out());
        assertTrue(result.err().contains("singular"), result.err());
        assertEquals("old", Files.readString(folder.resolve("x.mtx")));
        assertEquals(
                "singular",
                run("solve", matrix, "--json")
                        .expect(3)
                        .json()
                        .at("/failure/kind")
                        .asString());
    }

    @ParameterizedTest
    @CsvSource({
        "solve, MATRIX",
        "solve missing.mtx, no such file",
        "solve broken.mtx, line 3",
        "solve wide.mtx, square",
        "solve pattern.mtx, no values",
        "solve a.mtx --threads 0, --threads",
        "solve a.mtx --threads 100000, --threads",
        "solve a.mtx --ordering best, amd",
        "solve a.mtx --preset slow, paper",
        "solve a.mtx --rhs long.mtx, long.mtx",
        "solve a.mtx --out a.mtx, overwrite",
        "solve a.mtx --out nowhere/x.mtx, no such file",
        "solve a.mtx --jsno, --json",
        "--json solve a.mtx, must come first",
        "slove a.mtx, solve",
        "--port=9, --port"
    })
    void badInputExitsWith2AndNamesTheCause(String command, String cause) throws IOException {
        file("a.mtx", TRIANGLE);
        file("broken.mtx", REAL + "1 1 1\n1 1 nan\n");
        file("wide.mtx", REAL + "1 2 1\n1 2 1\n");
        file("pattern.mtx", "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n");
        file("long.mtx", "%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n");
        String[] args = Stream.of(command.split(" "))
                .map(arg -> arg.endsWith(".mtx") ? path(arg) : arg)
                .toArray(String[]::new);
        String err = run(args).expect(2).err();
        assertTrue(err.contains(cause) && !err.contains("Exception"), err);
    }

    @Test
    void everyCommandHasHelpAndAVersion() {
        assertTrue(Product.version().matches("\\d+\\.\\d+\\.\\d+.*"));
        String version = "CircuitLU " + Product.version();
        assertEquals(version, run("--version").expect(0).out().strip());
        for (String command : CircuitLuCommand.commandLine().getSubcommands().keySet()) {
            assertTrue(run("--help").expect(0).out().contains(command));
            assertTrue(run(command, "--help").expect(0).out().contains("Usage: circuitlu " + command));
            assertEquals(version, run(command, "--version").expect(0).out().strip());
        }
    }

    @Test
    void aWrongAnswerIsAFailureAndARecoveryIsShown() throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("a.mtx"))) {
            MatrixMarket.write(SampleMatrices.growthMatrix().matrix(), out, "");
        }
        Result wrong = run("solve", path("a.mtx"), "--preset", "paper", "--json", "--out", path("x.mtx"))
                .expect(3);
        assertEquals("unstable", wrong.json().at("/failure/kind").asString());
        assertEquals(1, wrong.json().at("/options/expectedFactorizations").asInt());
        assertTrue(wrong.err().contains("growth") && !wrong.err().contains("singular"), wrong.err());
        assertTrue(Files.notExists(folder.resolve("x.mtx")));

        Result right = run("solve", path("a.mtx"), "--out", path("x.mtx")).expect(0);
        assertTrue(right.out().contains("The solver recovered by"), right.out());
        assertTrue(Arrays.stream(solution()).allMatch(x -> Math.abs(x - 1) < 1e-12));
    }

    private static Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = CircuitLuCommand.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        return new Result(exitCode, out.toString(), err.toString());
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private double[] solution() throws IOException {
        return Files.readAllLines(folder.resolve("x.mtx")).stream()
                .filter(line -> !line.startsWith("%"))
                .skip(1)
                .flatMap(line -> Arrays.stream(line.strip().split("\\s+")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
