package org.circuitlu.web.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.matrices.MatrixCodec;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.ConflictException;
import org.circuitlu.web.runs.ExportManifest.ExportedMatrix;
import org.springframework.stereotype.Component;

/** Writes runs, with their matrices and pictures, to one file. */
@Component
final class RunExport {
    private final RunStore runs;
    private final MatrixStore matrices;

    RunExport(RunStore runs, MatrixStore matrices) {
        this.runs = runs;
        this.matrices = matrices;
    }

    /** Finds all that is to be written, so that a refusal comes before the first byte. */
    ExportManifest plan(List<Long> ids) {
        if (ids.isEmpty()) {
            throw new BadRequestException("Name the runs to export, as in ?runs=1,2,3.");
        }
        List<Run> chosen = ids.stream().distinct().map(runs::get).toList();
        for (Run run : chosen) {
            if (!run.status().ended()) {
                throw new ConflictException(
                        "Run " + run.id() + " is still " + run.status() + ", so it cannot be exported yet.");
            }
        }
        // A matrix of a sequence may have been deleted since; the report keeps its step.
        List<ExportedMatrix> needed = chosen.stream()
                .flatMap(run -> Stream.concat(Stream.of(run.matrixId()), run.sequence().stream()))
                .distinct()
                .flatMap(id -> matrices.find(id).stream())
                .map(one ->
                        new ExportedMatrix(one.id(), one.name(), one.origin(), one.importNotes(), one.contentHash()))
                .toList();
        return new ExportManifest(ExportManifest.FORMAT.name(), ExportManifest.FORMAT.version(), needed, chosen);
    }

    void write(ExportManifest manifest, ZipOutputStream zip) throws IOException {
        for (ExportedMatrix matrix : manifest.matrices()) {
            zip.putNextEntry(new ZipEntry(ExportManifest.matrixEntry(matrix.id())));
            MatrixCodec.write(matrices.load(matrix.id()), zip);
        }
        for (Run run : manifest.runs()) {
            for (Path file : runs.folder(run.id()).files()) {
                zip.putNextEntry(new ZipEntry(ExportManifest.runPrefix(run.id()) + file.getFileName()));
                Files.copy(file, zip);
            }
        }
    }
}
