package org.circuitlu.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads Matrix Market, Harwell-Boeing, Rutherford-Boeing, Sparse 1.x dumps, Octave's text, what PETSc, NumPy and Julia
 * print, and tables as text or CSV. Format, encoding and gzip compression are recognised by content. Every
 * decimal becomes the nearest double.
 *
 * <p>A fault of the content is a {@link MatrixFormatException}; any other {@link IOException} comes from the stream.
 * Streams are read to their end and left open.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** Reads a matrix within the default limits. */
    public static MatrixFile read(Path file) throws IOException {
        return read(file, ReadLimits.defaults());
    }

    /** Reads a matrix. */
    public static MatrixFile read(Path file, ReadLimits limits) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, limits);
        } catch (MatrixFormatException e) {
            throw e.inFile(String.valueOf(file.getFileName()));
        }
    }

    /** Reads a matrix within the default limits. */
    public static MatrixFile read(InputStream in) throws IOException {
        return read(in, ReadLimits.defaults());
    }

    /** Reads a matrix. */
    public static MatrixFile read(InputStream in, ReadLimits limits) throws IOException {
        return read(in, limits, "");
    }

    /**
     * Reads a matrix in a chosen way.
     *
     * @param reading a {@link FileReading#name()}, or empty to let the content decide; a format that leaves no choice
     *     ignores it
     */
    public static MatrixFile read(InputStream in, ReadLimits limits, String reading) throws IOException {
        return parse(in, limits, reading, source -> TextFormat.recognize(source).readMatrix(source));
    }

    /**
     * Reads vectors of a given length: a Matrix Market array or coordinate file, a table of numbers, or the right-hand
     * sides inside a matrix file.
     */
    public static VectorFile readVectors(InputStream in, int length, ReadLimits limits) throws IOException {
        return readVectors(in, length, limits, "");
    }

    /** Reads vectors in a chosen way, as {@link #read(InputStream, ReadLimits, String)} reads a matrix. */
    public static VectorFile readVectors(InputStream in, int length, ReadLimits limits, String reading)
            throws IOException {
        return parse(in, limits, reading, source -> TextFormat.recognize(source).readVectors(source, length));
    }

    private static <T> T parse(InputStream in, ReadLimits limits, String reading, Parser<T> parser) throws IOException {
        try (InputStream text = TextDecoding.open(in)) {
            return parser.parse(new Source(text, limits, reading));
        } catch (OutOfMemoryError e) {
            // Only this call's own large arrays were being allocated, and they are unreachable now.
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.TOO_LARGE,
                    0,
                    "The matrix does not fit what is free of the Java heap of " + megabytes + " MB.",
                    "Start Java with -Xmx" + (megabytes / 512 + 1) + "g or more.");
        }
    }

    private interface Parser<T> {
        T parse(Source source) throws IOException;
    }
}
