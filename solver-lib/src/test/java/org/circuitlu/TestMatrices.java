package org.circuitlu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SparseMatrix;

/** Seeded matrices, each shaped to reach another part of the solver. */
final class TestMatrices {
    private TestMatrices() {}

    /** The paper's 10 × 10 example, with 4 on the diagonal and -1 elsewhere. */
    static SparseMatrix paperExample() {
        int[][] columns = {{1, 3}, {2, 9}, {3, 8}, {1, 4}, {3, 5}, {5, 6, 10}, {2, 7}, {5, 7, 8}, {3, 6, 9}, {10}};
        SparseMatrix.Builder builder = SparseMatrix.builder(10);
        for (int row = 0; row < 10; row++) {
            for (int column : columns[row]) {
                builder.add(row, column - 1, row == column - 1 ? 4 : -1);
            }
        }
        return builder.build();
    }

    /** A square matrix from its values row by row, with every one stored, zeros too. */
    static SparseMatrix full(double... values) {
        int n = (int) Math.round(Math.sqrt(values.length));
        SparseMatrix.Builder builder = SparseMatrix.builder(n);
        for (int k = 0; k < values.length; k++) {
            builder.add(k / n, k % n, values[k]);
        }
        return builder.build();
    }

    /** One supernode. */
    static SparseMatrix dense(int n, Random random) {
        return bordered(1, n, 0, random);
    }

    /** Dense blocks that share a dense border: supernodes of a chosen depth, with rows of a chosen length. */
    static SparseMatrix bordered(int blocks, int depth, int border, Random random) {
        int inner = blocks * depth;
        Conductances g = new Conductances(inner + border, random);
        for (int i = 0; i < inner + border; i++) {
            for (int j = 0; j < i; j++) {
                if (i >= inner || i / depth == j / depth) {
                    g.couple(i, j);
                }
            }
        }
        return g.build();
    }

    /** A square grid: large supernodes, and a wide tree of small ones. */
    static SparseMatrix mesh(int side, Random random) {
        Conductances g = new Conductances(side * side, random);
        for (int node = 0; node < side * side; node++) {
            if (node % side > 0) {
                g.couple(node, node - 1);
            }
            if (node >= side) {
                g.couple(node, node - side);
            }
        }
        return g.build();
    }

    /** A diagonal with a dense first row and column, which fills completely in natural order. */
    static SparseMatrix arrow(int n) {
        Conductances g = new Conductances(n, new Random(n));
        for (int node = 1; node < n; node++) {
            g.couple(0, node);
        }
        return g.build();
    }

    /**
     * Like modified nodal analysis: stages coupled one way, so that there are blocks; a supply rail; and voltage
     * sources, whose rows have no diagonal entry.
     */
    static SparseMatrix circuit(int n, Random random) {
        int sources = n / 8;
        int nodes = n - sources;
        int stage = Math.max(3, nodes / (1 + random.nextInt(4)));
        Conductances g = new Conductances(n, random);
        for (int node = 1; node < nodes; node++) {
            int inStage = node % stage;
            if (inStage > 0) {
                g.couple(node, node - 1 - random.nextInt(Math.min(inStage, 6)));
                g.control(node - 1 - random.nextInt(inStage), node);
            }
            if (random.nextInt(3) == 0) {
                g.control(node, random.nextInt(node));
            }
            if (node < stage && random.nextInt(3) == 0) {
                g.couple(0, node);
            }
        }
        int[] driven = permutation(nodes, random);
        for (int k = 0; k < sources; k++) {
            g.builder.add(driven[k], nodes + k, 1);
            g.builder.add(nodes + k, driven[k], 1);
        }
        return g.build(nodes);
    }

    /** The same entries with their rows in a random order, so that the diagonal is mostly empty. */
    static SparseMatrix shuffleRows(SparseMatrix a, Random random) {
        int[] target = permutation(a.rows(), random);
        return rearrange(a, e -> target[a.row(e)], a::column);
    }

    static SparseMatrix transpose(SparseMatrix a) {
        return rearrange(a, a::column, a::row);
    }

    /** The conjugate transpose. */
    static SparseMatrix adjoint(SparseMatrix a) {
        double[] values = a.values();
        for (int k = 1; a.isComplex() && k < values.length; k += 2) {
            values[k] = -values[k];
        }
        return transpose(with(a, values));
    }

    /** Turns each entry of a real matrix by a random angle, which keeps a dominant diagonal dominant. */
    static SparseMatrix complex(SparseMatrix a, Random random) {
        double[] values = new double[2 * a.entries()];
        for (int e = 0; e < a.entries(); e++) {
            double angle = 2 * Math.PI * random.nextDouble();
            values[2 * e] = a.value(e) * Math.cos(angle);
            values[2 * e + 1] = a.value(e) * Math.sin(angle);
        }
        return a.withComplexValues(values);
    }

    /** Values that differ by up to 1 %, as between Newton iterations near convergence. */
    static SparseMatrix drift(SparseMatrix a, Random random) {
        double[] values = a.values();
        for (int k = 0; k < values.length; k++) {
            values[k] *= 1 + 0.01 * random.nextDouble();
        }
        return with(a, values);
    }

    /** Wholly new values over five decades, on which many old pivots fail at once. */
    static SparseMatrix scramble(SparseMatrix a, Random random) {
        double[] values = a.values();
        int width = width(a);
        for (int e = 0; e < a.entries(); e++) {
            double size = Math.pow(10, -5 * random.nextDouble());
            for (int part = 0; part < width; part++) {
                values[width * e + part] = size * (random.nextBoolean() ? 1 : -1) * (1 + random.nextDouble());
            }
        }
        return with(a, values);
    }

    static SparseMatrix with(SparseMatrix a, double[] values) {
        return a.isComplex() ? a.withComplexValues(values) : a.withValues(values);
    }

    static int width(SparseMatrix a) {
        return a.isComplex() ? 2 : 1;
    }

    /** A random right-hand side for a matrix. */
    static double[] vector(SparseMatrix a, Random random) {
        return random.doubles((long) width(a) * a.rows(), -1, 1).toArray();
    }

    static int[] permutation(int n, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static SparseMatrix rearrange(SparseMatrix a, IntUnaryOperator row, IntUnaryOperator column) {
        int[] rows = IntStream.range(0, a.entries()).map(row).toArray();
        int[] columns = IntStream.range(0, a.entries()).map(column).toArray();
        SparseMatrix pattern = SparseMatrix.fromTriplets(a.rows(), a.rows(), rows, columns, null);
        return a.isComplex() ? pattern.withComplexValues(a.values()) : pattern.withValues(a.values());
    }

    /** Unsymmetric values whose diagonal outweighs the rest of its row. */
    private static final class Conductances {
        final SparseMatrix.Builder builder;
        private final Random random;
        private final double[] rowSum;

        Conductances(int n, Random random) {
            this.random = random;
            builder = SparseMatrix.builder(n);
            rowSum = new double[n];
        }

        void couple(int i, int j) {
            control(i, j);
            control(j, i);
        }

        void control(int row, int column) {
            double value = 0.5 + random.nextDouble();
            builder.add(row, column, -value);
            rowSum[row] += value;
        }

        SparseMatrix build() {
            return build(rowSum.length);
        }

        SparseMatrix build(int nodes) {
            for (int node = 0; node < nodes; node++) {
                builder.add(node, node, 1.1 * rowSum[node] + 0.1 + random.nextDouble());
            }
            return builder.build();
        }
    }
}
