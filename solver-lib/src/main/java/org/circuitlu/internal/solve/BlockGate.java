package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.CompileGate;
import org.circuitlu.internal.kernel.Factors;

/** Keeps blocks of right-hand sides on the scalar twin until their vector code has been compiled. */
final class BlockGate extends CompileGate {
    private static final BlockGate REAL = new BlockGate(1);
    private static final BlockGate COMPLEX = new BlockGate(2);

    /** The exercise's rows have every length below this: several units, with every remainder. */
    private static final int ROWS = 4 * SolveProgram.SHORT;

    private final int width;

    private BlockGate(int width) {
        this.width = width;
    }

    static BlockGate of(Factors f) {
        return f.width == 1 ? REAL : COMPLEX;
    }

    static BlockKernel vectorKernel(Factors f) {
        return f.width == 1 ? new VectorBlockKernel(f) : new ComplexBlockKernel(f);
    }

    /** Every kind of operation, on a vector of zeros. All of their columns and addresses are 0. */
    @Override
    protected Runnable exercise() {
        int[] zeros = new int[ROWS + 1];
        Factors f = new Factors(ROWS, width, zeros, zeros, zeros, zeros, new double[ROWS]);
        f.reserve(ROWS, ROWS);
        // Pivots of 1, and at the last address one whose square overflows.
        Arrays.fill(f.values(), 1);
        f.values()[width * ROWS] = Double.MAX_VALUE;
        BlockKernel kernel = vectorKernel(f);
        WorkVector y = new WorkVector(kernel);
        int[] code = new int[2 * ROWS];
        return () -> {
            for (int count = 0; count < ROWS; count++) {
                for (int pivot = SolveProgram.BACKWARD; pivot <= 0; pivot++) {
                    kernel.subtractRow(y, 0, zeros, 0, 0, count, pivot);
                    kernel.subtractTwoRows(
                            y,
                            0,
                            1,
                            0,
                            0,
                            0,
                            count - count % SolveProgram.SHORT,
                            Math.min(pivot, SolveProgram.FORWARD));
                }
                kernel.subtractMultiple(y, 0, 0, 0, count);
                kernel.subtractMultiple(y, 1, 0, 0, count);
                runGroups(
                        kernel, y, code, SolveProgram.lengthOfKind(count % (SolveProgram.COLUMN + 1)), 1 + count / 16);
            }
            kernel.divide(y, 0, ROWS);
        };
    }

    private static void runGroups(BlockKernel kernel, WorkVector y, int[] code, int length, int operations) {
        for (int ending = SolveProgram.KEEP; ending <= SolveProgram.DIVIDE; ending++) {
            int end = operations * (2 + length);
            code[end] = -1;
            kernel.subtractRows(y, code, 0, length, ending);
            code[end] = 0;
            if (length > 0) {
                end = operations * (2 + 2 * length);
                code[end] = -1;
                kernel.subtractColumns(y, code, 0, length, ending);
                code[end] = 0;
            }
        }
    }
}
