package org.circuitlu.internal.kernel;

/** Keeps pivoting row by row until {@link PivotingLoops} have been compiled. */
public final class PivotingGate extends CompileGate {
    private static final PivotingGate GATE = new PivotingGate();
    /** A panel has two vectors, and a bit of a char for each lane. */
    private static final int MOST_LANES = 8;

    private static final int ROWS = 28;
    private static final int MAX_DEPTH = 9;

    private PivotingGate() {}

    /** Whether a call with this much work, in model cycles, may use the loops. */
    public static boolean admits(KernelChoice kernel, long cost) {
        if (!kernel.waitsForCompiler()) {
            return kernel.vector() && kernel.lanes() <= MOST_LANES;
        }
        GATE.noteWork(cost);
        return GATE.isOpen();
    }

    /** Supernodes of every depth, with rows that are long, short and empty. All of their columns lie in one place. */
    @Override
    protected Runnable exercise() {
        int[] zeros = new int[ROWS + 1];
        Factors f = new Factors(ROWS, 1, zeros, zeros, zeros, zeros, new double[ROWS]);
        f.reserve(ROWS, ROWS);
        for (int row = 0; row < ROWS; row++) {
            f.placeUpper(row, 0, 0, ROWS - 1 - row);
        }
        double[] x = new double[(MAX_DEPTH + 4) * PivotingLoops.STRIDE];
        return () -> {
            for (int depth = 1; depth <= MAX_DEPTH; depth++) {
                for (int length = 0; length + depth <= ROWS; length = 4 * length + 1) {
                    PivotingLoops.update(f, x, zeros, 0, 0, false, ROWS - depth - length, depth);
                    PivotingLoops.update(f, x, zeros, 0, 0, true, ROWS - depth - length, depth);
                }
            }
        };
    }
}
