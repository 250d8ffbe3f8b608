package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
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

    @Test
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void aPowerGridsTransientMatchesItsPublishedWaveforms() throws IOException {
        simulate(0, grid("ibmpg1t.spice"));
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
        StringWriter printed = new StringWriter();
        StringWriter told = new StringWriter();
        int actual = CircuitLuCommand.commandLine()
                .setOut(new PrintWriter(printed))
                .setErr(new PrintWriter(told))
                .execute(args);
        out = printed.toString();
        err = told.toString();
        assertEquals(exitCode, actual, out + err);
    }
}
