package org.circuitlu.web.simulations;

import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.web.platform.Sha256;

/** The files of one simulation. Its results count only once its row has a report. */
record SimulationFolder(Path path) {
    Path netlist() {
        return path.resolve("netlist");
    }

    Path signals() {
        return path.resolve("signals.bin");
    }

    Path iterations() {
        return path.resolve("iterations.bin");
    }

    String netlistHash() {
        return Sha256.of(out -> Files.copy(netlist(), out));
    }
}
