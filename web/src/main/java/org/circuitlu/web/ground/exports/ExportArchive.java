package org.circuitlu.web.ground.exports;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.ground.storage.DataFolder;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An uploaded export file, unpacked into a folder that closing removes. Nothing in it is trusted: every fault is a
 * refusal that names it.
 */
public final class ExportArchive implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ExportFormat format;
    private final Path work;

    private ExportArchive(ExportFormat format, Path work) {
        this.format = format;
        this.work = work;
    }

    public static ExportArchive unpack(MultipartFile upload, ExportFormat format, DataFolder data, Limits limits)
            throws IOException {
        ExportArchive archive = new ExportArchive(format, Files.createTempDirectory(data.scratch(), "import"));
        try {
            archive.fill(upload, limits.unpackedSize().toBytes());
            return archive;
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    /** Where a member is, if the archive has it. It is on the data folder's disk, and may be moved away. */
    public Path member(String name) {
        return work.resolve("unpacked").resolve(name);
    }

    public Path folderOf(long id) {
        return member(format.folderOf(id));
    }

    /** A list in the manifest, whose items have every field that their type requires. */
    public <T> List<T> listed(String field, Class<T> type) {
        Path file = member(ExportFormat.MANIFEST);
        try {
            JsonNode json = Files.exists(file) ? JsonMapper.shared().readTree(file) : null;
            if (json == null || !format.name().equals(json.path("format").asString(""))) {
                throw new BadRequestException("This is not a file of exported " + format.contents() + ".");
            }
            checkVersion("The file", json.path("formatVersion").asInt(0), format.version());
            JavaType listType = JsonMapper.shared().getTypeFactory().constructCollectionType(List.class, type);
            List<T> items = JsonMapper.shared().treeToValue(json.get(field), listType);
            if (!Completeness.holds(items)) {
                throw damaged("its manifest lacks a field");
            }
            return items;
        } catch (JacksonException e) {
            throw damaged("its manifest cannot be read");
        }
    }

    public BadRequestException damaged(String how) {
        return new BadRequestException("The file of exported " + format.contents() + " is damaged: " + how + ".");
    }

    public BadRequestException disagrees(String noun, long id) {
        return damaged(noun + " " + id + " does not agree with the rest of it");
    }

    /** Refuses a part of the file whose format this release does not know. */
    public static void checkVersion(String what, int version, int known) {
        if (version != known) {
            throw new BadRequestException(what + " has format version " + version
                    + ", but this CircuitLU reads version " + known + ". Import it with a newer release.");
        }
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(work);
    }

    private void fill(MultipartFile upload, long mostBytes) throws IOException {
        Path packed = work.resolve("archive.zip");
        upload.transferTo(packed);
        try (ZipFile zip = new ZipFile(packed.toFile())) {
            List<? extends ZipEntry> members = Collections.list(zip.entries()).stream()
                    .filter(entry -> format.has(entry.getName()))
                    .toList();
            if (members.stream().mapToDouble(entry -> Math.abs(entry.getSize())).sum() > mostBytes) {
                throw new TooLargeException("The file unpacks to more than the limit of " + (mostBytes >> 20)
                        + " MB. Export fewer " + format.contents()
                        + " at a time, or raise circuitlu.limits.unpacked-size.");
            }
            for (ZipEntry entry : members) {
                DurableFiles.write(member(entry.getName()), out -> copy(zip, entry, out));
            }
        } catch (ZipException | EOFException e) {
            throw new BadRequestException(
                    "This is not a file of exported " + format.contents() + ", or it is damaged: " + e.getMessage());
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
