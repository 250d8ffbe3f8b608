package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.SolveProgram.SHORT;

import org.circuitlu.internal.kernel.Factors;

/** The programs of A·x = b, in which each row is subtracted from its own element of y. */
final class PlainBuilder extends ProgramBuilder {
    /** Up to this length a row is faster as a few short operations than as a loop. */
    private static final int LONGEST_SPLIT_ROW = 32;

    PlainBuilder(Factors factors, SolveSettings settings) {
        super(factors, settings);
    }

    @Override
    void block(int from, int to) {
        beginBlock();
        for (int row = from; row < to; row++) {
            offBlock(row);
            addRow(Triangle.LOWER, row);
        }
        beginSecondFactor();
        for (int row = to - 2; row >= from; row--) {
            addRow(Triangle.UPPER, row);
        }
    }

    @Override
    void offBlock(int row) {
        int start = f.offBlockStart[row];
        if (start < f.offBlockStart[row + 1]) {
            int pivot = f.lowerCount(row) == 0 ? f.pivot(row) : SolveProgram.FORWARD;
            add(row, start, start, f.offBlockStart[row + 1] - start, pivot);
        }
    }

    /** A row with entries outside its block and none in L was divided with the former. */
    @Override
    void add(Triangle triangle, int row, int from, int to, boolean divides) {
        boolean divided = f.lowerCount(row) == 0 && f.offBlockStart[row] < f.offBlockStart[row + 1];
        super.add(triangle, row, from, to, divides && !divided);
    }

    @Override
    void single(int row, int index, int value, int count, int pivot) {
        if (count == 0 && pivot < 0) {
            return;
        }
        if (!flatLists) {
            longRow(SolveProgram.ROW, row, index, value, count);
            out.put(pivot);
            return;
        }
        boolean backward = pivot == SolveProgram.BACKWARD;
        int done = 0;
        if (count > LONGEST_SPLIT_ROW) {
            done = count - count % SHORT;
            int k = backward ? count - done : 0;
            longRow(SolveProgram.UNITS + (backward ? 1 : 0), row, index + k, value + k, done);
            if (done == count && pivot < 0) {
                return;
            }
        }
        for (; count - done > SHORT; done += SHORT) {
            int k = backward ? count - done - SHORT : done;
            shortRow(row, index + k, value + k, SHORT, SolveProgram.FORWARD);
        }
        int k = backward ? 0 : done;
        if (count - done > SHORT / 2 && count - done < SHORT) {
            shortRow(row, index + k, value + k, SHORT / 2, SolveProgram.FORWARD);
            k += SHORT / 2;
            done += SHORT / 2;
        }
        shortRow(row, index + k, count == done ? pivot : value + k, count - done, pivot);
    }

    @Override
    void pair(Piece first, Piece second, int common) {
        int shared = common - common % SHORT;
        int after = out.lastWrite(f.indices(), first.index() + first.startOfFar(shared), shared);
        after = Math.max(after, Math.max(out.written[first.row()], out.written[second.row()]));
        int kind = SolveProgram.TWO_ROWS + (first.pivot() == SolveProgram.BACKWARD ? 1 : 0);
        int turn = out.begin(SolveProgram.shape(kind, SolveProgram.KEEP), after, 2 * shared);
        out.written[first.row()] = turn;
        out.written[second.row()] = turn;
        putPair(first, second, shared);
        rest(first, shared);
        rest(second, shared);
    }

    private void rest(Piece piece, int shared) {
        int k = piece.startOfNear(shared);
        single(piece.row(), piece.index() + k, piece.value() + k, piece.count() - shared, piece.pivot());
    }

    private void longRow(int kind, int row, int index, int value, int count) {
        int after = Math.max(out.written[row], out.lastWrite(f.indices(), index, count));
        out.written[row] = out.begin(SolveProgram.shape(kind, SolveProgram.KEEP), after, count);
        putRow(row, index, value, count);
    }

    private void shortRow(int row, int index, int value, int count, int pivot) {
        if (pivot >= 0 && pivot != value + count) {
            shortRow(row, index, value, count, SolveProgram.FORWARD);
            shortRow(row, index, pivot, 0, pivot);
            return;
        }
        int[] columns = f.indices();
        int ending = pivot < 0 ? SolveProgram.KEEP : SolveProgram.DIVIDE;
        int after = Math.max(out.written[row], out.lastWrite(columns, index, count));
        out.written[row] = out.begin(SolveProgram.shape(SolveProgram.kindOfLength(count), ending), after, count);
        out.put(row);
        out.put(value);
        for (int k = index; k < index + count; k++) {
            out.put(columns[k]);
        }
        out.prefetch.noteValues(value, count + 1);
        out.prefetch.noteRow(row);
    }
}
