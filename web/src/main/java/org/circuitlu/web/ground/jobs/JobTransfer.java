package org.circuitlu.web.ground.jobs;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.exports.ExportArchive;
import org.circuitlu.web.ground.exports.ExportFormat;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.storage.DataFolder;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Tags;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * Carries jobs from one workbench to another. The export file's manifest lists them under the kind's plural, and each
 * one's files are under {@code PLURAL/ID/}, by the ids of the workbench that wrote it.
 */
@Component
public final class JobTransfer {
    /** The jobs of an export file, by their ids in this workbench. */
    record Imported(
            @Schema(description = "Those that were added") List<Long> ids,

            @Schema(description = "Those that were here before, and stay as they are")
            List<Long> alreadyStored) {}

    private final DataFolder data;
    private final Limits limits;
    private final TransactionTemplate transaction;

    JobTransfer(DataFolder data, Limits limits, TransactionTemplate transaction) {
        this.data = data;
        this.limits = limits;
        this.transaction = transaction;
    }

    /** Finds all that is to be written, so that a refusal comes before the first byte. */
    <J extends StoredJob> ResponseEntity<StreamingResponseBody> export(
            JobStore<J> store, JobCargo<J> cargo, List<Long> ids) {
        String plural = store.kind().plural();
        List<J> jobs =
                ids.stream().filter(Objects::nonNull).distinct().map(store::get).toList();
        if (jobs.isEmpty()) {
            throw new BadRequestException("Name the " + plural + " to export, as in ?" + plural + "=1,2,3.");
        }
        for (J job : jobs) {
            if (!job.status().ended()) {
                throw new ConflictException(StringUtils.capitalize(store.kind().noun()) + " " + job.id() + " is still "
                        + job.status() + ", so it cannot be exported yet.");
            }
        }
        Map<String, Object> manifest = cargo.format().newManifest();
        ExportFormat.Members needed = cargo.pack(jobs, manifest);
        manifest.put(plural, jobs);
        return cargo.format().download(jobs.stream().map(StoredJob::name).toList(), manifest, zip -> {
            needed.addTo(zip);
            for (J job : jobs) {
                for (Path file : store.files(job.id())) {
                    zip.putNextEntry(new ZipEntry(cargo.format().folderOf(job.id()) + file.getFileName()));
                    Files.copy(file, zip);
                }
            }
        });
    }

    /**
     * Adds the jobs that are not here yet; a faulty file adds nothing. One file at a time, so that a file that is sent
     * twice at once still adds its jobs once.
     */
    synchronized <J extends StoredJob> Imported add(JobStore<J> store, JobCargo<J> cargo, MultipartFile upload)
            throws IOException {
        try (ExportArchive archive = ExportArchive.unpack(upload, cargo.format(), data, limits)) {
            List<J> jobs = archive.listed(store.kind().plural(), store.kind().type());
            Set<Long> seen = new HashSet<>();
            for (J job : jobs) {
                Names.checked(job.name());
                Tags.checked(job.tags());
                if (!job.status().ended() || !seen.add(job.id())) {
                    throw archive.disagrees(store.kind().noun(), job.id());
                }
            }
            List<JobCargo.Arrival> arrivals = cargo.unpack(jobs, archive);
            return Objects.requireNonNull(transaction.execute(status -> adopt(store, jobs, arrivals, archive)));
        }
    }

    private static <J extends StoredJob> Imported adopt(
            JobStore<J> store, List<J> jobs, List<JobCargo.Arrival> arrivals, ExportArchive archive) {
        Imported imported = new Imported(new ArrayList<>(), new ArrayList<>());
        try {
            for (int place = 0; place < jobs.size(); place++) {
                J job = jobs.get(place);
                JobCargo.Arrival arrival = arrivals.get(place);
                if (arrival.stored().isPresent()) {
                    imported.alreadyStored.add(arrival.stored().get());
                } else {
                    imported.ids.add(store.adopt(job, arrival.row(), arrival.ending(), archive.folderOf(job.id())));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            imported.ids.forEach(store::deleteFolder);
            throw e;
        }
        return imported;
    }
}
