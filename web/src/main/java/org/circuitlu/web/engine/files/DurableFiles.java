package org.circuitlu.web.engine.files;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes files so that a crash leaves the old content or the new, never a part. Write the file first and commit the
 * row that names it second. Needs no Spring.
 */
public final class DurableFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    private DurableFiles() {}

    /** Produces a file's content. It may close the stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Makes or replaces {@code target}, and its folders. On failure nothing has changed. */
    public static void write(Path target, Content content) throws IOException {
        Path folder = folderOf(target);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path partial = folder.resolve(UUID.randomUUID() + ".partial");
        try {
            try (OutputStream out = new BufferedOutputStream(new FileOutputStream(partial.toFile()), BUFFER_BYTES)) {
                content.writeTo(out);
            }
            publish(partial, target);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Puts a finished file on the disk and renames it to {@code target}, which must be on the same disk. */
    public static void publish(Path finished, Path target) throws IOException {
        try (FileChannel channel = FileChannel.open(finished, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel channel = FileChannel.open(folderOf(target))) {
            channel.force(true);
        } catch (IOException ignored) {
            // Windows cannot open a folder, and needs no help to make a rename last.
        }
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
