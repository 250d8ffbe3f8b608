package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.SolveProgram.SHORT;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * The programs of Aᵀ·x = b, in which a multiple of each solved row is subtracted from y. Short rows that did so
 * themselves would queue up at the elements that they share. Their entries are collected by column instead, and
 * subtracted in the same order when the element is next needed.
 */
final class TransposedBuilder extends ProgramBuilder {
    /** A longer row is faster as a loop than as entries with an address each. */
    private static final int LONGEST_COLLECTED_ROW = 48;

    // A waiting entry is a row, an address, and the entry of its column that came before it or the next free one.
    private static final int FIELDS = 3;

    private int[] entries = new int[64 * FIELDS];
    private int used;
    private int free = -1;

    /** For each column, its newest entry and the number waiting. */
    private final int[] newest;

    private final byte[] waiting;

    /** The columns that have had entries waiting in this program, each once. */
    private final int[] columns;

    private final boolean[] listed;
    private int columnCount;

    private final int[] rows = new int[SHORT];
    private final int[] addresses = new int[SHORT];

    TransposedBuilder(Factors factors, SolveSettings settings) {
        super(factors, settings);
        newest = new int[f.n];
        waiting = new byte[f.n];
        columns = new int[f.n];
        listed = new boolean[f.n];
    }

    @Override
    void block(int from, int to) {
        beginBlock();
        // The last row has no entries in U, but those that wait for it must be used before L changes their rows.
        for (int row = from; row < to && to - from > 1; row++) {
            addRow(Triangle.UPPER, row);
        }
        beginSecondFactor();
        for (int row = to - 1; row >= from; row--) {
            addRow(Triangle.LOWER, row);
            offBlock(row);
        }
    }

    @Override
    void offBlock(int row) {
        int start = f.offBlockStart[row];
        if (start < f.offBlockStart[row + 1]) {
            add(row, start, start, f.offBlockStart[row + 1] - start, SolveProgram.FORWARD);
        }
    }

    @Override
    void single(int row, int index, int value, int count, int pivot) {
        settle(row, pivot);
        spread(row, index, value, count);
    }

    @Override
    void pair(Piece first, Piece second, int common) {
        int shared = common & ~3;
        settle(first.row(), first.pivot());
        spreadRest(first, shared);
        settle(second.row(), second.pivot());
        int after = Math.max(out.written[first.row()], out.written[second.row()]);
        beginMultiple(SolveProgram.TWO_MULTIPLES, after, first.index() + first.startOfFar(shared), shared);
        putPair(first, second, shared);
        spreadRest(second, shared);
    }

    @Override
    int[][] build() {
        release();
        for (int k = 0; k < columnCount; k++) {
            settle(columns[k], SolveProgram.FORWARD);
            listed[columns[k]] = false;
        }
        columnCount = 0;
        return super.build();
    }

    private void spreadRest(Piece piece, int shared) {
        int k = piece.startOfNear(shared);
        spread(piece.row(), piece.index() + k, piece.value() + k, piece.count() - shared);
    }

    private void spread(int row, int index, int value, int count) {
        if (count > (flatLists ? LONGEST_COLLECTED_ROW : 0)) {
            beginMultiple(SolveProgram.MULTIPLE, out.written[row], index, count);
            putRow(row, index, value, count);
            return;
        }
        out.prefetch.noteValues(value, count + 1);
        for (int k = 0; k < count; k++) {
            collect(f.indices()[index + k], row, value + k);
        }
    }

    private void beginMultiple(int kind, int sourcesReady, int index, int count) {
        int[] targets = f.indices();
        for (int k = index; k < index + count; k++) {
            if (waiting[targets[k]] > 0) {
                settle(targets[k], SolveProgram.FORWARD);
            }
        }
        int after = Math.max(sourcesReady, out.lastWrite(targets, index, count));
        int turn = out.begin(
                SolveProgram.shape(kind, SolveProgram.KEEP), after, kind == SolveProgram.MULTIPLE ? count : 2 * count);
        for (int k = index; k < index + count; k++) {
            out.written[targets[k]] = turn;
        }
    }

    private void collect(int column, int row, int address) {
        if (waiting[column] == SHORT) {
            settle(column, SolveProgram.FORWARD);
        } else if (!listed[column]) {
            listed[column] = true;
            columns[columnCount++] = column;
        }
        int entry = free;
        if (entry >= 0) {
            free = entries[entry + 2];
        } else {
            entries = used < entries.length ? entries : Arrays.copyOf(entries, 2 * used);
            entry = used;
            used += FIELDS;
        }
        entries[entry] = row;
        entries[entry + 1] = address;
        entries[entry + 2] = newest[column];
        newest[column] = entry;
        waiting[column]++;
    }

    /** Subtracts the entries that wait for an element of y, and then divides it by the pivot if that is one. */
    private void settle(int column, int pivot) {
        int count = waiting[column];
        if (count == 0 && pivot < 0) {
            return;
        }
        waiting[column] = 0;
        for (int k = count - 1, entry = newest[column]; k >= 0; k--) {
            rows[k] = entries[entry];
            addresses[k] = entries[entry + 1];
            int before = entries[entry + 2];
            entries[entry + 2] = free;
            free = entry;
            entry = before;
        }
        int done = count > SHORT / 2 && count < SHORT ? SHORT / 2 : 0;
        if (done > 0) {
            shortColumn(column, 0, done, SolveProgram.FORWARD);
        }
        shortColumn(column, done, count - done, pivot);
    }

    private void shortColumn(int column, int from, int count, int pivot) {
        int shape = count == 0
                ? SolveProgram.shape(0, SolveProgram.DIVIDE)
                : SolveProgram.shape(
                        SolveProgram.COLUMN + SolveProgram.kindOfLength(count),
                        pivot < 0 ? SolveProgram.KEEP : SolveProgram.DIVIDE);
        out.written[column] = out.begin(shape, Math.max(out.written[column], out.lastWrite(rows, from, count)), count);
        out.prefetch.noteRow(column);
        out.put(column);
        for (int k = from; k < from + count; k++) {
            out.put(rows[k]);
            out.put(addresses[k]);
        }
        out.put(pivot);
    }
}
