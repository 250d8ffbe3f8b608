package org.circuitlu;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.circuitlu.matrix.SparseMatrix;

/** Well-conditioned matrices on which pivots that each pass their check multiply one another's growth. */
final class GrowthMatrices {
    private GrowthMatrices() {}

    /** A supply mesh in which each wire has a current of its own, and every {@code spacing}-th node a load. */
    static SparseMatrix branchMesh(int side, double resistance, int spacing) {
        int nodes = side * side;
        SparseMatrix.Builder a = SparseMatrix.builder(nodes + 2 * side * (side - 1));
        int wire = nodes;
        for (int node = 0; node + side < nodes; node++) {
            addWire(a, wire++, node, node + side, resistance);
        }
        for (int node = 0; node < nodes; node++) {
            if (node % side + 1 < side) {
                addWire(a, wire++, node, node + 1, resistance);
            }
            if (node % spacing == 0) {
                a.add(node, node, 10);
            }
        }
        return a.build();
    }

    /** Stages with a unit diagonal, each driven by the next and, unless {@code below} is null, by the one before. */
    static SparseMatrix ring(int n, IntToDoubleFunction above, IntToDoubleFunction below) {
        SparseMatrix.Builder a = SparseMatrix.builder(n);
        for (int k = 0; k < n; k++) {
            a.add(k, k, 1);
            a.add(k, (k + 1) % n, above.applyAsDouble(k));
            if (below != null) {
                a.add((k + 1) % n, k, below.applyAsDouble(k));
            }
        }
        return a.build();
    }

    static SparseMatrix ring(int n, double gain) {
        return ring(n, k -> gain, null);
    }

    /** Wilkinson's matrix, transposed for elimination by rows. */
    static SparseMatrix growthMatrix(int n, double above) {
        SparseMatrix.Builder a = SparseMatrix.builder(n);
        for (int i = 0; i < n; i++) {
            for (int j = i == n - 1 ? 0 : i; j < n; j++) {
                a.add(i, j, i == j || i == n - 1 ? 1 : above);
            }
        }
        return a.build();
    }

    /** Steps of two states, x[k] − E·x[k − 1], whose first two rows tie the last step to the first. */
    static SparseMatrix periodic(int steps, double coupling) {
        SparseMatrix.Builder a = SparseMatrix.builder(2 * steps);
        for (int row = 0; row < 2 * steps; row++) {
            a.add(row, row, 1);
            if (row < 2) {
                a.add(row, 2 * steps - 2 + row, 1);
            } else {
                a.add(row, row - 2, -1);
                a.add(row, (row - 2) ^ 1, -coupling);
            }
        }
        return a.build();
    }

    /** A share of the entries, drawn at random, times a factor. */
    static SparseMatrix shrink(SparseMatrix a, double share, double factor, Random random) {
        return scale(a, entry -> random.nextDouble() < share ? factor : 1);
    }

    static SparseMatrix scale(SparseMatrix a, IntToDoubleFunction factorOfEntry) {
        double[] values = a.values();
        int width = TestMatrices.width(a);
        for (int e = 0; e < a.entries(); e++) {
            double factor = factorOfEntry.applyAsDouble(e);
            for (int part = 0; part < width; part++) {
                values[width * e + part] *= factor;
            }
        }
        return TestMatrices.with(a, values);
    }

    /** Turns each row and each column by an angle of its own, which keeps the condition and the growth. */
    static SparseMatrix complexTwin(SparseMatrix a) {
        double[] values = new double[2 * a.entries()];
        for (int e = 0; e < a.entries(); e++) {
            double angle = 0.7 * a.row(e) + 1.9 * a.column(e) + 0.3;
            values[2 * e] = a.value(e) * Math.cos(angle);
            values[2 * e + 1] = a.value(e) * Math.sin(angle);
        }
        return a.withComplexValues(values);
    }

    static SparseMatrix pattern(SparseMatrix a) {
        int[] rows = new int[a.entries()];
        int[] columns = new int[a.entries()];
        for (int e = 0; e < a.entries(); e++) {
            rows[e] = a.row(e);
            columns[e] = a.column(e);
        }
        SparseMatrix pattern = SparseMatrix.fromTriplets(a.rows(), a.rows(), rows, columns, null);
        // A complex matrix cannot be without values, and zeros tell the analysis as little.
        return a.isComplex() ? pattern.withComplexValues(new double[2 * a.entries()]) : pattern;
    }

    private static void addWire(SparseMatrix.Builder a, int wire, int from, int to, double resistance) {
        a.add(from, wire, 1);
        a.add(wire, from, 1);
        a.add(to, wire, -1);
        a.add(wire, to, -1);
        a.add(wire, wire, -resistance);
    }
}
