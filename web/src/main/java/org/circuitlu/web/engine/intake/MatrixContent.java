package org.circuitlu.web.engine.intake;

import java.util.List;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;

/**
 * A matrix with what came with it.
 *
 * @param matrix made canonical here
 * @param rightHandSides often none
 * @param rowLabels a name for each row, such as a circuit's nodes, or none at all
 */
public record MatrixContent(SparseMatrix matrix, Vectors rightHandSides, List<String> rowLabels) {
    public MatrixContent {
        matrix = matrix.canonical();
        rowLabels = List.copyOf(rowLabels);
        if (rightHandSides.count() > 0 && rightHandSides.length() != matrix.rows()) {
            throw new IllegalArgumentException(
                    "The matrix has " + matrix.rows() + " rows, but a right-hand side has " + rightHandSides.length());
        }
        if (!rowLabels.isEmpty() && rowLabels.size() != matrix.rows()) {
            throw new IllegalArgumentException(
                    "The matrix has " + matrix.rows() + " rows, but there are " + rowLabels.size() + " labels");
        }
    }

    /** The matrix alone. */
    public static MatrixContent of(SparseMatrix matrix) {
        return new MatrixContent(matrix, Vectors.none(matrix.rows()), List.of());
    }
}
