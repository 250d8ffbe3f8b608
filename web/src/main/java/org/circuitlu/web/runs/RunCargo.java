package org.circuitlu.web.runs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.ground.exports.Completeness;
import org.circuitlu.web.ground.exports.ExportArchive;
import org.circuitlu.web.ground.exports.ExportFormat;
import org.circuitlu.web.ground.jobs.JobCargo;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.matrices.MatrixCodec;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;

/** An export file of runs also holds their matrices, as {@code matrices/ID}. */
@Component
final class RunCargo implements JobCargo<Run> {
    private static final ExportFormat FORMAT = new ExportFormat(
            "runs", 1, Pattern.compile("matrices/\\d{1,18}|runs/\\d{1,18}/[a-z-]{1,60}(\\.[a-z]{1,20}){1,2}"));
    private static final String MATRICES = "matrices";
    private static final String SAME_MATRIX =
            "matrix_id IN (SELECT id FROM matrix WHERE content_hash = (SELECT content_hash FROM matrix WHERE id = ?))";

    record ExportedMatrix(long id, String name, String origin, List<String> importNotes, String contentHash) {}

    private final RunStore runs;
    private final MatrixStore matrices;

    RunCargo(RunStore runs, MatrixStore matrices) {
        this.runs = runs;
        this.matrices = matrices;
    }

    @Override
    public ExportFormat format() {
        return FORMAT;
    }

    @Override
    public ExportFormat.Members pack(List<Run> chosen, Map<String, Object> manifest) {
        // A matrix of a sequence may have been deleted since; the report keeps its step.
        List<ExportedMatrix> needed = chosen.stream()
                .flatMap(run -> Stream.concat(Stream.of(run.matrixId()), run.sequence().stream()))
                .distinct()
                .flatMap(id -> matrices.find(id).stream())
                .map(one ->
                        new ExportedMatrix(one.id(), one.name(), one.origin(), one.importNotes(), one.contentHash()))
                .toList();
        manifest.put(MATRICES, needed);
        return zip -> {
            for (ExportedMatrix matrix : needed) {
                zip.putNextEntry(new ZipEntry(MATRICES + "/" + matrix.id()));
                MatrixCodec.write(matrices.load(matrix.id()), zip);
            }
        };
    }

    @Override
    public List<Arrival> unpack(List<Run> exported, ExportArchive archive) throws IOException {
        List<ExportedMatrix> needed = archive.listed(MATRICES, ExportedMatrix.class);
        Map<Long, List<Integer>> sizes = new HashMap<>();
        for (ExportedMatrix one : needed) {
            SparseMatrix matrix = matrix(archive, one.id()).matrix();
            sizes.put(one.id(), List.of(matrix.rows(), matrix.entries()));
        }
        Map<Long, JobStore.Ending> endings = new HashMap<>();
        for (Run run : exported) {
            List<Integer> size = sizes.get(run.matrixId());
            Optional<RunReport> report =
                    run.summary() == null ? Optional.empty() : Optional.of(report(archive, run.id()));
            boolean fits = report.map(RunReport::matrix)
                    .map(matrix -> List.of(matrix.rows(), matrix.entries()).equals(size))
                    .orElse(size != null && run.status() != JobStatus.DONE);
            if (!fits) {
                throw archive.disagrees("run", run.id());
            }
            report.ifPresent(whole -> endings.put(run.id(), RunStore.ending(whole)));
        }
        Map<Long, Long> idsHere = new HashMap<>();
        needed.forEach(matrix -> idsHere.put(matrix.id(), findOrAdd(archive, matrix)));
        return exported.stream()
                .map(run -> arrival(run, idsHere, endings.get(run.id())))
                .toList();
    }

    private Arrival arrival(Run run, Map<Long, Long> idsHere, JobStore.@Nullable Ending ending) {
        long matrixId = Objects.requireNonNull(idsHere.get(run.matrixId()));
        List<Long> sequence = run.sequence().stream()
                .filter(idsHere::containsKey)
                .map(idsHere::get)
                .toList();
        Columns row = JobStore.row(run.name(), run.tags(), run.options());
        return new Arrival(
                runs.findSame(run, SAME_MATRIX, matrixId),
                RunStore.withInput(row, matrixId, sequence, run.ownRightHandSide()),
                ending);
    }

    private long findOrAdd(ExportArchive archive, ExportedMatrix matrix) {
        return matrices.findByContentHash(matrix.contentHash())
                .map(StoredMatrix::id)
                .orElseGet(() -> matrices.add(
                        matrix.name(), matrix.origin(), matrix(archive, matrix.id()), matrix.importNotes()));
    }

    private static MatrixContent matrix(ExportArchive archive, long id) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(archive.member(MATRICES + "/" + id)))) {
            return MatrixCodec.read(in);
        } catch (IOException e) {
            throw archive.damaged("matrix " + id + " is missing, altered, or from a newer CircuitLU");
        }
    }

    private static RunReport report(ExportArchive archive, long id) throws IOException {
        try {
            RunReport report = new RunFolder(archive.folderOf(id))
                    .report()
                    .orElseThrow(() -> archive.damaged("run " + id + " has no report"));
            ExportArchive.checkVersion("The report of run " + id, report.formatVersion(), RunReport.FORMAT_VERSION);
            if (!Completeness.holds(report)) {
                throw archive.damaged("the report of run " + id + " lacks a field");
            }
            return report;
        } catch (JacksonException e) {
            throw archive.damaged("the report of run " + id + " cannot be read");
        }
    }
}
