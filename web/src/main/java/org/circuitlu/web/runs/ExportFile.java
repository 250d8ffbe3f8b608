package org.circuitlu.web.runs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Optional;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.matrices.MatrixCodec;
import org.circuitlu.web.matrices.MatrixContent;
import org.circuitlu.web.platform.Completeness;
import org.circuitlu.web.platform.ExportArchive;
import tools.jackson.core.JacksonException;

/** The matrices and reports in an export file of runs. */
record ExportFile(ExportArchive archive) {
    MatrixContent matrix(long id) {
        try (InputStream in =
                new BufferedInputStream(Files.newInputStream(archive.member(ExportManifest.matrixEntry(id))))) {
            return MatrixCodec.read(in);
        } catch (IOException e) {
            throw archive.damaged("matrix " + id + " is missing, altered, or from a newer CircuitLU");
        }
    }

    RunFolder folder(long runId) {
        return new RunFolder(archive.member(ExportManifest.runPrefix(runId)));
    }

    /** Empty for a run that ended without one. */
    Optional<RunReport> report(Run run) throws IOException {
        if (run.summary() == null) {
            return Optional.empty();
        }
        try {
            RunReport report =
                    folder(run.id()).report().orElseThrow(() -> archive.damaged("run " + run.id() + " has no report"));
            ExportArchive.checkVersion(
                    "The report of run " + run.id(), report.formatVersion(), RunReport.FORMAT_VERSION);
            if (!Completeness.holds(report)) {
                throw archive.damaged("the report of run " + run.id() + " lacks a field");
            }
            return Optional.of(report);
        } catch (JacksonException e) {
            throw archive.damaged("the report of run " + run.id() + " cannot be read");
        }
    }
}
