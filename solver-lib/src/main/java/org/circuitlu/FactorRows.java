package org.circuitlu;

import java.util.Arrays;
import org.circuitlu.inspect.Inspection.RowVisitor;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.solve.Triangle;
import org.circuitlu.matrix.SparseMatrix;

/** Copies the factors out of their storage, in the analysis's scales. Without a factorization, only their pattern. */
final class FactorRows {
    private final Engine engine;
    private final PermutedMatrix matrix;
    private final Factors f;
    private final boolean hasValues;

    FactorRows(Engine engine) {
        this.engine = engine;
        matrix = engine.matrix;
        hasValues = engine.factorizer.isFactored();
        f = matrix.factors;
    }

    SparseMatrix triangle(Triangle triangle) {
        int entries = f.n;
        for (int row = 0; row < f.n; row++) {
            entries += triangle.count(f, row);
        }
        Copy copy = new Copy(entries);
        for (int row = 0; row < f.n; row++) {
            if (triangle == Triangle.UPPER) {
                copy.add(row, row, -1);
            }
            for (int k = 0; k < triangle.count(f, row); k++) {
                copy.add(row, f.indices()[triangle.index(f, row) + k], triangle.value(f, row) + k);
            }
            if (triangle == Triangle.LOWER) {
                copy.add(row, row, f.pivot(row));
            }
        }
        return copy.finish();
    }

    SparseMatrix offDiagonal() {
        Copy copy = new Copy(f.offBlockStart[f.n] - f.offBlockStart[0]);
        for (int row = 0; row < f.n; row++) {
            for (int e = f.offBlockStart[row]; e < f.offBlockStart[row + 1]; e++) {
                copy.add(row, f.indices()[e], e);
            }
        }
        return copy.finish().canonical();
    }

    void forEach(RowVisitor visitor) {
        int[] indices = f.indices();
        int[] columns = new int[f.n];
        double[] values = new double[f.n];
        boolean[] fill = new boolean[f.n];
        int[] address = new int[f.n];
        int[] ownRow = new int[f.n];
        Arrays.fill(ownRow, -1);
        for (int row = 0; row < f.n; row++) {
            for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
                ownRow[indices[e]] = row;
            }
            int count = 0;
            for (int e = f.offBlockStart[row]; e < f.offBlockStart[row + 1]; e++) {
                ownRow[indices[e]] = row;
                address[indices[e]] = e;
                columns[count++] = indices[e];
            }
            Arrays.sort(columns, 0, count);
            count = list(Triangle.LOWER, row, columns, count, address);
            columns[count++] = row;
            address[row] = f.pivot(row);
            count = list(Triangle.UPPER, row, columns, count, address);
            for (int k = 0; k < count; k++) {
                values[k] = shownValue(address[columns[k]]) * scale(row, columns[k]);
                fill[k] = ownRow[columns[k]] != row;
            }
            visitor.visit(row, count, columns, values, fill);
        }
    }

    private int list(Triangle triangle, int row, int[] columns, int start, int[] address) {
        int count = triangle.count(f, row);
        System.arraycopy(f.indices(), triangle.index(f, row), columns, start, count);
        for (int k = 0; k < count; k++) {
            address[columns[start + k]] = triangle.value(f, row) + k;
        }
        return start + count;
    }

    private double shownValue(int address) {
        if (!hasValues) {
            return Double.NaN;
        }
        return f.width == 1 ? f.values()[address] : matrix.arithmetic.abs(f.values(), address);
    }

    /** What takes a stored entry into the analysis's scales. A row of U is relative to its pivot. */
    private double scale(int row, int column) {
        return f.weight[column] * (column > row ? 1 / f.weight[row] : engine.shownRowScale(row));
    }

    private final class Copy {
        private final int[] rows;
        private final int[] columns;
        private final double[] values;
        private int count;

        Copy(int entries) {
            rows = new int[entries];
            columns = new int[entries];
            values = new double[f.width * entries];
        }

        /** An address of -1 stands for the number one. */
        void add(int row, int column, int address) {
            if (address < 0) {
                values[f.width * count] = 1;
            } else {
                for (int part = 0; part < f.width; part++) {
                    values[f.width * count + part] = f.values()[f.width * address + part] * scale(row, column);
                }
            }
            rows[count] = row;
            columns[count++] = column;
        }

        SparseMatrix finish() {
            SparseMatrix pattern = SparseMatrix.fromTriplets(f.n, f.n, rows, columns, null);
            if (!hasValues) {
                return pattern;
            }
            return f.width == 1 ? pattern.withValues(values) : pattern.withComplexValues(values);
        }
    }
}
