package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The packaged jar, copied away from the build and started as a user starts it. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JarIT {
    private static final String MATRIX = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2\n1 2 1\n2 2 4\n";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path jarFolder;

    @TempDir
    Path workingFolder;

    @BeforeEach
    void copyTheJar() throws IOException {
        Files.copy(Path.of("target", "circuitlu.jar"), jarFolder.resolve("circuitlu.jar"));
        Files.writeString(workingFolder.resolve("a.mtx"), MATRIX);
        Files.writeString(workingFolder.resolve("application.yml"), "another program's: [");
    }

    @AfterEach
    void stopProcesses() throws InterruptedException {
        for (Process process : started) {
            process.destroy();
            process.waitFor();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void getsTheVectorKernelAndKeepsFlagsAndStreams() throws Exception {
        Process process = start("-Xmx200m", "solve", "/dev/stdin", "--json");
        try (OutputStream in = process.getOutputStream()) {
            in.write(MATRIX.getBytes(StandardCharsets.US_ASCII));
        }
        JsonNode report = JsonMapper.shared().readTree(process.getInputStream().readAllBytes());
        assertEquals("", errorsOf(process, 0));
        assertEquals("vector", report.get("kernel").asString());
        assertEquals(200, report.at("/machine/maxHeapBytes").asLong() >> 20, 20);
    }

    @Test
    void withoutTheModuleSolvesWithTheScalarKernel() throws Exception {
        Process process = start("-Dcircuitlu.relaunch=false", "solve", "a.mtx", "--json");
        JsonNode report = JsonMapper.shared().readTree(process.getInputStream().readAllBytes());
        assertTrue(errorsOf(process, 0).contains("--add-modules jdk.incubator.vector"));
        assertEquals("scalar", report.get("kernel").asString());
    }

    @Test
    void commandsObeyTheLimitsBesideTheJar() throws Exception {
        Files.writeString(jarFolder.resolve("application.yml"), "circuitlu.limits.rows: 1\n");
        String errors = errorsOf(start("-Xmx200m", "solve", "a.mtx"), 2);
        assertTrue(errors.contains("limit") && errors.lines().count() == 1, errors);
    }

    @Test
    void servesAloneOnItsFolderAndLeavesNoOrphan() throws Exception {
        Files.writeString(jarFolder.resolve("application.yml"), "server.port: 0\ncircuitlu.open-browser: false\n");
        String home = "-Duser.home=" + jarFolder;
        Process server = start(home);
        BufferedReader out = server.inputReader(StandardCharsets.UTF_8);
        String greeting = out.readLine();
        URI url = URI.create(greeting.substring(greeting.indexOf("http://127.0.0.1:")));
        assertNotEquals(8080, url.getPort());
        try (InputStream page = url.toURL().openStream()) {
            assertTrue(new String(page.readAllBytes(), StandardCharsets.UTF_8).contains("CircuitLU"));
        }
        assertTrue(Files.exists(jarFolder.resolve(".circuitlu/circuitlu.mv.db")));

        Process onTheSameFolder = start(home);
        Process onTheSamePort = start(home, "--circuitlu.data-dir=other", "--server.port=" + url.getPort());
        String second = errorsOf(onTheSameFolder, 2);
        assertTrue(second.contains("Another CircuitLU") && second.lines().count() == 1, second);
        String taken = errorsOf(onTheSamePort, 2);
        assertTrue(taken.contains("is in use") && taken.lines().count() == 1, taken);

        assertEquals(1, server.children().count());
        server.toHandle().destroyForcibly();
        // The child shares this pipe, which therefore ends only when the child has.
        assertEquals(1, out.lines().count());
        assertThrows(ConnectException.class, () -> url.toURL().openStream().close());
    }

    private Process start(String jvmFlag, String... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java, jvmFlag, "-jar", jarFolder.resolve("circuitlu.jar").toString()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(workingFolder.toFile());
        // The JVM would announce these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static String errorsOf(Process process, int exitCode) throws IOException, InterruptedException {
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(exitCode, process.waitFor(), errors);
        return errors;
    }
}
