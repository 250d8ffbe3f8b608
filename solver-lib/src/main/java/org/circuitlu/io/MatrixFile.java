package org.circuitlu.io;

import java.util.List;
import org.circuitlu.matrix.SparseMatrix;

/** What a matrix file held. Immutable. */
public final class MatrixFile {
    private final SparseMatrix matrix;
    private final Vectors rightHandSides;
    private final String format;
    private final List<String> notes;

    /** For readers of other formats. */
    public MatrixFile(SparseMatrix matrix, Vectors rightHandSides, String format, List<String> notes) {
        this.matrix = matrix;
        this.rightHandSides = rightHandSides;
        this.format = format;
        this.notes = List.copyOf(notes);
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

    /** One sentence for each repair or guess. */
    public List<String> notes() {
        return notes;
    }
}
