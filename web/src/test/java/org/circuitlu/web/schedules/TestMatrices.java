package org.circuitlu.web.schedules;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.SmallMatrix.Entry;

/** Matrices for the tests of the lessons and the simulator. */
public final class TestMatrices {
    private TestMatrices() {}

    /** Nonsingular in structure; some have tiny, zero or missing diagonal entries. */
    public static SmallMatrix random(Random random) {
        int size = 2 + random.nextInt(random.nextInt(4) == 0 ? SmallMatrix.MAX_SIZE - 1 : 11);
        double density = Math.pow(random.nextDouble(), 3);
        int shift = random.nextInt(5) == 0 ? 1 : 0;
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (column == (row + shift) % size) {
                    entries.add(new Entry(row, column, random.nextInt(8) == 0 ? 1e-9 : 3 + random.nextDouble()));
                } else if (random.nextDouble() < density) {
                    entries.add(new Entry(row, column, random.nextInt(20) == 0 ? 0 : random.nextGaussian()));
                }
            }
        }
        return new SmallMatrix(size, entries);
    }

    /** A full diagonal, and up to two more entries in each row. */
    public static SmallMatrix scattered(int size, Random random) {
        SmallMatrix matrix = new SmallMatrix(size, List.of());
        for (int row = 0; row < size; row++) {
            matrix = matrix.with(row, random.nextInt(size), -1)
                    .with(row, random.nextInt(size), -1)
                    .with(row, row, 4);
        }
        return matrix;
    }

    static SparseMatrix mesh(int side) {
        SparseMatrix.Builder builder = SparseMatrix.builder(side * side);
        for (int node = 0; node < side * side; node++) {
            builder.add(node, node, 5);
            for (int other : new int[] {node % side == 0 ? -1 : node - 1, node - side}) {
                if (other >= 0) {
                    builder.add(node, other, -1);
                    builder.add(other, node, -1);
                }
            }
        }
        return builder.build();
    }
}
