package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Takes pieces of the factors' rows in the order of solving, and turns them into {@link SolveProgram}s. A long piece is
 * held back until the next is known, since two rows of a supernode, of L or of U, are done as one operation.
 */
abstract sealed class ProgramBuilder permits PlainBuilder, TransposedBuilder {
    /** Rows that share fewer columns are faster one by one. */
    private static final int FEWEST_SHARED = 24;

    final Factors f;
    final Regrouping out;
    final boolean flatLists;
    private final boolean supernodes;

    private int heldRow;
    private int heldIndex;
    private int heldValue;
    private int heldCount;
    private int heldPivot;

    ProgramBuilder(Factors factors, SolveSettings settings) {
        f = factors;
        flatLists = settings.flatLists();
        supernodes = settings.supernodes();
        out = new Regrouping(factors, flatLists);
    }

    /** Solves a diagonal block, given all that come before it in the order of solving. */
    abstract void block(int from, int to);

    /** Uses the row's entries left of its diagonal block. */
    abstract void offBlock(int row);

    /** Uses some entries of a row; {@code pivot} is as for {@link SolveKernel#subtractRow}. */
    abstract void single(int row, int index, int value, int count, int pivot);

    /** Uses the held piece and this one, whose {@code shared} entries farthest from the diagonal have the same columns. */
    abstract void pair(Piece first, Piece second, int shared);

    /** The arguments of {@link #single}. */
    record Piece(int row, int index, int value, int count, int pivot) {
        /** How many entries come before the {@code far} ones that are farthest from the diagonal. */
        int startOfFar(int far) {
            return pivot == SolveProgram.BACKWARD ? count - far : 0;
        }

        int startOfNear(int far) {
            return pivot == SolveProgram.BACKWARD ? 0 : far;
        }
    }

    /** Uses the entries {@code from .. to - 1} of a row. One piece of each row of L {@code divides} by its pivot. */
    void add(Triangle triangle, int row, int from, int to, boolean divides) {
        int pivot = triangle == Triangle.UPPER ? SolveProgram.BACKWARD : divides ? f.pivot(row) : SolveProgram.FORWARD;
        add(row, triangle.index(f, row) + from, triangle.value(f, row) + from, to - from, pivot);
    }

    final void addRow(Triangle triangle, int row) {
        add(triangle, row, 0, triangle.count(f, row), true);
    }

    final void beginBlock() {
        release();
        out.beginBlock();
    }

    final void beginSecondFactor() {
        release();
        out.beginSecondFactor();
    }

    /** The programs of the pieces so far, to be run in turn. The builder is then empty. */
    int[][] build() {
        release();
        return out.finish();
    }

    final void add(int row, int index, int value, int count, int pivot) {
        int shared = heldCount == 0 ? 0 : shared(index, count, pivot == SolveProgram.BACKWARD);
        if (shared >= FEWEST_SHARED) {
            Piece held = new Piece(heldRow, heldIndex, heldValue, heldCount, heldPivot);
            heldCount = 0;
            pair(held, new Piece(row, index, value, count, pivot), shared);
            return;
        }
        release();
        if (supernodes && count >= FEWEST_SHARED) {
            heldRow = row;
            heldIndex = index;
            heldValue = value;
            heldCount = count;
            heldPivot = pivot;
        } else {
            single(row, index, value, count, pivot);
        }
    }

    final void release() {
        if (heldCount > 0) {
            int count = heldCount;
            heldCount = 0;
            single(heldRow, heldIndex, heldValue, count, heldPivot);
        }
    }

    /** Adds the operands of a pair. */
    final void putPair(Piece first, Piece second, int shared) {
        int secondValue = second.value + second.startOfFar(shared);
        putRow(first.row, first.index + first.startOfFar(shared), first.value + first.startOfFar(shared), shared);
        out.put(second.row);
        out.put(secondValue);
        out.prefetch.noteValues(secondValue, shared);
    }

    /** Adds the operands that every long operation begins with. */
    final void putRow(int row, int index, int value, int count) {
        out.put(row);
        out.put(index);
        out.put(value);
        out.put(count);
        out.prefetch.noteIndices(index, count);
        out.prefetch.noteValues(value, count);
    }

    /** The rows of a supernode of U end in one list of indices; those of L begin with equal ones. */
    private int shared(int index, int count, boolean backward) {
        int most = Math.min(count, heldCount);
        if (backward != (heldPivot == SolveProgram.BACKWARD) || most < FEWEST_SHARED) {
            return 0;
        } else if (backward) {
            return index + count == heldIndex + heldCount ? most : 0;
        }
        int differs = Arrays.mismatch(f.indices(), index, index + most, f.indices(), heldIndex, heldIndex + most);
        return differs < 0 ? most : differs;
    }
}
