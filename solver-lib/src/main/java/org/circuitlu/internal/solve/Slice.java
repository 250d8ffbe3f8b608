package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.internal.kernel.Factors;

/**
 * Some rows of one factor, as in the paper's Algorithm 6: the triangle of their entries among themselves is solved in
 * sequence, and the rectangle of their other entries in parallel. A plain solve does the rectangle first, and shares it
 * by rows. A transposed one does it last, and shares it by columns, since those are what it writes.
 */
final class Slice {
    /** Columns looked at for each thread, to find shares of equal size. */
    private static final int SAMPLES = 64;

    private final Stages stages;
    private final Factors f;
    private final Triangle triangle;
    private final int[] rows;

    // Each row's entries in the triangle and in the rectangle. The rectangle's are the farthest from the diagonal.
    private final int[] near;
    private final int[] far;
    private long rectangleEntries;

    /** Takes rows in the order of solving, which lie in {@code from .. to - 1}. */
    Slice(Stages stages, Triangle triangle, int[] rows, int from, int to) {
        this.stages = stages;
        this.triangle = triangle;
        this.rows = rows;
        f = stages.factors;
        near = new int[rows.length];
        far = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            far[k] = triangle.rectangleEntries(f, rows[k], from, to);
            near[k] = triangle.count(f, rows[k]) - far[k];
            rectangleEntries += far[k];
        }
    }

    long rectangleEntries() {
        return rectangleEntries;
    }

    /** Shrinks the rectangle to whole units of each row, so that a plain solve rounds as if the row were not cut. */
    void keepUnitsWhole() {
        for (int k = 0; k < rows.length; k++) {
            near[k] += far[k] % SolveProgram.SHORT;
            far[k] -= far[k] % SolveProgram.SHORT;
        }
    }

    /** Leaves out the entries of the k-th row that are nearest the diagonal, which an earlier stage has used. */
    void skip(int k, int used) {
        near[k] -= used;
    }

    /** Adds the rows whole, to a sequential stage. */
    void addAlone() {
        stages.label(Part.ROWS, triangle, -1, -1);
        for (int k = 0; k < rows.length; k++) {
            addEntries(k, 0, far[k] + near[k], true);
        }
    }

    /** Adds the rectangle and the triangle as stages, which a trace shows under this number. */
    void addShared(int number) {
        if (!stages.transposed) {
            stages.label(Part.RECTANGLE, triangle, number, -1);
            stages.share(0, rows.length, k -> far[k], k -> addEntries(k, 0, far[k], false));
        }
        stages.label(Part.TRIANGLE, triangle, number, -1);
        for (int k = 0; k < rows.length; k++) {
            addEntries(k, far[k], far[k] + near[k], true);
        }
        if (stages.transposed && rectangleEntries > 0) {
            stages.label(Part.RECTANGLE, triangle, number, -1);
            shareByColumns();
        }
    }

    /** Adds entries of the k-th row, which are counted from its far end. */
    private void addEntries(int k, int from, int to, boolean divides) {
        int count = triangle.count(f, rows[k]);
        boolean lower = triangle == Triangle.LOWER;
        stages.on(rows[k]).add(triangle, rows[k], lower ? from : count - to, lower ? to : count - from, divides);
    }

    private void shareByColumns() {
        int[] cuts = columnCuts();
        stages.parallel(thread -> {
            for (int k = 0; k < rows.length; k++) {
                int start = rectangleStart(k);
                int from = Math.max(start, triangle.entriesBefore(f, rows[k], cuts[thread]));
                int to = Math.min(start + far[k], triangle.entriesBefore(f, rows[k], cuts[thread + 1]));
                if (from < to) {
                    stages.on(rows[k]).add(triangle, rows[k], from, to, false);
                }
            }
        });
    }

    private int[] columnCuts() {
        int[] sample = new int[SAMPLES * stages.threads];
        long before = 0;
        for (int s = 0, k = 0; s < sample.length; s++) {
            long entry = rectangleEntries * s / sample.length;
            for (; before + far[k] <= entry; k++) {
                before += far[k];
            }
            // The golden ratio spreads the places within the rows, which an even stride could make all alike.
            int place = (int) (s * 0.6180339887 % 1 * far[k]);
            sample[s] = f.indices()[triangle.index(f, rows[k]) + rectangleStart(k) + place];
        }
        Arrays.sort(sample);
        int[] cuts = new int[stages.threads + 1];
        Arrays.setAll(cuts, thread -> thread == 0 ? 0 : thread == stages.threads ? f.n : sample[SAMPLES * thread]);
        return cuts;
    }

    private int rectangleStart(int k) {
        return triangle == Triangle.LOWER ? 0 : triangle.count(f, rows[k]) - far[k];
    }
}
