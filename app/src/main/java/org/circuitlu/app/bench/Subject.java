package org.circuitlu.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.engine.samples.SampleMatrices;

/**
 * A matrix to time, which is read or made only when its turn comes.
 *
 * @param name what the table calls it
 * @param source where it comes from
 */
record Subject(String name, Source source) {
    interface Source {
        SparseMatrix load() throws IOException;
    }

    /** These files, and the files directly in these folders. */
    static List<Subject> read(List<Path> paths, Intake intake) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                try (Stream<Path> listed = Files.list(path)) {
                    listed.filter(Files::isRegularFile).sorted().forEach(files::add);
                }
            } else {
                // Fails now, and not after minutes of timing, if the file is not there.
                Files.size(path);
                files.add(path);
            }
        }
        return files.stream()
                .map(file -> new Subject(
                        String.valueOf(file.getFileName()).replaceFirst("(\\.mtx)?(\\.gz)?$", ""),
                        () -> intake.readMatrix(file).matrix()))
                .toList();
    }

    /** The last Newton iterations of the sample circuits' operating points, from tiny to heavy. */
    static List<Subject> generated() {
        return List.of(
                generate(SampleCircuit.RC_LADDER, 8),
                generate(SampleCircuit.RING_OSCILLATOR, 47),
                generate(SampleCircuit.RING_OSCILLATOR, 147),
                generate(SampleCircuit.CMOS_ADDER, 500),
                generate(SampleCircuit.SRAM_ARRAY, 64),
                generate(SampleCircuit.POWER_GRID, 100),
                generate(SampleCircuit.POWER_GRID, 300));
    }

    private static Subject generate(SampleCircuit circuit, int size) {
        return new Subject(
                "synthetic " + circuit + "-" + size,
                () -> SampleMatrices.operatingPoint(circuit, size).matrix().canonical());
    }
}
