package org.circuitlu.app;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.circuitlu.web.engine.files.DurableFiles;
import org.jspecify.annotations.Nullable;

/** The file that a command's --out names. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses, before the work is done, a place that cannot be written or that is one of the inputs. */
    static void check(@Nullable Path target, @Nullable Path... inputs) throws IOException {
        if (target == null) {
            return;
        }
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new IllegalArgumentException(target + " is a folder, but --out needs a file's name.");
        }
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        if (!Files.isWritable(Files.exists(target) ? target : folder)) {
            throw new AccessDeniedException(target.toString());
        }
        for (Path input : inputs) {
            if (input != null && Files.isRegularFile(target) && Files.isSameFile(target, input)) {
                throw new IllegalArgumentException("--out would overwrite the input " + input + ".");
            }
        }
    }

    /** Replaces an ordinary file whole or not at all. A link, pipe or device is written through, never replaced. */
    static void write(Path target, DurableFiles.Content content) throws IOException {
        if (Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
                || Files.notExists(target, LinkOption.NOFOLLOW_LINKS)) {
            DurableFiles.write(target, content);
            return;
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            content.writeTo(out);
        }
    }
}
