package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Collects row operations in an order that is right, and turns them into {@link SolveProgram}s. With regrouping on,
 * the operations within a window are sorted by level and then by shape: that keeps every dependency, and gives the
 * processor long runs of like, independent rows.
 */
final class ProgramBuilder {
    /** In entries: the values and the parts of y that a window touches stay in the second-level cache. */
    private static final int WINDOW = 16_384;

    private static final int SHAPES = 2 * SolveProgram.ANY_LENGTH + 2;

    // A waiting operation.
    private static final int ROW = 0;
    private static final int INDEX = 1;
    private static final int VALUE = 2;
    private static final int COUNT = 3;
    private static final int KEY = 4;
    private static final int FIELDS = 5;

    private final Factors f;
    private final boolean regroups;

    // For each row of y, the level at which it was last written and last read. Levels rise from window to window.
    private final int[] written;
    private final int[] read;
    private int firstLevel = 1;
    private int lastLevel = 1;

    private final Ints waiting = new Ints();
    private int waitingEntries;
    private final Ints groups = new Ints();
    private final Ints rows = new Ints();
    private final Ints values = new Ints();
    private final Ints operands = new Ints();

    ProgramBuilder(Factors f, boolean regroups) {
        this.f = f;
        this.regroups = regroups && f.width == 1;
        written = new int[this.regroups ? f.n : 0];
        read = new int[written.length];
    }

    /** Subtracts the row's entries left of its diagonal block. */
    void offBlock(int row) {
        add(row, f.offBlockStart[row], f.offBlockStart[row], f.offBlockStart[row + 1] - f.offBlockStart[row], false);
    }

    /** Subtracts the entries {@code from .. to - 1} of the row of L, and divides if the pivot follows them. */
    void lower(int row, int from, int to, boolean divides) {
        add(row, f.lowerIndex(row) + from, f.lowerValue(row) + from, to - from, divides);
    }

    /** Subtracts the entries {@code from .. to - 1} of the row of U. */
    void upper(int row, int from, int to) {
        add(row, f.upperIndex(row) + from, f.upperValue(row) + from, to - from, false);
    }

    void lower(int row) {
        lower(row, 0, f.lowerCount(row), true);
    }

    void upper(int row) {
        upper(row, 0, f.upperCount(row));
    }

    /** Solves a diagonal block, given all before it. */
    void block(int from, int to) {
        for (int row = from; row < to; row++) {
            offBlock(row);
            lower(row);
        }
        for (int row = to - 1; row >= from; row--) {
            upper(row);
        }
    }

    boolean isEmpty() {
        return rows.size == 0 && waiting.size == 0;
    }

    /** The program of the operations so far. The builder is then empty. */
    SolveProgram build() {
        flush();
        return new SolveProgram(groups.take(), rows.take(), values.take(), operands.take());
    }

    private void add(int row, int index, int value, int count, boolean divides) {
        if (count == 0 && !divides) {
            return;
        }
        int shape = 2 * (regroups ? Math.min(count, SolveProgram.ANY_LENGTH) : SolveProgram.ANY_LENGTH);
        shape += divides ? 1 : 0;
        if (!regroups) {
            emit(row, index, value, count, shape);
            return;
        }
        waiting.add(row);
        waiting.add(index);
        waiting.add(value);
        waiting.add(count);
        waiting.add((levelOf(row, index, count) - firstLevel) * SHAPES + shape);
        waitingEntries += count + 1;
        if (waitingEntries >= WINDOW) {
            flush();
        }
    }

    /** After the last write of what it reads, and after the last read of what it writes. */
    private int levelOf(int row, int index, int count) {
        int[] columns = f.indices();
        int level = Math.max(firstLevel - 1, Math.max(written[row], read[row]));
        for (int p = index; p < index + count; p++) {
            level = Math.max(level, written[columns[p]]);
        }
        level++;
        for (int p = index; p < index + count; p++) {
            read[columns[p]] = Math.max(read[columns[p]], level);
        }
        written[row] = level;
        lastLevel = Math.max(lastLevel, level);
        return level;
    }

    private void flush() {
        if (waiting.size == 0) {
            return;
        }
        int[] fields = waiting.items;
        int[] next = new int[(lastLevel - firstLevel + 1) * SHAPES + 1];
        for (int at = 0; at < waiting.size; at += FIELDS) {
            next[fields[at + KEY] + 1]++;
        }
        for (int key = 1; key < next.length; key++) {
            next[key] += next[key - 1];
        }
        int[] sorted = new int[waiting.size / FIELDS];
        for (int at = 0; at < waiting.size; at += FIELDS) {
            sorted[next[fields[at + KEY]]++] = at;
        }
        for (int at : sorted) {
            emit(
                    fields[at + ROW],
                    fields[at + INDEX],
                    fields[at + VALUE],
                    fields[at + COUNT],
                    fields[at + KEY] % SHAPES);
        }
        waiting.size = 0;
        waitingEntries = 0;
        firstLevel = ++lastLevel;
    }

    private void emit(int row, int index, int value, int count, int shape) {
        rows.add(row);
        values.add(value);
        if (shape >> 1 == SolveProgram.ANY_LENGTH) {
            operands.add(index);
            operands.add(count);
        } else {
            for (int p = index; p < index + count; p++) {
                operands.add(f.indices()[p]);
            }
        }
        if (groups.size == 0 || groups.items[groups.size - 2] != shape) {
            groups.add(shape);
            groups.add(0);
        }
        groups.items[groups.size - 1] = rows.size;
    }

    private static final class Ints {
        int[] items = new int[64];
        int size;

        void add(int item) {
            if (size == items.length) {
                items = Arrays.copyOf(items, 2 * size);
            }
            items[size++] = item;
        }

        int[] take() {
            int[] taken = Arrays.copyOf(items, size);
            size = 0;
            return taken;
        }
    }
}
