package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;

/** Hands one decompressed file to the reader of its format. Text is read as it streams; binary is stored first. */
final class FileReaders {
    final IntakeLimits limits;
    private final Unpacker unpacker;

    FileReaders(Unpacker unpacker, IntakeLimits limits) {
        this.unpacker = unpacker;
        this.limits = limits;
    }

    MatrixFile readMatrix(Unpacker.Opened file) throws IOException {
        return file.content() == Content.TEXT
                ? MatrixFiles.read(file.stream(), limits.forText())
                : readMatrix(unpacker.scratch.append(file.stream()));
    }

    VectorFile readVectors(Unpacker.Opened file, int length) throws IOException {
        return file.content() == Content.TEXT
                ? MatrixFiles.readVectors(file.stream(), length, limits.forText())
                : readVectors(unpacker.scratch.append(file.stream()), length);
    }

    MatrixFile readMatrix(Scratch.Region file) throws IOException {
        return switch (Content.of(file.head(Content.HEAD))) {
            case MAT, MAT_4 -> new MatReader(file, unpacker, limits).readMatrix();
            case NUMPY -> new NumPyArray(file).toMatrix(limits);
            default -> MatrixFiles.read(file.open(), limits.forText());
        };
    }

    VectorFile readVectors(Scratch.Region file, int length) throws IOException {
        return switch (Content.of(file.head(Content.HEAD))) {
            case MAT, MAT_4 -> new MatReader(file, unpacker, limits).readVectors(length);
            case NUMPY -> asVectors(readMatrix(file), length);
            default -> MatrixFiles.readVectors(file.open(), length, limits.forText());
        };
    }

    /** The columns of a binary array, or its rows where only those have the length. */
    static VectorFile asVectors(MatrixFile file, int length) throws MatrixFormatException {
        SparseMatrix array = file.matrix();
        List<String> notes = new ArrayList<>(file.notes());
        notes.remove(Triplets.DENSE_NOTE);
        if (array.rows() != length && array.columns() == length) {
            array = array.transposed();
            notes.add("Each row of the array was read as one vector.");
        }
        if (array.rows() != length || array.columns() == 0) {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.MALFORMED,
                    0,
                    "The array is " + array.rows() + " x " + array.columns() + ", but the matrix has " + length
                            + " rows.",
                    "Give one value for each row of the matrix.");
        }
        return new VectorFile(Vectors.columnsOf(array), file.format(), notes);
    }
}
