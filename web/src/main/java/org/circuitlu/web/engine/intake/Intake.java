package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.circuitlu.io.FileReading;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.VectorFile;

/**
 * Reads what a user gives, recognised by content: any matrix format, inside any mix of gzip, bzip2, xz, zip and tar.
 *
 * <p>A fault of the file is a {@link MatrixFormatException} whose message can be shown as it is; any other
 * {@link IOException} is the machine's. Streams are left open. Safe to share between threads.
 */
public final class Intake {
    private final IntakeLimits limits;

    /** An intake that holds every file to these limits. */
    public Intake(IntakeLimits limits) {
        this.limits = limits;
    }

    /** The matrix in a file, with the right-hand sides that came with it. */
    public MatrixFile readMatrix(Path file) throws IOException {
        return readMatrix(file, "");
    }

    /** The reading is a {@link FileReading#name()}, or empty to let the content decide. */
    public MatrixFile readMatrix(Path file, String reading) throws IOException {
        try (InputStream in = open(file)) {
            return readMatrix(in, nameOf(file), reading);
        }
    }

    /** The matrix in a stream, with the right-hand sides that came with it; the name is for messages. */
    public MatrixFile readMatrix(InputStream in, String name) throws IOException {
        return readMatrix(in, name, "");
    }

    /** As {@link #readMatrix(Path, String)}, from a stream. */
    public MatrixFile readMatrix(InputStream in, String name, String reading) throws IOException {
        try (Unpacker unpacker = new Unpacker(limits)) {
            return named(name, () -> {
                MatrixFile file = new FileReaders(unpacker, limits).readMatrix(unpacker.open(in, name), reading);
                requireUsed(reading, file.readings());
                return file;
            });
        }
    }

    /** The right-hand sides in a file, for a matrix with this many rows. */
    public VectorFile readRightHandSides(Path file, int rows, String reading) throws IOException {
        try (InputStream in = open(file)) {
            return readRightHandSides(in, nameOf(file), rows, reading);
        }
    }

    /** The right-hand sides in a stream, for a matrix with this many rows; the name is for messages. */
    public VectorFile readRightHandSides(InputStream in, String name, int rows, String reading) throws IOException {
        try (Unpacker unpacker = new Unpacker(limits)) {
            return named(name, () -> {
                VectorFile file = new FileReaders(unpacker, limits).readVectors(unpacker.open(in, name), rows, reading);
                requireUsed(reading, file.readings());
                return file;
            });
        }
    }

    /** A file of any kind, or the members of an archive, decompressed. */
    public UnpackedFiles unpack(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return unpack(in, nameOf(file));
        }
    }

    /** A stream of any kind, or the members of an archive, decompressed. A lone file gets this name. */
    public UnpackedFiles unpack(InputStream in, String name) throws IOException {
        Unpacker unpacker = new Unpacker(limits);
        try {
            return named(name, () -> unpacker.store(unpacker.open(in, name)));
        } catch (IOException | RuntimeException e) {
            unpacker.close();
            throw e;
        }
    }

    private static void requireUsed(String reading, List<FileReading> taken) throws MatrixFormatException {
        if (!reading.isEmpty() && taken.isEmpty()) {
            throw Faults.unsupported(
                    "The file says what it is, so it has no reading \"" + Faults.shown(reading) + "\".",
                    "Leave the reading out.");
        }
    }

    private static <T> T named(String name, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (MatrixFormatException e) {
            throw e.inFile(Faults.shown(name));
        } catch (OutOfMemoryError e) {
            // Only this call's own large arrays were being allocated, and they are unreachable now.
            throw Faults.outOfHeap(Runtime.getRuntime().maxMemory()).inFile(Faults.shown(name));
        }
    }

    private static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw Faults.unsupported("This is a folder.", "Name a file in it.").inFile(nameOf(file));
        }
        return Files.newInputStream(file);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private interface Step<T> {
        T run() throws IOException;
    }
}
