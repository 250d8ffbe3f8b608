package org.circuitlu.app.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;

/** Times {@link ColdJob} in fresh JVMs, which have this one's flags and a plain class path. */
final class ColdStarts implements Rounds.Batch, AutoCloseable {
    private final List<Path> files = new ArrayList<>();
    private final List<String> command = new ArrayList<>();

    /** Writes what the jobs need, and returns this. */
    ColdStarts prepare(Workload work, int iterations) throws IOException {
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The others may start an agent, or open a port that this JVM holds.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-X") && !flag.startsWith("-Xrun") || flag.startsWith("--add-modules"))
                .forEach(command::add);
        command.add("-cp");
        command.add(home(SparseLu.class) + File.pathSeparator + home(ColdJob.class));
        command.addAll(List.of(ColdJob.class.getName(), write(work).toString(), String.valueOf(iterations)));
        return this;
    }

    /** One start takes longer than a batch should, so there is one whatever the count. */
    @Override
    public double time(int count) throws IOException {
        Process job = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (InputStream from = job.getInputStream()) {
            String output = new String(from.readAllBytes(), StandardCharsets.UTF_8);
            return output.lines()
                    .filter(line -> line.matches("\\d+"))
                    .mapToLong(Long::parseLong)
                    .findFirst()
                    .orElseThrow(() -> new IOException("The job in a fresh JVM failed: " + output.strip()));
        } finally {
            job.destroy();
        }
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }

    /** The folder or jar that a class came from; a copy, if it lies inside another jar. */
    private Path home(Class<?> type) throws IOException {
        URL location = type.getProtectionDomain().getCodeSource().getLocation();
        if (!(location.openConnection() instanceof JarURLConnection nested)) {
            return Path.of(URI.create(location.toString()));
        }
        Path copy = newFile(".jar");
        JarFile jar = nested.getJarFile();
        try (JarOutputStream to = new JarOutputStream(Files.newOutputStream(copy))) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                to.putNextEntry(new JarEntry(entry.getName()));
                try (InputStream from = jar.getInputStream(entry)) {
                    from.transferTo(to);
                }
            }
        }
        return copy;
    }

    private Path write(Workload work) throws IOException {
        Path file = newFile(".bin");
        SparseMatrix a = work.matrix;
        try (DataOutputStream to = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            to.writeInt(a.rows());
            for (IntUnaryOperator index : List.<IntUnaryOperator>of(a::row, a::column)) {
                to.writeInt(a.entries());
                for (int e = 0; e < a.entries(); e++) {
                    to.writeInt(index.applyAsInt(e));
                }
            }
            for (double[] numbers : List.of(work.values, work.changedValues, work.b)) {
                to.writeInt(numbers.length);
                for (double number : numbers) {
                    to.writeDouble(number);
                }
            }
        }
        return file;
    }

    private Path newFile(String suffix) throws IOException {
        Path file = Files.createTempFile("circuitlu-cold-", suffix);
        files.add(file);
        return file;
    }
}
