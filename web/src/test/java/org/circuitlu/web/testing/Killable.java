package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.circuitlu.web.WorkbenchApplication;

/** A workbench in a process of its own, always on the same port and on {@code FOLDER/data}. */
public final class Killable implements AutoCloseable {
    private final List<String> command = new ArrayList<>();
    private final Path log;
    private final Http http;
    private Process process;

    public Killable(Path folder, String... settings) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmn200m",
                "-XX:MetaspaceSize=200m",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                WorkbenchApplication.class.getName(),
                "--server.port=" + port,
                "--circuitlu.data-dir=" + folder.resolve("data")));
        command.addAll(List.of(settings));
        log = folder.resolve("log");
        http = new Http("http://127.0.0.1:" + port);
    }

    /** Returns once it answers. */
    public Http start() throws IOException {
        startUntil("the workbench", () -> {
            try {
                return http.get("/images/logo.svg").status() == 200;
            } catch (UncheckedIOException notYet) {
                return false;
            }
        });
        return http;
    }

    public void startUntil(String what, BooleanSupplier condition) throws IOException {
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Await.until(what, () -> !process.isAlive() || condition.getAsBoolean());
        assertTrue(
                process.isAlive(),
                "The workbench did not start:\n" + new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    }

    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
    }
}
