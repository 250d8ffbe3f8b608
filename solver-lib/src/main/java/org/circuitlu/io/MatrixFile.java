package org.circuitlu.io;

import java.util.List;
import org.circuitlu.matrix.SparseMatrix;

/** What a matrix file held. Immutable. */
public final class MatrixFile {
    private final SparseMatrix matrix;
    private final Vectors rightHandSides;
    private final String format;
    private final List<String> notes;
    private final List<String> rowLabels;
    private final List<FileReading> readings;

    /** For readers of other formats. */
    public MatrixFile(SparseMatrix matrix, Vectors rightHandSides, String format, List<String> notes) {
        this(matrix, rightHandSides, format, notes, List.of(), List.of());
    }

    /** For readers of other formats that name their rows, or can be read in several ways. */
    public MatrixFile(
            SparseMatrix matrix,
            Vectors rightHandSides,
            String format,
            List<String> notes,
            List<String> rowLabels,
            List<FileReading> readings) {
        this.matrix = matrix;
        this.rightHandSides = rightHandSides;
        this.format = format;
        this.notes = List.copyOf(notes);
        this.rowLabels = List.copyOf(rowLabels);
        this.readings = List.copyOf(readings);
    }

    /** Sorted by row and column, with repeats summed and stored zeros kept; of any shape, and perhaps a pattern. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** Those that came with the matrix; often none. */
    public Vectors rightHandSides() {
        return rightHandSides;
    }

    /** The name of the format, for people to read. */
    public String format() {
        return format;
    }

    /** One sentence for each repair or guess. One that names another reading starts with {@link FileReading#WARNING}. */
    public List<String> notes() {
        return notes;
    }

    /** A name for each row, or none at all. */
    public List<String> rowLabels() {
        return rowLabels;
    }

    /** The reading that was taken, then those that were not ruled out. Empty where the format leaves no choice. */
    public List<FileReading> readings() {
        return readings;
    }
}
