package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;

/** A kernel for several vectors. Its rows have work enough that they need no loop for each length. */
abstract class BlockKernel extends SolveKernel {
    BlockKernel(Factors factors, int lanes, int start) {
        super(factors, lanes, start);
    }

    /** Runs a group of {@link SolveProgram#COLUMN} operations, and returns where it ends. */
    abstract int subtractColumns(WorkVector y, int[] code, int at, int length, int ending);

    @Override
    final int runShort(WorkVector y, int[] code, int at, int kind) {
        int ending = SolveProgram.divides(code, at) ? SolveProgram.DIVIDE : SolveProgram.KEEP;
        return kind > SolveProgram.COLUMN
                ? subtractColumns(y, code, at, SolveProgram.lengthOfKind(kind - SolveProgram.COLUMN), ending)
                : subtractRows(y, code, at, SolveProgram.lengthOfKind(kind), ending);
    }

    /** Runs a group of short rows, and returns where it ends. */
    int subtractRows(WorkVector y, int[] code, int at, int length, int ending) {
        int q = at;
        do {
            int value = code[q + 1];
            int pivot = ending == SolveProgram.KEEP ? SolveProgram.FORWARD : value + length;
            subtractRow(y, code[q], code, q + 2, value, length, pivot);
            q += 2 + length;
        } while (code[q] >= 0);
        return q;
    }
}
