package org.circuitlu.web.ground.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitlu.web.engine.settings.StartupException;
import org.springframework.util.FileSystemUtils;

/** The folder that holds everything stored. One process has it at a time, by a lock that dies with the process. */
public final class DataFolder implements AutoCloseable {
    // Not "tmp": it is emptied at every start, and the user may have named a folder that already has one.
    private static final String SCRATCH = "circuitlu-scratch";

    private static final List<String> FEATURES = List.of("matrices", "runs", "simulations");

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    public static DataFolder claim(Path path) {
        Path root = path.toAbsolutePath().normalize();
        if (root.toString().contains(";")) {
            throw unusable(root, "the database cannot have a semicolon in its path");
        }
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            FileChannel lock = FileChannel.open(
                    root.resolve("circuitlu.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new StartupException("Another CircuitLU is using the data folder " + root
                        + ". Use that one, stop it, or choose another folder with --circuitlu.data-dir=DIR.");
            }
            FileSystemUtils.deleteRecursively(root.resolve(SCRATCH));
            return new DataFolder(root, lock);
        } catch (FileAlreadyExistsException e) {
            throw unusable(root, "it is a file");
        } catch (AccessDeniedException e) {
            throw unusable(root, "permission denied");
        } catch (IOException e) {
            throw unusable(root, String.valueOf(e.getMessage()));
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static StartupException unusable(Path root, String reason) {
        return new StartupException("Cannot use " + root + " as the data folder: " + reason
                + ". Choose another with --circuitlu.data-dir=DIR.");
    }

    /**
     * Refuses a folder that is to get a new database but has the features' folders already. They are someone else's, or
     * their database is lost, and the features would delete their content as left over.
     */
    void requireUnused() throws IOException {
        for (String name : FEATURES) {
            if (Files.isDirectory(root.resolve(name))) {
                try (Stream<Path> content = Files.list(root.resolve(name))) {
                    if (content.findAny().isPresent()) {
                        throw unusable(root, "it has files under " + name + ", but no database that knows them");
                    }
                }
            }
        }
    }

    /** The folder itself, as an absolute path. */
    public Path root() {
        return root;
    }

    /** A feature's own folder, made if it is missing. */
    public Path folder(String name) {
        try {
            return Files.createDirectories(root.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Removes each folder of a feature that is named after an id with no row. A kill can leave one behind. */
    public void removeOrphans(String name, Set<Long> ids) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(folder(name))) {
            for (Path folder : folders) {
                String id = String.valueOf(folder.getFileName());
                if (id.matches("\\d{1,18}") && !ids.contains(Long.valueOf(id))) {
                    FileSystemUtils.deleteRecursively(folder);
                }
            }
        }
    }

    /** A folder for work in progress, on the same disk as the rest and emptied at every start. */
    public Path scratch() {
        return folder(SCRATCH);
    }

    long freeBytes() throws IOException {
        return Files.getFileStore(root).getUsableSpace();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
