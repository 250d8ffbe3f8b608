package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.Ordering;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.SmallMatrix.Entry;

/** The matrices that the lessons start from. */
public final class Examples {
    /** The columns of each row of the paper's example, counted from 1. */
    private static final int[][] PAPER = {
        {1, 3}, {2, 9}, {3, 8}, {1, 4}, {3, 5}, {5, 6, 10}, {2, 7}, {5, 7, 8}, {3, 6, 9}, {10}
    };

    /** So small that dividing by it loses every digit of a double. */
    private static final double TINY_PIVOT = 1e-16;

    private static final int ARROW_SIZE = 8;
    private static final int MESH_SIDE = 5;
    private static final int CHAIN_SIZE = 10;

    /** Ten stages of this gain use up the 16 digits of a double, and each pivot is still ten times ε. */
    private static final double RING_GAIN = 100;

    private static final int RING_SIZE = 10;

    /** The smallest whose condition number is past the digits of a double. */
    private static final int HILBERT_SIZE = 12;

    static final List<Example> ALL = List.of(
            new Example("paper", "The paper's example", paper()),
            new Example("tiny-pivot", "Paper's, tiny pivot", paper().with(5, 5, TINY_PIVOT)),
            new Example("arrow", "Arrow, rows swapped", arrow()),
            new Example("chain", "Chain", mesh(1, CHAIN_SIZE)),
            new Example("mesh", "5 × 5 mesh, by rows", mesh()),
            new Example("ordered-mesh", "5 × 5 mesh, ordered", ordered(mesh())),
            new Example("crossed-mesh", "Mesh with diagonals", crossedMesh()),
            new Example("hubs", "12 leaves, 6 hubs", leavesAndHubs(12, 6)),
            new Example("many-hubs", "16 leaves, 16 hubs", leavesAndHubs(16, 16)),
            new Example("ring", "Ring of amplifiers", ring()),
            new Example("hilbert", "Hilbert's matrix", SmallMatrix.of(HILBERT_SIZE, (i, j) -> 1.0 / (i + j + 1))));

    record Example(String name, String title, SmallMatrix matrix) {}

    private Examples() {}

    static SmallMatrix named(String name) {
        return find(name).matrix;
    }

    static Example find(String name) {
        return ALL.stream()
                .filter(example -> example.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    public static SmallMatrix paper() {
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < PAPER.length; row++) {
            for (int column : PAPER[row]) {
                entries.add(new Entry(row, column - 1, row == column - 1 ? 4 : -1));
            }
        }
        return new SmallMatrix(PAPER.length, entries);
    }

    public static SmallMatrix mesh() {
        return mesh(MESH_SIDE, MESH_SIDE);
    }

    /** Each leaf hangs on two hubs, and the hubs are all joined: one wide level, and then a chain of long rows. */
    private static SmallMatrix leavesAndHubs(int leaves, int hubs) {
        return SmallMatrix.joining(leaves + hubs, (i, j) -> {
            int low = Math.min(i, j);
            int hub = Math.max(i, j) - leaves;
            return low >= leaves || hub == low % hubs || hub == (low + hubs / 2) % hubs;
        });
    }

    /** Of a few small meshes whose nodes also touch across the corners, the one on which dissection saves most. */
    private static SmallMatrix crossedMesh() {
        ToDoubleFunction<SmallMatrix> saving =
                mesh -> SmallFactors.analyzed(mesh, SmallFactors.REORDERING.withOrdering(Ordering.AMD))
                                .fillCount()
                        - SmallFactors.analyzed(mesh, SmallFactors.REORDERING.withOrdering(Ordering.DISSECTION))
                                .fillCount();
        return Stream.of(crossedMesh(5, 5), crossedMesh(5, 6), crossedMesh(6, 5))
                .max(Comparator.comparingDouble(saving))
                .orElseThrow();
    }

    private static SmallMatrix crossedMesh(int height, int width) {
        return SmallMatrix.joining(
                height * width,
                (a, b) -> Math.max(Math.abs(a / width - b / width), Math.abs(a % width - b % width)) == 1);
    }

    private static SmallMatrix ring() {
        return SmallMatrix.of(
                RING_SIZE,
                (i, j) ->
                        i.equals(j) ? Double.valueOf(1) : j == (i + 1) % RING_SIZE ? Double.valueOf(RING_GAIN) : null);
    }

    /** Node 0 is joined to all others. The last two equations are swapped, so that the matching has work to do. */
    private static SmallMatrix arrow() {
        List<Entry> entries = new ArrayList<>(List.of(new Entry(0, 0, ARROW_SIZE)));
        for (int node = 1; node < ARROW_SIZE; node++) {
            int row = node < ARROW_SIZE - 2 ? node : 2 * ARROW_SIZE - 3 - node;
            entries.addAll(List.of(new Entry(0, node, -1), new Entry(row, 0, -1), new Entry(row, node, 4)));
        }
        return new SmallMatrix(ARROW_SIZE, entries);
    }

    private static SmallMatrix mesh(int height, int width) {
        int size = height * width;
        List<Entry> entries = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                int distance = Math.abs(a / width - b / width) + Math.abs(a % width - b % width);
                if (distance <= 1) {
                    entries.add(new Entry(a, b, distance == 0 ? 5 : -1));
                }
            }
        }
        return new SmallMatrix(size, entries);
    }

    /** A good order, sorted by level. The fill is the same, and a small L gets the shape of a large one. */
    private static SmallMatrix ordered(SmallMatrix matrix) {
        SmallFactors factors = SmallFactors.analyzed(matrix, SmallFactors.REORDERING.withOrdering(Ordering.AMF));
        int[] order = IntStream.range(0, factors.egraph.sizes().length)
                .flatMap(level -> Arrays.stream(factors.rowsInLevel(level)))
                .map(position -> factors.rowOrder[position])
                .toArray();
        return new SmallMatrix(
                matrix.size(),
                matrix.entries().stream()
                        .map(entry -> new Entry(
                                SmallFactors.indexOf(order, entry.row()),
                                SmallFactors.indexOf(order, entry.column()),
                                entry.value()))
                        .toList());
    }
}
