package org.circuitlu.web.runs;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.circuitlu.web.experiment.ReportJson;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.matrices.MatrixCodec;
import org.circuitlu.web.matrices.MatrixContent;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.DurableFiles;
import org.circuitlu.web.platform.TooLargeException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** An export file, unpacked into a folder. Nothing in it is trusted: every fault is a refusal that names it. */
record ExportFile(Path root) {
    /** The only names that are unpacked, so that none can lead out of the folder. */
    private static final Pattern MEMBER =
            Pattern.compile("manifest\\.json|matrices/\\d{1,18}|runs/\\d{1,18}/[a-z-]{1,60}(\\.[a-z]{1,20}){1,2}");

    private static final int BUFFER_BYTES = 1 << 16;

    static ExportFile unpack(Path archive, Path root, long mostBytes) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            List<? extends ZipEntry> members = Collections.list(zip.entries()).stream()
                    .filter(entry -> MEMBER.matcher(entry.getName()).matches())
                    .toList();
            if (members.stream().mapToDouble(entry -> Math.abs(entry.getSize())).sum() > mostBytes) {
                throw new TooLargeException("The file unpacks to more than the limit of " + (mostBytes >> 20)
                        + " MB. Export fewer runs at a time, or raise circuitlu.limits.unpacked-size.");
            }
            for (ZipEntry member : members) {
                DurableFiles.write(root.resolve(member.getName()), out -> copy(zip, member, out));
            }
            return new ExportFile(root);
        } catch (ZipException | EOFException e) {
            throw new BadRequestException("This is not a file of exported runs, or it is damaged: " + e.getMessage());
        }
    }

    static BadRequestException damaged(String how) {
        return new BadRequestException("The file of exported runs is damaged: " + how + ".");
    }

    ExportManifest manifest() throws IOException {
        Path file = root.resolve(ExportManifest.FILE);
        JsonNode head = Files.exists(file) ? json(file, JsonNode.class) : null;
        if (head == null || !ExportManifest.FORMAT.equals(head.path("format").asString(""))) {
            throw new BadRequestException("This is not a file of exported runs. To add a matrix, upload it instead.");
        }
        checkVersion("The file", head.path("formatVersion").asInt(0), ExportManifest.VERSION);
        ExportManifest manifest = json(file, ExportManifest.class);
        if (!Completeness.holds(manifest)) {
            throw damaged("its manifest lacks a field");
        }
        return manifest;
    }

    MatrixContent matrix(long id) {
        try (InputStream in =
                new BufferedInputStream(Files.newInputStream(root.resolve(ExportManifest.matrixEntry(id))))) {
            return MatrixCodec.read(in);
        } catch (IOException e) {
            throw damaged("matrix " + id + " is missing, altered, or from a newer CircuitLU");
        }
    }

    RunFolder folder(long runId) {
        return new RunFolder(root.resolve(ExportManifest.runPrefix(runId)));
    }

    /** Empty for a run that ended without one. */
    Optional<RunReport> report(Run run) throws IOException {
        if (run.summary() == null) {
            return Optional.empty();
        }
        try {
            RunReport report =
                    folder(run.id()).report().orElseThrow(() -> damaged("run " + run.id() + " has no report"));
            checkVersion("The report of run " + run.id(), report.formatVersion(), RunReport.FORMAT_VERSION);
            if (!Completeness.holds(report)) {
                throw damaged("the report of run " + run.id() + " lacks a field");
            }
            return Optional.of(report);
        } catch (JacksonException e) {
            throw damaged("the report of run " + run.id() + " cannot be read");
        }
    }

    private static void checkVersion(String what, int version, int known) {
        if (version != known) {
            throw new BadRequestException(what + " has format version " + version
                    + ", but this CircuitLU reads version " + known + ". Import it with a newer release.");
        }
    }

    private static <T> T json(Path file, Class<T> type) throws IOException {
        try {
            return Objects.requireNonNull(ReportJson.read(Files.newInputStream(file), type));
        } catch (JacksonException e) {
            throw damaged("its manifest cannot be read");
        }
    }

    /** ZipFile checks neither the size that an entry claims nor its checksum. */
    private static void copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[BUFFER_BYTES];
        long left = entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
            for (int read = in.read(buffer); read >= 0 && left >= 0; read = in.read(buffer)) {
                checksum.update(buffer, 0, read);
                out.write(buffer, 0, read);
                left -= read;
            }
        }
        if (left != 0 || checksum.getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName() + " fails its checksum.");
        }
    }
}
