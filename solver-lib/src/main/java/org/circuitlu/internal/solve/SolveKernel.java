package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;

/**
 * The arithmetic of the solves, on a work vector y that holds {@link #lanes} right-hand sides.
 *
 * <p>All kernels of one kind of number round alike, in whatever pieces a row comes to them. So a result depends neither
 * on plans and threads, nor on the kernel or the vector's neighbours in a block. The rule has three parts:
 *
 * <ul>
 *   <li>A plain solve takes a row in units of eight entries, from the end far from the diagonal, and the rest last. It
 *       reads a unit forward, and subtracts the sum of every four products.
 *   <li>Real products are added up as (a + b) + (c + d), and the last few in twos; none is fused. Complex ones make four
 *       real sums, each by fused multiply-adds in the order of the entries.
 *   <li>A transposed solve subtracts products singly and unfused, in the order in which their rows were solved.
 * </ul>
 */
abstract class SolveKernel {
    final Factors f;
    final int lanes;
    final int start;

    SolveKernel(Factors factors, int lanes, int start) {
        f = factors;
        this.lanes = lanes;
        this.start = start;
    }

    /**
     * The paper's solving kernel: y[row] −= entries · y, for {@code count} entries at these addresses. The last argument
     * is the address of a pivot to divide by afterwards, or a mark of {@link SolveProgram}.
     */
    abstract void subtractRow(WorkVector y, int row, int[] columns, int index, int value, int count, int pivot);

    /** y −= y[row] × the entries. */
    abstract void subtractMultiple(WorkVector y, int row, int index, int value, int count);

    /** Runs a group of operations of a kind below {@link SolveProgram#ROW}, and returns where it ends. */
    abstract int runShort(WorkVector y, int[] code, int at, int kind);

    /** y[row] /= the pivot at this address. */
    void divide(WorkVector y, int row, int pivot) {
        subtractRow(y, row, f.indices(), 0, 0, 0, pivot);
    }

    /** {@link #subtractRow} for two rows with the same columns, whose number is a multiple of eight. */
    void subtractTwoRows(WorkVector y, int first, int second, int index, int p0, int p1, int count, int mark) {
        subtractRow(y, first, f.indices(), index, p0, count, mark);
        subtractRow(y, second, f.indices(), index, p1, count, mark);
    }

    /** Does one operation of a kind from {@link SolveProgram#ROW} to {@link SolveProgram#TWO_MULTIPLES}. */
    void runLong(WorkVector y, int[] code, int at, int kind) {
        int index = code[at + SolveProgram.INDEX];
        int value = code[at + SolveProgram.VALUE];
        int count = code[at + SolveProgram.COUNT];
        int mark = (kind - SolveProgram.UNITS & 1) == 0 ? SolveProgram.FORWARD : SolveProgram.BACKWARD;
        if (kind < SolveProgram.TWO_ROWS) {
            int pivot = kind == SolveProgram.ROW ? code[at + SolveProgram.SECOND_ROW] : mark;
            subtractRow(y, code[at], f.indices(), index, value, count, pivot);
        } else if (kind < SolveProgram.MULTIPLE) {
            int second = code[at + SolveProgram.SECOND_ROW];
            subtractTwoRows(y, code[at], second, index, value, code[at + SolveProgram.SECOND_VALUE], count, mark);
        } else {
            subtractMultiple(y, code[at], index, value, count);
            if (kind == SolveProgram.TWO_MULTIPLES) {
                subtractMultiple(
                        y, code[at + SolveProgram.SECOND_ROW], index, code[at + SolveProgram.SECOND_VALUE], count);
            }
        }
    }

    /** Runs {@link SolveProgram}s in turn. */
    final void run(int[][] programs, WorkVector y) {
        for (int[] code : programs) {
            run(code, y);
        }
    }

    private void run(int[] code, WorkVector y) {
        int at = 0;
        for (int kind = SolveProgram.kind(~code[at++]);
                kind != SolveProgram.END;
                kind = SolveProgram.kind(~code[at++])) {
            if (kind < SolveProgram.ROW) {
                at = runShort(y, code, at, kind);
            } else if (kind == SolveProgram.FETCH) {
                at = Prefetch.run(this, y, code, at);
            } else {
                for (int step = SolveProgram.longOperands(kind); code[at] >= 0; at += step) {
                    runLong(y, code, at, kind);
                }
            }
        }
    }

    /** Which of a row's entries comes after {@code done} others, where its units are taken backward. */
    static int backwardPlace(int done, int count) {
        return Math.max(0, count - 8 - (done & ~7)) + (done & 7);
    }

    /** The passes over the factors that this many vectors need; there is at least one vector. */
    final int passes(int count) {
        return (count - 1) / lanes + 1;
    }

    /** The length of a work vector. */
    final int vectorLength() {
        return Math.addExact(start, Math.multiplyExact(f.n, lanes));
    }
}
