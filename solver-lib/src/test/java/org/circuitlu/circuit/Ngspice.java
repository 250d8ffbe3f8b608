package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs ngspice on a netlist with one analysis, and reads its raw file. */
final class Ngspice {
    private Ngspice() {}

    /** Every vector by name, "time" among them. A complex one has its parts in turn. */
    static Map<String, double[]> run(String netlist, Path folder) throws IOException, InterruptedException {
        Path raw = folder.resolve("out.raw");
        Path log = folder.resolve("out.log");
        Files.writeString(folder.resolve("in.cir"), netlist);
        // Its threads spin while they wait, which is very slow on a busy machine.
        Files.writeString(folder.resolve(".spiceinit"), "set num_threads=1\nset filetype=binary\n");
        Process process = start(new ProcessBuilder("ngspice", "-b", "-r", "out.raw", "in.cir")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "ngspice did not finish");
        } finally {
            process.destroyForcibly();
        }
        assertTrue(process.exitValue() == 0 && Files.exists(raw), Files.readString(log, StandardCharsets.ISO_8859_1));
        return read(Files.readAllBytes(raw));
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException missing) {
            if (Boolean.parseBoolean(System.getenv("CI"))) {
                fail("ngspice is needed under CI: apt-get install ngspice", missing);
            }
            System.err.println("WARNING: ngspice is not on the PATH, so the comparison with it is SKIPPED.");
            return abort("ngspice is not installed");
        }
    }

    private static Map<String, double[]> read(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int data = text.indexOf("Binary:\n") + "Binary:\n".length();
        List<String> names = text.substring(0, data)
                .lines()
                .filter(line -> line.startsWith("\t"))
                .map(line -> line.split("\t")[2])
                .toList();
        ByteBuffer numbers = ByteBuffer.wrap(bytes, data, bytes.length - data).order(ByteOrder.nativeOrder());
        int width = text.substring(0, data).contains("Flags: complex") ? 2 : 1;
        int points = numbers.remaining() / Double.BYTES / names.size() / width;
        Map<String, double[]> vectors = new LinkedHashMap<>();
        names.forEach(name -> vectors.put(name, new double[width * points]));
        for (int point = 0; point < points; point++) {
            for (String name : names) {
                for (int part = 0; part < width; part++) {
                    vectors.get(name)[width * point + part] = numbers.getDouble();
                }
            }
        }
        return vectors;
    }
}
