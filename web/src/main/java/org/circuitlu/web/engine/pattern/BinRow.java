package org.circuitlu.web.engine.pattern;

import java.util.Arrays;

/** Sums entries into one row of bins. Draining it costs time for the bins that were used, not for its width. */
final class BinRow {
    /** Takes the bins of a row from left to right. */
    interface Sink {
        void accept(int bin, long entries, long fill, int magnitude);
    }

    private final long[] entries;
    private final long[] fill;
    private final int[] magnitude;
    private final int[] used;
    private int usedCount;

    BinRow(int width) {
        entries = new long[width];
        fill = new long[width];
        magnitude = new int[width];
        used = new int[width];
    }

    /** Adds at least one entry to a bin, which keeps the largest magnitude. */
    void add(int bin, long moreEntries, long moreFill, int theirMagnitude) {
        if (entries[bin] == 0) {
            used[usedCount++] = bin;
            magnitude[bin] = theirMagnitude;
        } else {
            magnitude[bin] = Math.max(magnitude[bin], theirMagnitude);
        }
        entries[bin] += moreEntries;
        fill[bin] += moreFill;
    }

    /** Adds the columns {@code from .. to - 1}, which have no values, to the bins that they fall in. */
    void addRun(int from, int to, int binSize, boolean isFill) {
        int column = from;
        while (column < to) {
            int bin = column / binSize;
            int length = Math.min(to - column, binSize - column % binSize);
            add(bin, length, isFill ? length : 0, Magnitude.ZERO);
            column += length;
        }
    }

    int usedBins() {
        return usedCount;
    }

    /** Hands over the used bins and leaves the row empty. */
    void drain(Sink sink) {
        Arrays.sort(used, 0, usedCount);
        for (int k = 0; k < usedCount; k++) {
            int bin = used[k];
            sink.accept(bin, entries[bin], fill[bin], magnitude[bin]);
            entries[bin] = 0;
            fill[bin] = 0;
        }
        usedCount = 0;
    }
}
