package org.circuitlu.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.internal.kernel.Factors;

/**
 * Writes operations as a {@link SolveProgram}, sorted into groups a window at a time. Shapes take turns, round after
 * round, and an operation takes its shape's first turn after all that it depends on. That keeps every dependency, and
 * gives the processor runs of like, independent rows in place of short, mispredicted loops.
 */
final class Regrouping {
    /** In doubles: a window's values, and the parts of y that it touches, stay in the second-level cache. */
    private static final int WINDOW = 28_000;

    private static final int SHAPE_MASK = SolveProgram.SHAPES - 1;

    /** The operands of any operation. */
    private static final int MOST_OPERANDS = 2 * SolveProgram.SHORT + 2;

    final Prefetch prefetch;

    /** The turn in which each element of y was last written. Turns rise from window to window. */
    final int[] written;

    private final boolean sorts;
    private final int window;

    // The window: each operation's turn, and where its operands start.
    private int[] turns = new int[256];
    private int[] starts = new int[256];
    private int[] operands = new int[1024];
    private int size;
    private int operandCount;
    private int entries;

    private int windowStart;
    private int earliest;
    private int latest;
    private int latestOfBlock;

    private int[] order = {};
    private int[] byShape = {};
    private final List<int[]> windows = new ArrayList<>();

    /** Without {@code sorts}, operations stay in the order given. */
    Regrouping(Factors f, boolean sorts) {
        this.sorts = sorts;
        prefetch = new Prefetch(f);
        written = new int[f.n];
        // A complex entry is twice as large, and so is its part of y.
        window = WINDOW / (f.width * f.width);
    }

    /** Operations of different diagonal blocks may mix freely. */
    void beginBlock() {
        earliest = windowStart;
        latestOfBlock = windowStart;
    }

    /** The second factor overwrites what the first has read, so it waits for all of the first. */
    void beginSecondFactor() {
        earliest = Math.max(earliest, latestOfBlock);
    }

    /** The last turn that wrote any of these elements. */
    int lastWrite(int[] rows, int from, int count) {
        int last = 0;
        for (int k = from; k < from + count; k++) {
            last = Math.max(last, written[rows[k]]);
        }
        return last;
    }

    /** Starts an operation on this many entries that follows a turn, and returns its own turn. */
    int begin(int shape, int after, int entryCount) {
        if (entries >= window) {
            flush();
        }
        if (size + 1 == turns.length) {
            turns = Arrays.copyOf(turns, 2 * turns.length);
            starts = Arrays.copyOf(starts, turns.length);
        }
        if (operandCount + MOST_OPERANDS > operands.length) {
            operands = Arrays.copyOf(operands, 2 * operands.length);
        }
        int next = Math.max(earliest, Math.min(latest, sorts ? after : latest)) + 1;
        int turn = next + (shape - next & SHAPE_MASK);
        latest = Math.max(latest, turn);
        latestOfBlock = Math.max(latestOfBlock, turn);
        turns[size] = turn;
        starts[size++] = operandCount;
        entries += entryCount + 2;
        return turn;
    }

    /** Adds an operand to the operation begun last. */
    void put(int operand) {
        operands[operandCount++] = operand;
    }

    /** The programs of the operations so far, one for each window. They are then forgotten. */
    int[][] finish() {
        flush();
        int[][] programs = windows.toArray(new int[0][]);
        windows.clear();
        return programs;
    }

    private void flush() {
        if (size == 0) {
            return;
        }
        sort();
        int length = prefetch.length() + operandCount + 1;
        for (int k = 0; k < size; k++) {
            length += k == 0 || (turns[order[k]] ^ turns[order[k - 1]]) % SolveProgram.SHAPES != 0 ? 1 : 0;
        }
        int[] code = new int[length];
        int q = prefetch.write(code, 0);
        starts[size] = operandCount;
        for (int k = 0, shape = -1, head = 0; k < size; k++) {
            int operation = order[k];
            if (shape != (turns[operation] & SHAPE_MASK)) {
                shape = turns[operation] & SHAPE_MASK;
                head = q++;
                code[head] = ~shape;
            }
            int count = starts[operation + 1] - starts[operation];
            System.arraycopy(operands, starts[operation], code, q, count);
            q += count;
            code[head] -= count * SolveProgram.SHAPES;
        }
        code[q] = ~SolveProgram.shape(SolveProgram.END, SolveProgram.KEEP);
        windows.add(code);
        size = 0;
        operandCount = 0;
        entries = 0;
        windowStart = latest | SHAPE_MASK;
        if (windowStart > Integer.MAX_VALUE / 2) {
            Arrays.fill(written, 0);
            windowStart = 0;
        }
        latest = windowStart;
        beginBlock();
    }

    /** Two counting sorts: by shape, and then by round. */
    private void sort() {
        if (order.length < size) {
            order = new int[turns.length];
            byShape = new int[turns.length];
        }
        int firstRound = windowStart / SolveProgram.SHAPES;
        int[] shapeStart = new int[SolveProgram.SHAPES + 1];
        int[] roundStart = new int[latest / SolveProgram.SHAPES - firstRound + 2];
        for (int k = 0; k < size; k++) {
            shapeStart[(turns[k] & SHAPE_MASK) + 1]++;
            roundStart[turns[k] / SolveProgram.SHAPES - firstRound + 1]++;
        }
        accumulate(shapeStart);
        accumulate(roundStart);
        for (int k = 0; k < size; k++) {
            byShape[shapeStart[turns[k] & SHAPE_MASK]++] = k;
        }
        for (int k = 0; k < size; k++) {
            order[roundStart[turns[byShape[k]] / SolveProgram.SHAPES - firstRound]++] = byShape[k];
        }
    }

    private static void accumulate(int[] counts) {
        for (int k = 1; k < counts.length; k++) {
            counts[k] += counts[k - 1];
        }
    }
}
