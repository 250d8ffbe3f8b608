package org.circuitlu.web.engine.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.circuitlu.web.engine.Product;

/**
 * Where a run was timed.
 *
 * @param cores the processors that the JVM may use
 * @param version the release of CircuitLU
 */
public record Machine(String processor, int cores, String system, String java, long maxHeapBytes, String version) {
    private static final String PROCESSOR = processorName();

    public static Machine current() {
        Runtime runtime = Runtime.getRuntime();
        return new Machine(
                PROCESSOR,
                runtime.availableProcessors(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                runtime.maxMemory(),
                Product.version());
    }

    /** Java has no call for it. Linux and Windows each name it; elsewhere the architecture has to do. */
    private static String processorName() {
        String fallback =
                Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException | UncheckedIOException notLinux) {
            return fallback;
        }
    }
}
