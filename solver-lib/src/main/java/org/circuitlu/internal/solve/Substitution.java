package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;

/** The paper's Algorithm 2, straight from the factors: a solve for which no plan has been worth making. */
final class Substitution {
    private Substitution() {}

    static void solve(SolveKernel kernel, int[] blockStart, WorkVector y) {
        Factors f = kernel.f;
        int[] columns = f.indices();
        for (int block = 0; block + 1 < blockStart.length; block++) {
            for (int row = blockStart[block]; row < blockStart[block + 1]; row++) {
                int off = f.offBlockStart[row];
                if (off < f.offBlockStart[row + 1]) {
                    kernel.subtractRow(y, row, columns, off, off, f.offBlockStart[row + 1] - off, SolveProgram.FORWARD);
                }
                kernel.subtractRow(
                        y, row, columns, f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row), f.pivot(row));
            }
            for (int row = blockStart[block + 1] - 2; row >= blockStart[block]; row--) {
                kernel.subtractRow(
                        y,
                        row,
                        columns,
                        f.upperIndex(row),
                        f.upperValue(row),
                        f.upperCount(row),
                        SolveProgram.BACKWARD);
            }
        }
    }

    /** Rows of the factors are columns of their transposes, so each solved element is subtracted from the rest. */
    static void solveTransposed(SolveKernel kernel, int[] blockStart, WorkVector y) {
        Factors f = kernel.f;
        for (int block = blockStart.length - 2; block >= 0; block--) {
            for (int row = blockStart[block]; row < blockStart[block + 1] - 1; row++) {
                kernel.subtractMultiple(y, row, f.upperIndex(row), f.upperValue(row), f.upperCount(row));
            }
            for (int row = blockStart[block + 1] - 1; row >= blockStart[block]; row--) {
                kernel.divide(y, row, f.pivot(row));
                kernel.subtractMultiple(y, row, f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row));
                int off = f.offBlockStart[row];
                if (off < f.offBlockStart[row + 1]) {
                    kernel.subtractMultiple(y, row, off, off, f.offBlockStart[row + 1] - off);
                }
            }
        }
    }
}
