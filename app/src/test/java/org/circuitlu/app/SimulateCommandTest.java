package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.circuitlu.io.MatrixFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SimulateCommandTest {
    private static final String DIVIDER = "Divider\nV1 IN 0 4\nR1 in out 1k\nR2 out 0 3k\n";

    @TempDir
    Path folder;

    private String out;
    private String err;

    @Test
    void anOperatingPointHasNoTimeColumn() throws IOException {
        simulate(0, file(DIVIDER + ".op\n.width out=80\n"), "--threads", "2");
        assertEquals(List.of("v(in),v(out)", "4.0,3.0"), csv());
        assertTrue(out.matches("(?s).*v\\(out\\) +3\\.00000.*"), out);
        assertTrue(err.startsWith("note: Line 6: .width"), err);
    }

    @Test
    void aCompressedTransientIncludesItsNeighbours() throws IOException {
        Files.writeString(folder.resolve("load.inc"), "R1 a 0 2\n");
        Path packed = folder.resolve("ramp");
        try (OutputStream stream = new BZip2CompressorOutputStream(Files.newOutputStream(packed))) {
            stream.write("t\nI1 0 a PWL(0 0 4 4)\n.include load.inc\n.tran 0.1 0.5".getBytes(StandardCharsets.UTF_8));
        }
        simulate(0, packed, "--json", "--method", "backward-euler");
        assertEquals(List.of("time,v(a)", "0.0,0.0", "0.1,0.2"), csv().subList(0, 3));
        assertTrue(csv().get(4).startsWith("0.3,") && csv().size() == 7, csv().toString());
        JsonNode report = JsonMapper.shared().readTree(out);
        assertEquals("backward-euler", report.at("/options/method").asString());
        assertEquals(0, report.at("/operatingPoint/v(a)").asDouble(1));
        assertEquals("", err);
    }

    @Test
    void failuresHaveTheirExitCodesAndKeepTheOldOutput() throws IOException {
        Files.writeString(folder.resolve("out.csv"), "earlier");
        simulate(2, file(DIVIDER + "V2 in 0 5\n"));
        assertTrue(err.contains("line 5: v1 and v2 are in parallel"), err);
        simulate(3, file("t\nI1 0 a 1\nR1 a 0 1\nR2 a 0 -1\n.op"));
        assertTrue(err.contains("does not determine v(a)") && out.isEmpty(), err);
        simulate(2, file(DIVIDER), "--factorization", "quick");
        simulate(2, file(DIVIDER), "--threads", "0");
        simulate(2, folder.resolve("absent.cir"));
        assertEquals(List.of("earlier"), csv());
    }

    @Test
    void eachAnalysisGetsAFile() throws IOException {
        String sweeps = ".ac lin 1 5 5\n.dc v1 0 4 4 r2 1k 3k 2k\n.print dc v(out)\n.print ac vdb(in) v(out)\n";
        simulate(0, file(DIVIDER.replace("0 4", "0 4 AC 1") + sweeps));
        assertEquals(List.of("frequency,vdb(in),vm(out),vp(out)", "5.0,0.0,0.75,0.0"), csv());
        assertEquals(
                List.of("v1,r2,v(out)", "0.0,1000.0,0.0", "4.0,1000.0,2.0", "0.0,3000.0,0.0", "4.0,3000.0,3.0"),
                Files.readAllLines(folder.resolve("out.dc.csv")));
        assertTrue(out.contains("4 points of v1 and r2") && err.contains("out.dc.csv holds .dc"), out + err);

        simulate(0, file(DIVIDER + ".op\n" + sweeps));
        assertEquals(List.of("v(in),v(out)", "4.0,3.0"), csv());
        assertTrue(Files.exists(folder.resolve("out.ac.csv")));
    }

    @Test
    void aFixedStepThatIsTooLongWarns() throws IOException {
        Path resonator =
                file("t\nv1 in 0 pwl(0 0 50u 1)\nr1 in a 2\nl1 a out 1m\nc1 out 0 1u\n.tran 50u 1m\n.print tran out");
        simulate(0, resonator);
        assertEquals(1.416, Double.parseDouble(csv().get(11).split(",")[1]), 0.005);
        assertEquals("", err);
        simulate(0, resonator, "--fixed-step");
        assertTrue(err.startsWith("warning: The waveforms may be wrong") && out.contains("20 steps"), out + err);
    }

    @Test
    void standInsGiveAMatrixAndRunOnlyOnRequest() throws IOException {
        Path netlist = file(DIVIDER + "M1 out in 0 0 n\n.model n NMOS LEVEL=54\nT1 in 0 far 0 Z0=50\n.op\n");
        simulate(2, netlist);
        assertTrue(
                err.contains("line 6: The model") && err.contains("line 7: \"t1\"") && err.contains("'matrix NETLIST"),
                err);

        Path matrix = folder.resolve("A.mtx");
        run(0, "matrix", netlist.toString(), "--out", matrix.toString());
        String text = Files.readString(matrix);
        assertTrue(
                text.contains("% Stand-in values:")
                        && text.contains("For m1, a level 1")
                        && text.contains("% row 3: v(out)"),
                text);
        assertTrue(out.contains("4 rows") && err.startsWith("warning: Stand-in values:"), out + err);

        run(0, "solve", matrix.toString(), "--json");
        assertTrue(out.contains("Stand-in values:") && err.startsWith("warning: Stand-in values:"), out + err);

        simulate(0, netlist, "--stand-ins");
        assertTrue(csv().get(0).startsWith("# Stand-in values: these are not the circuit's results. For m1"));
        assertTrue(out.contains("not the circuit's results") && err.contains("For t1"), out + err);
        run(2, "matrix", file(DIVIDER + "X1 in none\n").toString(), "--out", matrix.toString());
        assertEquals(text, Files.readString(matrix));
    }

    @Test
    void aDumpWithRowsOfZerosSaysWhatHappened() throws IOException {
        // What ngspice 39 writes for a BJT with a current into its base.
        run(
                3,
                "solve",
                file("Circuit Matrix\n3\treal\n1\t3\t1\n1\t2\t0\n2\t2\t0\n1\t1\t0\n2\t1\t0\n3\t1\t1\n0\t0\t0.0\n")
                        .toString());
        assertTrue(err.contains("row 2 holds only zeros") && err.contains("BJT"), err);
    }

    @Test
    void theMatrixOfACircuitThatSimulatesIsNewtonsOwn() throws IOException {
        Path matrix = folder.resolve("A.mtx");
        String diode = "t\nI1 0 a 1m\nD1 a 0 d\nC1 a 0 1u\n.model d D\n";
        run(0, "matrix", file(diode + ".op").toString(), "--out", matrix.toString());
        assertEquals(1e-3 / 0.0258649, MatrixFiles.read(matrix).matrix().value(0), 1e-5);
        run(0, "matrix", file(diode + ".tran 1u 1m").toString(), "--out", matrix.toString());
        assertEquals(2 + 1e-3 / 0.0258649, MatrixFiles.read(matrix).matrix().value(0), 1e-5);
        assertTrue(err.startsWith("note: This is Newton's matrix"), err);
    }

    @Test
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void mostPublicNetlistsGiveAMatrixAndTheRestAreDigital() throws IOException {
        int matrices = 0;
        int simulated = 0;
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("corpus"), "netlists"))) {
            for (Path one : folders.filter(Files::isDirectory).toList()) {
                String netlist = one.resolve("main.cir").toString();
                boolean hasMatrix = execute(
                                "matrix",
                                netlist,
                                "--out",
                                folder.resolve("A.mtx").toString())
                        == 0;
                assertTrue(hasMatrix || err.contains("is a digital device"), err);
                matrices += hasMatrix ? 1 : 0;
                simulated += execute("simulate", netlist) == 0 ? 1 : 0;
            }
        }
        System.out.printf("%d public netlists simulate, and %d give a matrix%n", simulated, matrices);
        assertTrue(simulated >= 24 && matrices >= 50);
    }

    @Test
    void aGeneratedNetlistSimulates() throws IOException {
        run(0, "netlist", "rc-ladder", "3", "--op");
        simulate(0, file(out));
        assertEquals("v(n0),v(n1),v(n2),v(n3)", csv().get(0));
        run(2, "netlist", "toaster");
        assertTrue(err.contains("sram-array"), err);
    }

    @Test
    void aRingKeepsItsBalancePointInsideALargeCircuit() throws IOException {
        run(0, "netlist", "ring-oscillator", "21");
        StringBuilder loads = new StringBuilder(".tran 1p 1p\n");
        for (int k = 0; k < 6000; k++) {
            loads.append("Rpad").append(k).append(" pad").append(k).append(" vdd 1k\n");
        }
        simulate(0, file(out.replaceFirst("(?m)^\\.tran.*", loads.toString())), "--json");
        JsonNode report = JsonMapper.shared().readTree(out);
        // The stages are alike, so they all rest at one voltage.
        assertEquals(
                report.at("/operatingPoint/v(n1)").asDouble(),
                report.at("/operatingPoint/v(n2)").asDouble(),
                1e-9);
        assertEquals("direct", report.at("/newton/operatingPointStage").asString());
        assertEquals("", err);
    }

    @Test
    void progressRewritesOneLineAndThenClearsIt() {
        StringWriter terminal = new StringWriter();
        try (TerminalProgress progress = new TerminalProgress(new PrintWriter(terminal), true)) {
            progress.progress("Transient", 0.5);
        }
        assertTrue(terminal.toString().matches("Transient \\[#{15} {15}] 50 %\r {47}\r"), terminal.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ibmpg1", "ibmpg2"})
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void aPowerGridMatchesItsPublishedSolution(String name) throws IOException {
        simulate(0, grid(name + ".spice"));
        Map<String, Double> published = new HashMap<>();
        for (String[] words : published(name + ".solution")) {
            published.put("v(" + words[0] + ")", Double.valueOf(words[1]));
        }
        String[] nodes = csv().get(0).split(",");
        String[] volts = csv().get(1).split(",");
        double worst = 0;
        for (int k = 0; k < nodes.length; k++) {
            worst = Math.max(worst, Math.abs(published.remove(nodes[k]) - Double.parseDouble(volts[k])));
        }
        System.out.printf("%s: %.1e V at worst, of %d nodes%n", name, worst, nodes.length);
        assertTrue(worst <= 2e-5, worst + " V");
        assertEquals(Map.of("v(g)", 0.0), published, "Only ground, which the file calls G, is left over");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--fixed-step", "--factorization=checked"})
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void aPowerGridsTransientMatchesItsPublishedWaveforms(String option) throws IOException {
        simulate(0, grid("ibmpg1t.spice"), option);
        assertFalse(err.contains("warning"), err);
        List<List<String>> rows =
                csv().stream().map(row -> List.of(row.split(","))).toList();
        int column = 0;
        int row = 0;
        int compared = 0;
        double worst = 0;
        for (String[] words : published("ibmpg1t.output")) {
            if (words[0].equals("node:")) {
                column = rows.get(0).indexOf("v(" + words[1] + ")");
                row = 0;
            } else if (!words[0].equals("end:")) {
                List<String> ours = rows.get(++row);
                assertEquals(Double.parseDouble(words[0]), Double.parseDouble(ours.get(0)), 1e-15);
                worst = Math.max(worst, Math.abs(Double.parseDouble(words[1]) - Double.parseDouble(ours.get(column))));
                compared++;
            }
        }
        System.out.printf("ibmpg1t: %.1e V at worst%n", worst);
        assertEquals(20 * 1001, compared);
        assertTrue(worst <= 1e-4, worst + " V");
    }

    private static Path grid(String name) {
        return Path.of(System.getProperty("corpus"), "powergrid", name + ".bz2");
    }

    private static List<String[]> published(String name) throws IOException {
        try (InputStream in = new BZip2CompressorInputStream(Files.newInputStream(grid(name)))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().toLowerCase(Locale.ROOT).split("\\s+"))
                    .toList();
        }
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.cir"), text);
    }

    private List<String> csv() throws IOException {
        return Files.readAllLines(folder.resolve("out.csv"));
    }

    private void simulate(int exitCode, Path netlist, String... options) {
        List<String> args =
                new ArrayList<>(List.of("simulate", netlist.toString(), "--out=" + folder.resolve("out.csv")));
        args.addAll(List.of(options));
        run(exitCode, args.toArray(String[]::new));
    }

    private void run(int exitCode, String... args) {
        assertEquals(exitCode, execute(args), out + err);
    }

    private int execute(String... args) {
        StringWriter printed = new StringWriter();
        StringWriter told = new StringWriter();
        int actual = CircuitLuCommand.commandLine()
                .setOut(new PrintWriter(printed))
                .setErr(new PrintWriter(told))
                .execute(args);
        out = printed.toString();
        err = told.toString();
        return actual;
    }
}
