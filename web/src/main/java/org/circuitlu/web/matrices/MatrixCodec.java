package org.circuitlu.web.matrices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.web.matrices.BinaryArrays.readDoubles;
import static org.circuitlu.web.matrices.BinaryArrays.readInts;
import static org.circuitlu.web.matrices.BinaryArrays.writeDoubles;
import static org.circuitlu.web.matrices.BinaryArrays.writeInts;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.pattern.PatternValues;

/**
 * The stored form of a matrix: a signature, the format version, the row labels, the matrix, its right-hand sides as
 * the columns of a second matrix, and a CRC-32 of all that. Both methods leave their stream open.
 */
public final class MatrixCodec {
    private static final int SIGNATURE = 0x434c554d; // "CLUM"
    private static final int VERSION = 1;

    private MatrixCodec() {}

    public static void write(MatrixContent content, OutputStream stream) throws IOException {
        CheckedOutputStream out = new CheckedOutputStream(stream, new CRC32());
        out.write(ByteBuffer.allocate(8).putInt(SIGNATURE).putInt(VERSION).array());
        List<byte[]> labels =
                content.rowLabels().stream().map(label -> label.getBytes(UTF_8)).toList();
        writeInts(out, labels.size(), row -> labels.get(row).length);
        for (byte[] label : labels) {
            out.write(label);
        }
        writeMatrix(content.matrix(), out);
        writeMatrix(asColumns(content.rightHandSides(), content.matrix().rows()), out);
        stream.write(ByteBuffer.allocate(4)
                .putInt((int) out.getChecksum().getValue())
                .array());
    }

    /** The bytes that a matrix's right-hand sides add to what {@link #write} writes. */
    static long sizeOfRightHandSides(MatrixContent content) {
        SparseMatrix columns =
                asColumns(content.rightHandSides(), content.matrix().rows());
        return (long) columns.entries()
                * (2 * Integer.BYTES + PatternValues.of(columns).parts() * Double.BYTES);
    }

    /**
     * Reads exactly what {@link #write} wrote. The bytes need not be trusted, but the size of the matrix is not
     * limited here: {@link MatrixStore#add} does that.
     *
     * @throws IOException also when the bytes are damaged or come from a later release
     */
    public static MatrixContent read(InputStream stream) throws IOException {
        CheckedInputStream in = new CheckedInputStream(stream, new CRC32());
        try {
            List<String> labels = readLabels(in);
            SparseMatrix matrix = readMatrix(in);
            SparseMatrix columns = readMatrix(in);
            require(
                    (int) in.getChecksum().getValue()
                            == BinaryArrays.read(stream, 4).getInt(),
                    "its checksum is wrong");
            require(columns.columns() <= columns.entries(), "it has right-hand sides with no entry");
            Vectors vectors = columns.columns() == 0 ? Vectors.none(matrix.rows()) : Vectors.columnsOf(columns);
            return new MatrixContent(matrix, vectors, labels);
        } catch (IllegalArgumentException e) {
            throw new IOException("The stored matrix is damaged: " + e.getMessage(), e);
        }
    }

    /** Reads only as far as the row labels. */
    static List<String> readLabels(InputStream in) throws IOException {
        ByteBuffer start = BinaryArrays.read(in, 8);
        require(start.getInt() == SIGNATURE, "its signature is wrong");
        int version = start.getInt();
        if (version != VERSION) {
            throw new IOException("The stored matrix has format " + version + ", which needs a newer CircuitLU.");
        }
        List<String> labels = new ArrayList<>();
        for (int length : readInts(in)) {
            labels.add(new String(BinaryArrays.read(in, length).array(), UTF_8));
        }
        return labels;
    }

    /** Writes the size and the positions, which are the same for all matrices of one pattern. */
    static void writePattern(SparseMatrix a, OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(8).putInt(a.rows()).putInt(a.columns()).array());
        writeInts(out, a.entries(), a::row);
        writeInts(out, a.entries(), a::column);
    }

    private static void writeMatrix(SparseMatrix a, OutputStream out) throws IOException {
        writePattern(a, out);
        int parts = PatternValues.of(a).parts();
        out.write(parts);
        writeDoubles(out, parts * a.entries(), k -> k % parts == 0 ? a.value(k / parts) : a.imaginary(k / parts));
    }

    private static SparseMatrix readMatrix(InputStream in) throws IOException {
        ByteBuffer size = BinaryArrays.read(in, 8);
        SparseMatrix pattern =
                SparseMatrix.fromTriplets(size.getInt(), size.getInt(), readInts(in), readInts(in), null);
        for (int entry = 1; entry < pattern.entries(); entry++) {
            // Sorting them would allocate by the size that the bytes claim.
            int down = pattern.row(entry) - pattern.row(entry - 1);
            require(down > 0 || (down == 0 && pattern.column(entry) > pattern.column(entry - 1)), "it is not sorted");
        }
        int parts = BinaryArrays.read(in, 1).get();
        double[] values = readDoubles(in);
        require(parts >= 0 && parts <= 2, "its kind of value is unknown");
        if (parts == 0) {
            return pattern;
        }
        return parts == 1 ? pattern.withValues(values) : pattern.withComplexValues(values);
    }

    /** Zeros are left out but for the first row's, so that every vector has an entry to show for itself. */
    private static SparseMatrix asColumns(Vectors vectors, int length) {
        int count = length == 0 ? 0 : vectors.count();
        int parts = vectors.isComplex() ? 2 : 1;
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int column = 0; column < count; column++) {
            double[] vector = vectors.get(column);
            for (int row = 0; row < length; row++) {
                if (row == 0 || vector[parts * row] != 0 || vector[parts * row + parts - 1] != 0) {
                    rows.add(row);
                    columns.add(column);
                    for (int part = 0; part < parts; part++) {
                        values.add(vector[parts * row + part]);
                    }
                }
            }
        }
        SparseMatrix pattern = SparseMatrix.fromTriplets(
                length, count, rows.build().toArray(), columns.build().toArray(), null);
        double[] all = values.build().toArray();
        return (parts == 1 ? pattern.withValues(all) : pattern.withComplexValues(all)).canonical();
    }

    private static void require(boolean condition, String otherwise) throws IOException {
        if (!condition) {
            throw new IOException("The stored matrix is damaged: " + otherwise + ".");
        }
    }
}
