package org.circuitlu.internal.ordering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.circuitlu.internal.matching.BlockTriangularForm;

/** A square pattern under construction, with a full diagonal, and plain reference algorithms on it. */
final class TestPattern {
    static final Runnable NEVER_CANCELLED = () -> {};

    static final Jobs ONE_THREAD = new Jobs() {
        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void runAll(List<Runnable> jobs) {
            jobs.forEach(Runnable::run);
        }
    };

    final int n;
    final List<TreeSet<Integer>> rows = new ArrayList<>();

    record Cost(long entries, long flops) {}

    TestPattern(int n) {
        this.n = n;
        for (int i = 0; i < n; i++) {
            rows.add(new TreeSet<>(List.of(i)));
        }
    }

    static TestPattern mesh(int width, int height) {
        TestPattern mesh = new TestPattern(width * height);
        mesh.addMesh(0, width, height);
        return mesh;
    }

    static TestPattern random(Random random, int n, int entries, boolean symmetric) {
        TestPattern pattern = new TestPattern(n);
        for (int k = 0; k < entries && n > 0; k++) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            pattern.rows.get(i).add(j);
            if (symmetric) {
                pattern.rows.get(j).add(i);
            }
        }
        return pattern;
    }

    /** A connected graph: a mesh with a few long wires. */
    static TestPattern wiredMesh(Random random, int longestSide) {
        TestPattern pattern = mesh(2 + random.nextInt(longestSide - 1), 2 + random.nextInt(longestSide - 1));
        for (int k = random.nextInt(1 + pattern.n / 10); k > 0; k--) {
            pattern.connect(random.nextInt(pattern.n), random.nextInt(pattern.n));
        }
        return pattern;
    }

    /** A chain of nodes, and rails that each touch so many of them at random: two taps a node in all. */
    static TestPattern chainWithRails(Random random, int nodes, int taps) {
        TestPattern pattern = new TestPattern(nodes + 2 * nodes / taps);
        pattern.addMesh(0, nodes, 1);
        for (int rail = nodes; rail < pattern.n; rail++) {
            for (int tap = 0; tap < taps; tap++) {
                pattern.connect(rail, random.nextInt(nodes));
            }
        }
        return pattern;
    }

    static void assertPermutation(int n, int[] order) {
        assertArrayEquals(
                IntStream.range(0, n).toArray(), Arrays.stream(order).sorted().toArray());
    }

    void connect(int i, int j) {
        rows.get(i).add(j);
        rows.get(j).add(i);
    }

    void addMesh(int first, int width, int height) {
        for (int k = 0; k < width * height; k++) {
            if ((k + 1) % width != 0) {
                connect(first + k, first + k + 1);
            }
            if (k >= width) {
                connect(first + k, first + k - width);
            }
        }
    }

    int[] rowStart() {
        int[] start = new int[n + 1];
        for (int i = 0; i < n; i++) {
            start[i + 1] = start[i] + rows.get(i).size();
        }
        return start;
    }

    int[] columns() {
        return rows.stream().flatMap(TreeSet::stream).mapToInt(j -> j).toArray();
    }

    /** The undirected graph of the pattern. */
    Graph graph() {
        int[] identity = Permutations.identity(n);
        return new DiagonalBlocks(rowStart(), columns(), identity, BlockTriangularForm.whole(n), identity).graph;
    }

    Preordering preprocess(Method method) {
        return preprocess(new Preprocessor.Request(method, null, true, true, false, true, ONE_THREAD, NEVER_CANCELLED));
    }

    Preordering preprocess(Preprocessor.Request settings) {
        return Preprocessor.run(n, rowStart(), columns(), null, settings);
    }

    /** The rows of the permuted pattern. */
    BitSet[] permuted(int[] rowOrder, int[] columnOrder) {
        int[] position = Permutations.inverse(columnOrder);
        BitSet[] permuted = new BitSet[n];
        for (int k = 0; k < n; k++) {
            permuted[k] = new BitSet();
            for (int column : rows.get(rowOrder[k])) {
                permuted[k].set(position[column]);
            }
        }
        return permuted;
    }

    /** Gaussian elimination on the bits of each diagonal block, counting as it goes. */
    Cost eliminate(int[] rowOrder, int[] columnOrder, int[] blockStart) {
        BitSet[] factor = permuted(rowOrder, columnOrder);
        BitSet[] upper = new BitSet[n];
        long entries = 0;
        long flops = 0;
        for (int block = 0; block + 1 < blockStart.length; block++) {
            for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
                factor[i].set(i);
                for (int k = factor[i].nextSetBit(blockStart[block]); k < i; k = factor[i].nextSetBit(k + 1)) {
                    factor[i].or(upper[k]);
                    flops += 2L * upper[k].cardinality();
                }
                upper[i] = (BitSet) factor[i].clone();
                upper[i].clear(0, i + 1);
                flops += upper[i].cardinality();
                entries += factor[i].cardinality();
            }
        }
        return new Cost(entries, flops);
    }

    Cost eliminate(int[] order) {
        return eliminate(order, order, new int[] {0, n});
    }
}
