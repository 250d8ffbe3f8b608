package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every device and every sample, against ngspice, at every node. */
class NgspiceAgreementTest {
    /** ngspice's own error at its default tolerances is a large part of the 1 % that is allowed. */
    private static final String TIGHT = ".options reltol=1e-5\n.end";

    /** A node that hardly moves is held to 1 % of this many volts. */
    private static final double LEAST_SWING = 0.01;

    @TempDir
    Path folder;

    static List<Named<String>> netlists() throws IOException {
        Path root = Path.of(System.getProperty("repository.root", ".."));
        List<Named<String>> netlists = new ArrayList<>();
        for (String source : List.of("samples/netlists", "solver-lib/src/test/resources/org/circuitlu/circuit")) {
            try (Stream<Path> files = Files.list(root.resolve(source))) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    netlists.add(Named.of(file.getFileName().toString(), Files.readString(file)));
                }
            }
        }
        return netlists;
    }

    static Stream<Named<String>> transients() throws IOException {
        return with("tran");
    }

    static Stream<Named<String>> dcSweeps() throws IOException {
        return with("dc");
    }

    static Stream<Named<String>> acSweeps() throws IOException {
        return with("ac");
    }

    /** The netlists that have this analysis, without their others. */
    private static Stream<Named<String>> with(String analysis) throws IOException {
        return netlists().stream()
                .filter(netlist -> netlist.getPayload().contains("\n." + analysis + " "))
                .map(netlist -> Named.of(
                        netlist.getName(),
                        netlist.getPayload().replaceAll("(?m)^\\.(?!" + analysis + ")(op|tran|dc|ac)\\b.*", "*")));
    }

    @ParameterizedTest
    @MethodSource("netlists")
    void operatingPointsAgreeWithinAMillivolt(String original) throws Exception {
        String text =
                original.replaceAll("(?m)^\\.(tran|dc|ac|print|op\\b).*", "*").replaceFirst("\n", "\n.op\n");
        Map<String, double[]> expected = Ngspice.run(text.replaceFirst("(?m)^\\.end$", TIGHT), folder);
        Recording ours = new Recording(Netlist.parse(text), SimulationOptions.defaults());
        double worst = 0;
        for (Probe node : ours.netlist.nodeVoltages()) {
            assertEquals(expected.get(node.name())[0], ours.at(node.name()), 1e-3, node.name());
            worst = Math.max(worst, Math.abs(expected.get(node.name())[0] - ours.at(node.name())));
        }
        for (Probe branch : ours.netlist.branchCurrents()) {
            // ngspice gives the current of a POLY or a TABLE another name.
            if (!expected.containsKey(branch.name()) && branch.name().matches("i\\([eh]\\d\\)")) {
                continue;
            }
            double current = expected.get(branch.name())[0];
            assertEquals(current, ours.at(branch.name()), 1e-3 * Math.abs(current) + 1e-9, branch.name());
        }
        System.out.printf("%.1e V from ngspice: %s%n", worst, ours.netlist.title());
    }

    @ParameterizedTest
    @MethodSource("transients")
    void waveformsAgreeWithinOnePercentOfTheirSwing(String text) throws Exception {
        Map<String, double[]> expected = Ngspice.run(text.replaceFirst("(?m)^\\.end$", TIGHT), folder);
        Recording ours = new Recording(Netlist.parse(text), SimulationOptions.defaults());
        double[] times = expected.get("time");
        double worst = 0;
        String place = "";
        for (Probe node : ours.netlist.nodeVoltages()) {
            double[] reference = expected.get(node.name());
            DoubleSummaryStatistics range = Arrays.stream(reference).summaryStatistics();
            double swing = Math.max(LEAST_SWING, range.getMax() - range.getMin());
            double[] waveform = ours.waveform(node.name());
            for (int k = 0; k < waveform.length; k++) {
                double error = Math.abs(waveform[k] - interpolate(times, reference, ours.times.get(k))) / swing;
                if (!(error <= worst)) {
                    worst = error;
                    place = node + " at " + ours.times.get(k) + " s";
                }
            }
        }
        System.out.printf("%.3f %% from ngspice, in %s: %s%n", 100 * worst, place, ours.netlist.title());
        assertTrue(ours.statistics.warnings().stream().noneMatch(warning -> warning.contains("wrong")));
        assertEquals(ours.netlist.timePoints(), ours.times.size());
        assertTrue(worst <= 0.01, place + " is off by " + worst + " of its swing");
    }

    @ParameterizedTest
    @MethodSource("dcSweeps")
    void dcSweepsAgreeWithinAMillivolt(String text) throws Exception {
        Map<String, double[]> expected = Ngspice.run(text.replaceFirst("(?m)^\\.end$", TIGHT), folder);
        Recording ours = new Recording(Netlist.parse(text), SimulationOptions.defaults());
        for (Probe node : ours.netlist.nodeVoltages()) {
            assertArrayEquals(expected.get(node.name()), ours.swept(0, node.name()), 1e-3, node.name());
        }
    }

    @ParameterizedTest
    @MethodSource("acSweeps")
    void phasorsAgreeWithinATenthOfAPercent(String text) throws Exception {
        Map<String, double[]> expected = Ngspice.run(text.replaceFirst("(?m)^\\.end$", TIGHT), folder);
        Recording ours = new Recording(Netlist.parse(text), SimulationOptions.defaults());
        double worst = 0;
        for (Probe node : ours.netlist.nodeVoltages()) {
            double[] parts = expected.get(node.name());
            double[] magnitudes = ours.swept(0, "vm" + node.name().substring(1));
            double[] degrees = ours.swept(0, "vp" + node.name().substring(1));
            assertEquals(parts.length, 2 * magnitudes.length);
            for (int k = 0; k < magnitudes.length; k++) {
                double phase = Math.toRadians(degrees[k]);
                double error = Math.hypot(
                        magnitudes[k] * Math.cos(phase) - parts[2 * k],
                        magnitudes[k] * Math.sin(phase) - parts[2 * k + 1]);
                worst = Math.max(worst, error / Math.max(1e-9, magnitudes[k]));
                assertTrue(worst <= 1e-3, node + " is off by " + worst + " at point " + k);
            }
        }
        System.out.printf("%.1e of the phasor from ngspice: %s%n", worst, ours.netlist.title());
    }

    private static double interpolate(double[] times, double[] values, double time) {
        int found = Arrays.binarySearch(times, time);
        int next = Math.max(1, Math.min(times.length - 1, found >= 0 ? found : -found - 1));
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }
}
