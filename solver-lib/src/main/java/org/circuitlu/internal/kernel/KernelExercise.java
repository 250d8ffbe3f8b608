package org.circuitlu.internal.kernel;

/** Calls of every shape to the vector kernel, on one small supernode of zeros, for the compiler to see. */
final class KernelExercise implements Runnable {
    private static final int ROWS = 28;
    private static final int MAX_DEPTH = 8;

    private final VectorKernel kernel = new VectorKernel();
    private final int lanes = VectorKernel.lanes();
    private final Factors f;
    private final int[] columns = new int[ROWS];
    private final int[] narrowSlots = new int[ROWS];
    private final int[] wideSlots = new int[ROWS];
    private final double[] x = new double[2 * lanes * ROWS + Factors.SLACK];
    private final double[] samples = new double[4 * ROWS + MAX_DEPTH + 1];

    KernelExercise(boolean complex) {
        f = new Factors(
                ROWS, complex ? 2 : 1, new int[ROWS + 1], new int[ROWS + 1], columns, columns, new double[ROWS]);
        f.reserve(ROWS, ROWS);
        for (int k = 0; k < samples.length; k++) {
            samples[k] = 100 + k * 7 % 11;
        }
        for (int row = 0; row < ROWS; row++) {
            columns[row] = row;
            narrowSlots[row] = row * lanes;
            wideSlots[row] = 2 * row * lanes;
            f.placeUpper(row, row + 1, 0, ROWS - 1 - row);
        }
    }

    @Override
    public void run() {
        for (int depth = 1; depth <= MAX_DEPTH; depth++) {
            // Rows that are long, short and empty: a length that the compiler has not met would undo its work.
            for (int length = 0; length + depth <= ROWS; length = 4 * length + 1) {
                call(ROWS - depth - length, depth);
            }
        }
    }

    private void call(int source, int depth) {
        kernel.largestTerm(f.upperBound, columns, ROWS - source - depth, x, 0, (1 + depth % 2) * lanes);
        kernel.largest(samples, depth, (ROWS - source) * 4 + depth);
        kernel.keepSize(samples, 0, (ROWS - source) * 4 - depth, 1, depth - 0.5);
        if (f.width == 2) {
            kernel.updateComplexPanel(f, x, wideSlots, source, Math.min(4, depth));
            return;
        }
        kernel.updatePanel(f, x, narrowSlots, lanes, 0, false, source, depth);
        kernel.updatePanel(f, x, wideSlots, 2 * lanes, 0, true, source, depth);
        kernel.updateRow(f, x, source, depth);
        if (depth > MAX_DEPTH / 2) {
            // These have one depth each, and would be the last to be compiled.
            int first = Math.min(source, ROWS - MAX_DEPTH);
            kernel.updatePanel(f, x, wideSlots, 2 * lanes, 0, depth % 2 == 0, first, MAX_DEPTH);
        }
    }
}
