package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.ExportArchive;
import org.circuitlu.web.platform.Imported;
import org.circuitlu.web.platform.Limits;
import org.circuitlu.web.platform.Names;
import org.circuitlu.web.platform.Tags;
import org.circuitlu.web.runs.ExportManifest.ExportedMatrix;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.multipart.MultipartFile;

/** Adds the runs and matrices of an export file that are not here yet. A faulty file adds nothing. */
@Component
final class RunImport {
    private final RunStore runs;
    private final MatrixStore matrices;
    private final DataFolder data;
    private final Limits limits;
    private final TransactionTemplate transaction;

    RunImport(RunStore runs, MatrixStore matrices, DataFolder data, Limits limits, TransactionTemplate transaction) {
        this.runs = runs;
        this.matrices = matrices;
        this.data = data;
        this.limits = limits;
        this.transaction = transaction;
    }

    /** One file at a time, so that a file that is sent twice at once still adds its runs once. */
    synchronized Imported add(MultipartFile upload) throws IOException {
        try (ExportArchive archive = ExportArchive.unpack(upload, ExportManifest.FORMAT, data, limits)) {
            ExportFile file = new ExportFile(archive);
            ExportManifest manifest = archive.manifest(ExportManifest.class);
            check(file, manifest);
            Map<Long, Long> matrixIds = new HashMap<>();
            manifest.matrices().forEach(matrix -> matrixIds.put(matrix.id(), findOrAdd(file, matrix)));
            return Objects.requireNonNull(transaction.execute(status -> addRuns(file, manifest, matrixIds)));
        }
    }

    private static void check(ExportFile file, ExportManifest manifest) throws IOException {
        Map<Long, List<Integer>> sizes = new HashMap<>();
        for (ExportedMatrix exported : manifest.matrices()) {
            SparseMatrix matrix = file.matrix(exported.id()).matrix();
            sizes.put(exported.id(), List.of(matrix.rows(), matrix.entries()));
        }
        Set<Long> seen = new HashSet<>();
        for (Run run : manifest.runs()) {
            Names.checked(run.name());
            Tags.checked(run.tags());
            List<Integer> size = sizes.get(run.matrixId());
            Optional<RunReport> report = file.report(run);
            boolean fits = report.map(RunReport::matrix)
                    .map(matrix -> List.of(matrix.rows(), matrix.entries()).equals(size))
                    .orElse(size != null && run.status() != RunStatus.DONE);
            if (!fits || !run.status().ended() || !seen.add(run.id())) {
                throw file.archive().damaged("run " + run.id() + " does not agree with the rest of it");
            }
        }
    }

    private long findOrAdd(ExportFile file, ExportedMatrix matrix) {
        return matrices.findByContentHash(matrix.contentHash())
                .map(StoredMatrix::id)
                .orElseGet(() ->
                        matrices.add(matrix.name(), matrix.origin(), file.matrix(matrix.id()), matrix.importNotes()));
    }

    private Imported addRuns(ExportFile file, ExportManifest manifest, Map<Long, Long> matrixIds) {
        List<Long> alreadyStored = new ArrayList<>();
        List<Run> missing = new ArrayList<>();
        for (Run run : manifest.runs()) {
            runs.findSame(run, Objects.requireNonNull(matrixIds.get(run.matrixId())))
                    .ifPresentOrElse(alreadyStored::add, () -> missing.add(run));
        }
        List<Long> ids = new ArrayList<>();
        try {
            for (Run run : missing) {
                ids.add(addRun(file, run, matrixIds));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Imported(ids, alreadyStored);
    }

    private long addRun(ExportFile file, Run run, Map<Long, Long> matrixIds) throws IOException {
        Optional<RunReport> report = file.report(run);
        long id = runs.table().nextId();
        Path unpacked = file.folder(run.id()).path();
        if (Files.exists(unpacked)) {
            Files.move(unpacked, runs.folder(id).path(), StandardCopyOption.ATOMIC_MOVE);
        }
        Run here = new Run(
                id,
                Names.checked(run.name()),
                Tags.checked(run.tags()),
                report.isPresent() ? RunStatus.RUNNING : run.status(),
                run.error(),
                run.interrupted(),
                true,
                Objects.requireNonNull(matrixIds.get(run.matrixId())),
                run.matrixName(),
                run.options(),
                run.sequence().stream()
                        .filter(matrixIds::containsKey)
                        .map(matrixIds::get)
                        .toList(),
                run.ownRightHandSide(),
                run.createdAt(),
                null);
        runs.insert(here);
        report.ifPresent(finished -> runs.finish(id, finished));
        return id;
    }
}
