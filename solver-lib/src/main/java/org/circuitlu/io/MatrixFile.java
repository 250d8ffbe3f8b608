package org.circuitlu.io;

import java.util.List;
import org.circuitlu.matrix.SparseMatrix;

/**
 * What a matrix file held.
 *
 * @param matrix sorted by row and column, with repeats summed and stored zeros kept; of any shape, and real, complex
 *     or a pattern
 * @param rightHandSides those that came with the matrix; often none
 * @param format the name of the format, for people to read
 * @param notes one sentence for each repair or guess
 */
public record MatrixFile(SparseMatrix matrix, Vectors rightHandSides, String format, List<String> notes) {
    /** Copies the notes. */
    public MatrixFile {
        notes = List.copyOf(notes);
    }
}
