package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.circuitlu.io.FileReading;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;

/** What one reading would make of a file: enough to draw it, whatever its size. */
record ReadingPreview(
        @Schema(description = "What to send as reading") String name,
        String description,
        int rows,

        @Schema(description = "0 for a file of right-hand sides")
        int columns,

        int rightHandSides,

        @Schema(description = "The entries of the first rows and columns")
        List<Value> corner,

        @Schema(description = "The start of the first right-hand sides, one in each column")
        List<Value> sideCorner,

        @Schema(description = "The names of the first rows, if they have any")
        List<String> rowLabels,

        @Schema(description = "The pattern is cut into this many bins each way")
        int bins,

        @Schema(description = "The bins with entries, numbered row by row")
        List<Integer> filledBins) {

    private static final int CORNER = 6;
    private static final int SIDES = 3;
    private static final int MOST_BINS = 48;

    /** Zero-based; the parts are empty in a pattern, one number if it is real and two if complex. */
    @Schema(name = "PreviewValue")
    record Value(int row, int column, List<Double> parts) {}

    static ReadingPreview of(FileReading reading, SparseMatrix matrix, Vectors sides, List<String> labels) {
        int order = Math.max(1, Math.max(matrix.rows(), matrix.columns()));
        int bins = Math.min(order, MOST_BINS);
        BitSet filled = new BitSet();
        List<Value> corner = new ArrayList<>();
        for (int k = 0; k < matrix.entries(); k++) {
            int row = matrix.row(k);
            int column = matrix.column(k);
            filled.set((int) ((long) row * bins / order * bins + (long) column * bins / order));
            if (row < CORNER && column < CORNER) {
                List<Double> parts = !matrix.hasValues()
                        ? List.of()
                        : parts(matrix.value(k), matrix.imaginary(k), matrix.isComplex());
                corner.add(new Value(row, column, parts));
            }
        }
        List<Value> sideCorner = new ArrayList<>();
        for (int k = 0; k < Math.min(sides.count(), SIDES); k++) {
            double[] side = sides.getComplex(k);
            for (int row = 0; row < Math.min(sides.length(), CORNER); row++) {
                sideCorner.add(new Value(row, k, parts(side[2 * row], side[2 * row + 1], sides.isComplex())));
            }
        }
        return new ReadingPreview(
                reading.name(),
                reading.description(),
                matrix.rows(),
                matrix.columns(),
                sides.count(),
                corner,
                sideCorner,
                labels.stream().limit(CORNER).toList(),
                bins,
                filled.stream().boxed().toList());
    }

    static ReadingPreview of(FileReading reading, Vectors sides, List<String> labels) {
        return of(reading, SparseMatrix.fromTriplets(sides.length(), 0, new int[0], new int[0], null), sides, labels);
    }

    private static List<Double> parts(double real, double imaginary, boolean complex) {
        return complex ? List.of(real, imaginary) : List.of(real);
    }
}
