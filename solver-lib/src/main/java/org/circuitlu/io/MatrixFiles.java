package org.circuitlu.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.matrix.SparseMatrix;

/**
 * Reads Matrix Market, Harwell-Boeing, Rutherford-Boeing, Sparse 1.x dumps, and triplets as text or CSV. Format,
 * encoding and gzip compression are recognised by content. Every decimal becomes the nearest double.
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
        return parse(in, limits, source -> readMatrix(TextFormat.recognize(source, false), source));
    }

    /**
     * Reads vectors of a given length: a Matrix Market array or coordinate file, plain columns of numbers, or the
     * right-hand sides inside a matrix file.
     */
    public static VectorFile readVectors(InputStream in, int length, ReadLimits limits) throws IOException {
        return parse(in, limits, source -> {
            TextFormat format = TextFormat.recognize(source, true);
            if (format == TextFormat.TABLE) {
                return new VectorTableReader(source, length).read();
            }
            return vectorsOf(readMatrix(format, source), length);
        });
    }

    private static MatrixFile readMatrix(TextFormat format, Source source) throws IOException {
        return switch (format) {
            case MATRIX_MARKET -> new MarketReader(source).read();
            case BOEING -> new BoeingReader(source).read();
            case SPARSE_DUMP -> new SparseDumpReader(source).read();
            case TABLE -> new TableReader(source).read();
        };
    }

    private static VectorFile vectorsOf(MatrixFile file, int length) throws MatrixFormatException {
        List<String> notes = new ArrayList<>(file.notes());
        notes.remove(Entries.DENSE_ZEROS_NOTE);
        Vectors vectors = file.rightHandSides();
        SparseMatrix matrix = file.matrix();
        if (vectors.count() > 0) {
            notes.add("The file holds a matrix too; only its right-hand sides were read.");
        } else if (!matrix.hasValues()) {
            throw MatrixFormatException.malformed(
                    0, "The file holds a pattern with no values.", "Give a file with a value for each row.");
        } else if (matrix.rows() != length && matrix.columns() == length) {
            vectors = Vectors.columnsOf(matrix.transposed());
            notes.add("Each row of the file was read as one vector.");
        } else {
            vectors = Vectors.columnsOf(matrix);
        }
        if (vectors.length() != length || vectors.count() == 0) {
            throw VectorTableReader.wrongLength(vectors.length(), vectors.count(), length);
        }
        return new VectorFile(vectors, file.format(), notes);
    }

    private static <T> T parse(InputStream in, ReadLimits limits, Parser<T> parser) throws IOException {
        try (InputStream text = TextDecoding.open(in)) {
            return parser.parse(new Source(text, limits));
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
