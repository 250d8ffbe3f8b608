package org.circuitlu.web.engine.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.web.engine.files.Sha256;

/** The files of one simulation. Its results count only once its row has a report. */
public record SimulationFolder(Path path) {
    public static final String INPUT_FILE = "netlist";

    public Path netlist() {
        return path.resolve(INPUT_FILE);
    }

    /** Those of a sweep, counted from 1; 0 stands for the operating point and the transient. */
    public Path signals(int sweep) {
        return path.resolve(sweep == 0 ? "signals.bin" : "sweep-" + sweep + ".bin");
    }

    public Path iterations() {
        return path.resolve("iterations.bin");
    }

    public String netlistHash() {
        return Sha256.of(out -> Files.copy(netlist(), out));
    }
}
