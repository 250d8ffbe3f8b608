package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Sorts the operations of a solve by level and then by shape, a window at a time. That keeps every dependency, and
 * gives the processor long runs of like, independent rows in place of short, mispredicted loops.
 */
final class Regrouping {
    /** In entries: a window's values, and the parts of y that it touches, stay in the second-level cache. */
    private static final int WINDOW = 16_000;

    /** Factors of more doubles than this come from memory, where the sorted order would defeat prefetching. */
    private static final int CACHED_DOUBLES = 1_000_000;

    /** The processor streams an operation of this many entries by itself, while it computes; a fetch would not overlap. */
    private static final int STREAMED_ENTRIES = 64;

    /** Ranges this close are fetched as one. */
    private static final int FETCH_GAP = 256;

    private static final int SHAPES = 2 * SolveProgram.FETCH;

    private final Factors f;
    private final Operations output;
    private final Operations window = new Operations();

    // For each row of y, the level at which it was last written and last read. Levels rise from window to window.
    private final int[] written;
    private final int[] read;
    private int firstLevel = 1;
    private int lastLevel = 1;
    private int entries;

    Regrouping(Factors f, Operations output) {
        this.f = f;
        this.output = output;
        written = new int[f.n];
        read = new int[f.n];
    }

    /** Takes the next operation. It comes after the last write of what it reads, and the last use of what it writes. */
    void add(int shape, int row, int index, int value, int count) {
        int firstRow = shape >> 1 == SolveProgram.FOUR_ROWS ? row - 3 : row;
        int[] columns = f.indices();
        int level = firstLevel - 1;
        for (int r = firstRow; r <= row; r++) {
            level = Math.max(level, Math.max(written[r], read[r]));
        }
        for (int p = index; p < index + count; p++) {
            level = Math.max(level, written[columns[p]]);
        }
        level++;
        for (int p = index; p < index + count; p++) {
            read[columns[p]] = Math.max(read[columns[p]], level);
        }
        Arrays.fill(written, firstRow, row + 1, level);
        lastLevel = Math.max(lastLevel, level);
        window.add(shape, row, index, value, count, level - firstLevel);
        entries += (row + 1 - firstRow) * (count + 1);
        if (entries >= WINDOW) {
            flush();
        }
    }

    /** Passes on the operations that are waiting. */
    void flush() {
        int size = window.size();
        if (size == 0) {
            return;
        }
        if (f.values().length > CACHED_DOUBLES) {
            fetch(SolveProgram.FETCH_VALUES);
            fetch(SolveProgram.FETCH_INDICES);
        }
        int[] next = new int[(lastLevel - firstLevel + 1) * SHAPES + 1];
        for (int k = 0; k < size; k++) {
            next[key(k) + 1]++;
        }
        for (int key = 1; key < next.length; key++) {
            next[key] += next[key - 1];
        }
        int[] sorted = new int[size];
        for (int k = 0; k < size; k++) {
            sorted[next[key(k)]++] = k;
        }
        for (int k : sorted) {
            output.addFrom(window, k);
        }
        window.clear();
        entries = 0;
        firstLevel = ++lastLevel;
    }

    private int key(int k) {
        return window.level(k) * SHAPES + window.shape(k);
    }

    /** Adds operations that read ahead what the window needs of one array. L's and U's ranges may alternate. */
    private void fetch(int array) {
        int start = 0;
        int end = 0;
        for (int k = 0; k < window.size(); k++) {
            boolean four = window.kind(k) == SolveProgram.FOUR_ROWS;
            if (window.count(k) * (four ? 4L : 1L) >= STREAMED_ENTRIES
                    || array == SolveProgram.FETCH_INDICES && window.kind(k) <= SolveProgram.SHORT) {
                continue;
            }
            int from = array == SolveProgram.FETCH_VALUES ? window.value(k) : window.index(k);
            int to = from + window.count(k);
            if (array == SolveProgram.FETCH_VALUES && four) {
                from = Math.max(0, from - 3 * (window.count(k) + 2));
            }
            if (from - FETCH_GAP > end || to < start - FETCH_GAP) {
                addFetch(array, start, end);
                start = from;
                end = to;
            }
            start = Math.min(start, from);
            end = Math.max(end, to);
        }
        addFetch(array, start, end);
    }

    private void addFetch(int array, int start, int end) {
        if (end - start > FETCH_GAP / 4) {
            output.add(2 * SolveProgram.FETCH, array, 0, start, end - start, 0);
        }
    }
}
