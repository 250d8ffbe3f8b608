package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code in the library's manual is real, and the manual covers the API. */
class ManualTest {
    @TempDir
    Path folder;

    @Test
    void theNewtonLoopRunsAndPrintsWhatTheManualSays() throws Exception {
        List<String> programs = blocks("java").stream()
                .filter(code -> code.contains("class Newton"))
                .toList();
        assertEquals(1, programs.size());
        compile("Newton", programs.get(0));
        String output = Jvm.run(Jvm.classPath(folder.toString()), "Newton");

        String promised = blocks("text").get(0).strip();
        assertTrue(output.lines().anyMatch(promised::equals), output);
        double[] printed = Pattern.compile("(-?\\d+\\.\\d+)")
                .matcher(promised)
                .results()
                .mapToDouble(m -> Double.parseDouble(m.group()))
                .toArray();
        double volts = diodeVoltageByBisection();
        assertEquals(volts, printed[0], 1e-6);
        assertEquals(5 - volts, printed[1], 1e-6);
    }

    @Test
    void everyOtherExampleCompiles() throws IOException {
        String imports = "import java.nio.file.*; import org.circuitlu.*; import org.circuitlu.inspect.*;"
                + " import org.circuitlu.io.*; import org.circuitlu.matrix.*;";
        String examples = blocks("java").stream()
                .filter(code -> !code.contains("class Newton"))
                .collect(Collectors.joining("}\n{", "{", "}"));
        compile(
                "Examples",
                imports + " class Examples { SparseLu lu; SparseMatrix a; double[] values, b, x; int n;"
                        + " java.util.concurrent.atomic.AtomicBoolean stop; void all() throws Exception {" + examples
                        + "}}");
    }

    @Test
    void everyCallAndOptionIsMentioned() throws IOException {
        String manual = manual();
        List<String> missing = List.of(SparseLu.class, LuOptions.class, LuStatistics.class).stream()
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(m -> m.getDeclaringClass() != Object.class)
                .filter(m -> m.getDeclaringClass() != LuOptions.class || m.getReturnType() == LuOptions.class)
                .map(Method::getName)
                .filter(name ->
                        !Pattern.compile("[`.]" + name + "\\b").matcher(manual).find())
                .toList();
        assertEquals(List.of(), missing);
    }

    /** Where the current through 1 kΩ from 5 V equals the diode's. */
    private static double diodeVoltageByBisection() {
        double low = 0;
        double high = 5;
        while (high - low > 1e-12) {
            double v = (low + high) / 2;
            if ((5 - v) / 1000 > 1e-14 * Math.expm1(v / 0.02585)) {
                low = v;
            } else {
                high = v;
            }
        }
        return low;
    }

    private void compile(String name, String source) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages, true);
        int status = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(out, out, "-encoding", "UTF-8", "-proc:none", Jvm.classPath(folder.toString()), file.toString());
        assertEquals(0, status, messages::toString);
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(manual())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String manual() throws IOException {
        return Files.readString(Path.of(System.getProperty("repository.root", ".."), "docs", "library.md"));
    }
}
