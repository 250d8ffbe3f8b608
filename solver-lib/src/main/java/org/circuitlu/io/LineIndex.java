package org.circuitlu.io;

import java.util.Arrays;

/** The line of each entry, kept as runs of entries that share a line or follow one to a line. */
final class LineIndex {
    private int[] firstEntry = new int[4];
    private long[] firstLine = new long[4];

    /** Whether the run's entries are all on its first line. */
    private boolean[] shared = new boolean[4];

    private int runs;
    private long expectedLine = -1;

    /** Entries must be recorded in order. */
    void record(int entry, long line) {
        if (line != expectedLine) {
            if (runs > 0 && entry == firstEntry[runs - 1] + 1 && line == firstLine[runs - 1]) {
                shared[runs - 1] = true;
            } else {
                startRun(entry, line);
            }
        }
        expectedLine = shared[runs - 1] ? line : line + 1;
    }

    long lineOf(int entry) {
        int found = Arrays.binarySearch(firstEntry, 0, runs, entry);
        int run = found >= 0 ? found : -found - 2;
        return firstLine[run] + (shared[run] ? 0 : entry - firstEntry[run]);
    }

    private void startRun(int entry, long line) {
        if (runs == firstEntry.length) {
            firstEntry = Arrays.copyOf(firstEntry, 2 * runs);
            firstLine = Arrays.copyOf(firstLine, 2 * runs);
            shared = Arrays.copyOf(shared, 2 * runs);
        }
        firstEntry[runs] = entry;
        firstLine[runs++] = line;
    }
}
