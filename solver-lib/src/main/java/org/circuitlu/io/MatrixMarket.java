package org.circuitlu.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.matrix.SparseMatrix;

/** Writes Matrix Market files, with enough digits that every double reads back as itself. */
public final class MatrixMarket {
    private static final int CHUNK = 1 << 15;

    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();

    private MatrixMarket(OutputStream out, String layoutAndField, String[] comments) {
        this.out = out;
        text.append("%%MatrixMarket matrix ").append(layoutAndField).append(" general\n");
        for (String comment : comments) {
            comment.lines().forEach(line -> text.append("% ").append(line).append('\n'));
        }
    }

    /** Writes a matrix in coordinate layout, entries in their own order. The stream is flushed and left open. */
    public static void write(SparseMatrix matrix, OutputStream out, String... comments) throws IOException {
        String field = !matrix.hasValues() ? "pattern" : matrix.isComplex() ? "complex" : "real";
        MatrixMarket writer = new MatrixMarket(out, "coordinate " + field, comments);
        StringBuilder text = writer.text;
        text.append(matrix.rows() + " " + matrix.columns() + " " + matrix.entries() + "\n");
        for (int entry = 0; entry < matrix.entries(); entry++) {
            text.append(matrix.row(entry) + 1).append(' ').append(matrix.column(entry) + 1);
            if (matrix.hasValues()) {
                text.append(' ').append(matrix.value(entry));
            }
            if (matrix.isComplex()) {
                text.append(' ').append(matrix.imaginary(entry));
            }
            writer.endLine();
        }
        writer.flush();
    }

    /** Writes vectors as the columns of an array. The stream is flushed and left open. */
    public static void write(Vectors vectors, OutputStream out, String... comments) throws IOException {
        MatrixMarket writer = new MatrixMarket(out, vectors.isComplex() ? "array complex" : "array real", comments);
        writer.text.append(vectors.length() + " " + vectors.count() + "\n");
        int width = vectors.isComplex() ? 2 : 1;
        for (int k = 0; k < vectors.count(); k++) {
            double[] vector = vectors.get(k);
            for (int i = 0; i < vector.length; i += width) {
                writer.text.append(vector[i]);
                if (width == 2) {
                    writer.text.append(' ').append(vector[i + 1]);
                }
                writer.endLine();
            }
        }
        writer.flush();
    }

    /** Writes a matrix in coordinate layout, replacing the file. */
    public static void write(SparseMatrix matrix, Path file, String... comments) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            write(matrix, out, comments);
        }
    }

    /** Writes vectors as the columns of an array, replacing the file. */
    public static void write(Vectors vectors, Path file, String... comments) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            write(vectors, out, comments);
        }
    }

    private void endLine() throws IOException {
        text.append('\n');
        if (text.length() >= CHUNK) {
            drain();
        }
    }

    private void drain() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    private void flush() throws IOException {
        drain();
        out.flush();
    }
}
