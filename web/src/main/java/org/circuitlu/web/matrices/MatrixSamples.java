package org.circuitlu.web.matrices;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.engine.samples.SampleMatrices;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.matrices.MatrixSample.Showing;
import org.springframework.core.io.ClassPathResource;

/** The samples, each with the settings that make its point. */
final class MatrixSamples {
    private static final Map<String, Object> FAST = Map.of("preset", "fast");
    private static final Map<String, Object> PAPER = Map.of("preset", "paper");

    /** More lanes than this are too many for a first look. */
    private static final int MOST_THREADS = 4;

    /** A fresh JVM gets through this grid in seconds, and its lanes still have hundreds of levels. */
    private static final int TOURED_SIDE = 50;

    private MatrixSamples() {}

    static List<MatrixSample> all(Limits limits) {
        int cores = Runtime.getRuntime().availableProcessors();
        int threads = Math.min(limits.threads(), Math.max(2, Math.min(MOST_THREADS, cores)));
        // The paper draws two threads. Its rules for P0 are meant for millions of entries, so they are lowered.
        Map<String, Object> asInThePaper = Map.of(
                "preset",
                "paper",
                "ordering",
                "natural",
                "threads",
                Math.min(2, threads),
                "denseEntries",
                0,
                "denseShare",
                0.5,
                "solveSlices",
                2);
        // A tour is for looking, so it takes few samples of each time.
        Map<String, Object> forTheTour = Map.of("preset", "paper", "threads", threads, "denseEntries", 0, "repeats", 3);
        return List.of(
                file(
                        "paper-example",
                        "The paper's example",
                        "10 × 10, in natural order: the levels of the paper's figures.",
                        new Showing(List.of(asInThePaper), null, "#threads")),
                file(
                        "paper-example-repivot",
                        "The re-pivoting twin",
                        "The example with a tiny A(6,6), whose reused pivot fails its check.",
                        new Showing(List.of(asInThePaper), "paper-example", "?call=repivot#threads")),
                new MatrixSample(
                        "growth-matrix",
                        "Growth matrix",
                        "Every pivot passes its check, yet the paper's method is wrong. The fast preset recovers.",
                        new Showing(List.of(FAST, PAPER), null, ""),
                        SampleMatrices::growthMatrix),
                circuit(
                        SampleCircuit.RING_OSCILLATOR,
                        21,
                        "21 inverters and their supply rail, with every row named.",
                        FAST,
                        "#stages"),
                circuit(
                        SampleCircuit.CMOS_ADDER,
                        64,
                        "64 bits. Logic fills little, and is too light for threads to help.",
                        FAST,
                        ""),
                circuit(
                        SampleCircuit.SRAM_ARRAY,
                        32,
                        "32 × 32 cells. Word and bit lines make long rows for the ordering.",
                        FAST,
                        "#stages"),
                new MatrixSample(
                        "small-power-grid",
                        "Small power grid",
                        TOURED_SIDE + " × " + TOURED_SIDE + " nodes, with a tour of its pictures.",
                        new Showing(List.of(forTheTour), null, "?tour=1#threads"),
                        () -> SampleMatrices.operatingPoint(SampleCircuit.POWER_GRID, TOURED_SIDE)),
                circuit(
                        SampleCircuit.POWER_GRID,
                        140,
                        "140 × 140 nodes. Heavy fill, which the paper's method shares among threads.",
                        Map.of("preset", "paper", "threads", threads),
                        "#threads"));
    }

    private static MatrixSample file(String key, String title, String description, Showing showing) {
        return new MatrixSample(key, title, description, showing, () -> {
            try (InputStream in = new ClassPathResource("samples/matrices/" + key + ".mtx").getInputStream()) {
                return MatrixContent.of(MatrixFiles.read(in).matrix());
            }
        });
    }

    private static MatrixSample circuit(
            SampleCircuit circuit, int size, String description, Map<String, Object> options, String view) {
        return new MatrixSample(
                circuit.toString(),
                circuit.title,
                description,
                new Showing(List.of(options), null, view),
                () -> SampleMatrices.operatingPoint(circuit, size));
    }
}
