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
 *       reads a unit forward. Real products are added up in fours as (a + b) + (c + d), then in twos, and each sum is
 *       subtracted; complex ones are subtracted singly.
 *   <li>A transposed solve subtracts products singly, in the order in which their rows were solved.
 *   <li>No multiply-add is fused.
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

    /** {@link #subtractMultiple} for two rows with the same columns. */
    void subtractTwoMultiples(WorkVector y, int first, int second, int index, int p0, int p1, int count) {
        subtractMultiple(y, first, index, p0, count);
        subtractMultiple(y, second, index, p1, count);
    }

    /** Runs a {@link SolveProgram}. */
    final void run(int[] code, WorkVector y) {
        for (int at = 0; at >= 0; ) {
            int kind = SolveProgram.kind(~code[at]);
            at = kind < SolveProgram.ROW ? runShort(y, code, at + 1, kind) : runLong(y, code, at + 1, kind);
        }
    }

    /** Returns where the next group starts, or -1. */
    final int runLong(WorkVector y, int[] c, int at, int kind) {
        int q = at;
        if (kind == SolveProgram.ROW) {
            for (; c[q] >= 0; q += 5) {
                subtractRow(y, c[q], f.indices(), c[q + 1], c[q + 2], c[q + 3], c[q + 4]);
            }
        } else if (kind == SolveProgram.TWO_ROWS) {
            for (; c[q] >= 0; q += 7) {
                subtractTwoRows(y, c[q], c[q + 1], c[q + 2], c[q + 3], c[q + 4], c[q + 5], c[q + 6]);
            }
        } else if (kind == SolveProgram.MULTIPLE) {
            for (; c[q] >= 0; q += 4) {
                subtractMultiple(y, c[q], c[q + 1], c[q + 2], c[q + 3]);
            }
        } else if (kind == SolveProgram.TWO_MULTIPLES) {
            for (; c[q] >= 0; q += 6) {
                subtractTwoMultiples(y, c[q], c[q + 1], c[q + 2], c[q + 3], c[q + 4], c[q + 5]);
            }
        } else {
            return kind == SolveProgram.FETCH ? Prefetch.run(f, c, q) : -1;
        }
        return q;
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
