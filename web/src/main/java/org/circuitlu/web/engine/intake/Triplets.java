package org.circuitlu.web.engine.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;

/** Checks and collects the zero-based entries of a binary file. */
final class Triplets {
    private final int rowCount;
    private final int columnCount;
    private final int width;
    private final IntakeLimits limits;
    private int[] rows = new int[0];
    private int[] columns = new int[0];
    private double[] values = new double[0];
    private int count;
    private boolean droppedZeros;

    Triplets(long rowCount, long columnCount, boolean complex, IntakeLimits limits) throws MatrixFormatException {
        limits.checkSize(rowCount, columnCount);
        this.rowCount = (int) rowCount;
        this.columnCount = (int) columnCount;
        this.width = complex ? 2 : 1;
        this.limits = limits;
    }

    /** Makes room for more entries, which the file has been seen to hold. */
    void reserve(long more) throws MatrixFormatException {
        limits.checkEntries(count + more);
        resize((int) (count + more));
    }

    void add(long row, long column, double real, double imaginary) throws MatrixFormatException {
        if (row < 0 || row >= rowCount || column < 0 || column >= columnCount) {
            throw Faults.damaged(entry(row, column) + " is outside the " + rowCount + " x " + columnCount + " matrix.");
        }
        requireFinite(row, column, real, imaginary);
        if (count == rows.length) {
            limits.checkEntries(count + 1L);
            resize((int) Math.min(count + count / 2L + 64, limits.maxEntries()));
        }
        rows[count] = (int) row;
        columns[count] = (int) column;
        values[width * count] = real;
        if (width == 2) {
            values[2 * count + 1] = imaginary;
        }
        count++;
    }

    /** Adds a position of a dense array, unless it is zero. */
    void addDense(long row, long column, double real, double imaginary) throws MatrixFormatException {
        if (real == 0 && imaginary == 0) {
            droppedZeros = true;
        } else {
            add(row, column, real, imaginary);
        }
    }

    int count() {
        return count;
    }

    /** Sorts and sums. The triplets cannot be used afterwards. */
    MatrixFile toFile(String format, List<String> earlierNotes) throws MatrixFormatException {
        resize(count);
        SparseMatrix matrix = SparseMatrix.fromTriplets(rowCount, columnCount, rows, columns, null);
        matrix = width == 2 ? matrix.withComplexValues(values) : matrix.withValues(values);
        resize(0);
        matrix = matrix.canonical();
        List<String> notes = new ArrayList<>(earlierNotes);
        if (droppedZeros) {
            notes.add("The array is dense; its zeros were left out.");
        }
        int repeats = count - matrix.entries();
        if (repeats > 0) {
            notes.add(repeats + (repeats == 1 ? " repeated entry was summed." : " repeated entries were summed."));
            for (int k = 0; k < matrix.entries(); k++) {
                requireFinite(matrix.row(k), matrix.column(k), matrix.value(k), matrix.imaginary(k));
            }
        }
        return new MatrixFile(matrix, Vectors.none(rowCount), format, notes);
    }

    private static void requireFinite(long row, long column, double real, double imaginary)
            throws MatrixFormatException {
        if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
            throw new MatrixFormatException(
                    Kind.MALFORMED,
                    0,
                    entry(row, column) + " is " + (Double.isFinite(real) ? imaginary : real) + ".",
                    "Replace it with a finite number.");
        }
    }

    private static String entry(long row, long column) {
        return "The entry in row " + (row + 1) + " and column " + (column + 1) + " (counting from 1)";
    }

    private void resize(int room) {
        if (room != rows.length) {
            rows = Arrays.copyOf(rows, room);
            columns = Arrays.copyOf(columns, room);
            values = Arrays.copyOf(values, width * room);
        }
    }
}
