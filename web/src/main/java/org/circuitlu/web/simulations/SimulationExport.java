package org.circuitlu.web.simulations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.ConflictException;
import org.circuitlu.web.platform.ExportFormat;

/**
 * The table of contents of an export file. Beside it are each simulation's files under {@code simulations/ID/}, by the
 * ids of the workbench that wrote it.
 */
record SimulationExport(String format, int formatVersion, List<Simulation> simulations) {
    static final ExportFormat FORMAT = new ExportFormat(
            "simulations", 1, Pattern.compile("simulations/\\d{1,18}/(netlist|signals\\.bin|iterations\\.bin)"));

    /** Finds all that is to be written, so that a refusal comes before the first byte. */
    static SimulationExport of(List<Long> ids, SimulationStore store) {
        List<Simulation> chosen =
                ids.stream().filter(Objects::nonNull).distinct().map(store::get).toList();
        if (chosen.isEmpty()) {
            throw new BadRequestException("Name the simulations to export, as in ?simulations=1,2,3.");
        }
        for (Simulation one : chosen) {
            if (!one.status().ended()) {
                throw new ConflictException(
                        "Simulation " + one.id() + " is still " + one.status() + ", so it cannot be exported yet.");
            }
        }
        return new SimulationExport(FORMAT.name(), FORMAT.version(), chosen);
    }

    static String prefix(long id) {
        return "simulations/" + id + "/";
    }

    void addFiles(SimulationStore store, ZipOutputStream zip) throws IOException {
        for (Simulation simulation : simulations) {
            SimulationFolder folder = store.folder(simulation.id());
            List<Path> files = simulation.report() == null
                    ? List.of(folder.netlist())
                    : List.of(folder.netlist(), folder.signals(), folder.iterations());
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(prefix(simulation.id()) + file.getFileName()));
                Files.copy(file, zip);
            }
        }
    }
}
