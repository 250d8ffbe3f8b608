package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;
import org.jspecify.annotations.Nullable;

/** Collects the row operations of a solve, in an order that is right, and turns them into {@link SolveProgram}s. */
final class ProgramBuilder {
    /** Up to this length a row is faster as a few operations of fixed length than as a loop. */
    private static final int LONGEST_SPLIT_ROW = 16;

    /** Shorter rows of a supernode are faster one by one. */
    private static final int SHORTEST_SHARED_ROW = 6;

    private final Factors f;
    private final Operations operations = new Operations();
    private final @Nullable Regrouping regrouping;
    private final boolean[] endsFour;

    /** Without {@code regroups}, as for any complex matrix, each row is one plain loop, in the order given. */
    ProgramBuilder(Factors f, boolean regroups) {
        this.f = f;
        regrouping = regroups && f.width == 1 ? new Regrouping(f, operations) : null;
        endsFour = new boolean[f.n];
        for (int row = f.n - 1; regrouping != null && row >= 3; row -= endsFour[row] ? 4 : 1) {
            endsFour[row] = endsFourOfSupernode(row);
        }
    }

    /** Whether this row of U is solved with the three before it. A plan that parted them would round otherwise. */
    boolean endsFour(int row) {
        return endsFour[row];
    }

    /** Subtracts the row's entries left of its diagonal block. If it has none in L, that solves its row of L too. */
    void offBlock(int row) {
        int start = f.offBlockStart[row];
        add(row, start, start, f.offBlockStart[row + 1] - start, dividesOffBlock(row));
    }

    /** Subtracts the entries {@code from .. to - 1} of the row of L, and then divides if so told. */
    void lower(int row, int from, int to, boolean divides) {
        add(row, f.lowerIndex(row) + from, f.lowerValue(row) + from, to - from, divides && !dividesOffBlock(row));
    }

    /** Subtracts the entries {@code from .. to - 1} of the row of U. */
    void upper(int row, int from, int to) {
        add(row, f.upperIndex(row) + from, f.upperValue(row) + from, to - from, false);
    }

    /** Solves the rows {@code from .. to - 1} of one factor. */
    void rows(Triangle triangle, int from, int to) {
        if (triangle == Triangle.LOWER) {
            for (int row = from; row < to; row++) {
                lower(row, 0, f.lowerCount(row), true);
            }
            return;
        }
        int row = to - 1;
        while (row >= from) {
            if (regrouping != null && row - 3 >= from && endsFour[row]) {
                regrouping.add(
                        2 * SolveProgram.FOUR_ROWS, row, f.upperIndex(row), f.upperValue(row), f.upperCount(row));
                row -= 4;
            } else {
                upper(row, 0, f.upperCount(row));
                row--;
            }
        }
    }

    /** Solves a diagonal block, given all before it. */
    void block(int from, int to) {
        for (int row = from; row < to; row++) {
            offBlock(row);
        }
        rows(Triangle.LOWER, from, to);
        rows(Triangle.UPPER, from, to);
    }

    /** The program of the operations so far. The builder is then empty. */
    SolveProgram build() {
        if (regrouping != null) {
            regrouping.flush();
        }
        SolveProgram program = operations.pack(f);
        operations.clear();
        return program;
    }

    private boolean dividesOffBlock(int row) {
        return f.lowerCount(row) == 0 && f.offBlockStart[row + 1] > f.offBlockStart[row];
    }

    private boolean endsFourOfSupernode(int row) {
        return f.upperCount(row) >= SHORTEST_SHARED_ROW
                && f.continuesSupernode(row)
                && f.continuesSupernode(row - 1)
                && f.continuesSupernode(row - 2);
    }

    private void add(int row, int index, int value, int count, boolean divides) {
        if (count == 0 && !divides) {
            return;
        }
        int division = divides ? 1 : 0;
        if (regrouping == null) {
            operations.add(2 * SolveProgram.ANY_LENGTH + division, row, index, value, count, 0);
        } else if (count > LONGEST_SPLIT_ROW) {
            regrouping.add(2 * SolveProgram.ANY_LENGTH + division, row, index, value, count);
        } else {
            int done = 0;
            for (; count - done > SolveProgram.SHORT; done += SolveProgram.SHORT) {
                regrouping.add(2 * SolveProgram.SHORT, row, index + done, value + done, SolveProgram.SHORT);
            }
            regrouping.add(2 * (count - done) + division, row, index + done, value + done, count - done);
        }
    }
}
