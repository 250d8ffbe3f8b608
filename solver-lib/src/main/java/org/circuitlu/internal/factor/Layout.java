package org.circuitlu.internal.factor;

import java.util.Arrays;

/**
 * Where an analysis puts each of the caller's entries: by rows, first those inside the diagonal blocks and then those
 * outside. It never changes, so solvers share it. The columns change with pivoting, and are each solver's own.
 */
public final class Layout {
    /** Longer rows stay as they come; sorting is not needed, but the pattern that grows from a sorted row needs less. */
    private static final int LONGEST_SORTED_ROW = 24;

    public final int n;
    public final int width;

    /** The caller's row at each position. */
    public final int[] rowOrder;

    /** The caller's column at each position, before any pivoting. */
    public final int[] columnOrder;

    /** Where each diagonal block starts, and n. */
    public final int[] blockStart;

    final int[] entryStart;
    final int[] offBlockStart;

    /** For each stored entry, the first of the caller's entries that belongs there. */
    final int[] source;

    /** Rising numbers {@code address << 32 | entry}: the further entries of the caller's that add to an address. */
    final long[] repeats;

    /** Lays out the entries, and writes the position of each one's column into {@code columns}. */
    public Layout(SortedEntries entries, int[] rowOrder, int[] columnOrder, int[] blockStart, int[] columns) {
        this.rowOrder = rowOrder;
        this.columnOrder = columnOrder;
        this.blockStart = blockStart;
        n = entries.n;
        width = entries.width;
        entryStart = new int[n + 1];
        offBlockStart = new int[n + 1];
        source = new int[columns.length];
        int[] position = new int[n];
        for (int k = 0; k < n; k++) {
            position[columnOrder[k]] = k;
        }
        // Entries outside the blocks fill the arrays from their end, until it is known how many there are.
        offBlockStart[0] = columns.length;
        for (int row = 0, block = 0; row < n; row++) {
            block += row == blockStart[block + 1] ? 1 : 0;
            placeRow(entries, position, row, blockStart[block], columns);
        }
        turnOffBlock(columns);
        repeats = entries.repeats.length == 0 ? entries.repeats : placeRepeats(entries);
    }

    /** The length of the caller's arrays of values. */
    public int valueCount() {
        return width * (source.length + repeats.length);
    }

    /** The first of the caller's entries that is stored at an address. */
    public int sourceOf(int address) {
        return source[address];
    }

    long memoryBytes() {
        return 4L * (source.length + blockStart.length) + 8L * repeats.length + 8L * n;
    }

    private void placeRow(SortedEntries entries, int[] position, int row, int firstColumn, int[] columns) {
        int start = entryStart[row];
        int inside = start;
        int outside = offBlockStart[row];
        int from = entries.rowStart[rowOrder[row]];
        int to = entries.rowStart[rowOrder[row] + 1];
        int sortedFrom = to - from <= LONGEST_SORTED_ROW ? start : Integer.MAX_VALUE;
        for (int e = from; e < to; e++) {
            int column = position[entries.columns[e]];
            int at = column < firstColumn ? --outside : inside++;
            for (; column >= firstColumn && at > sortedFrom && columns[at - 1] > column; at--) {
                columns[at] = columns[at - 1];
                source[at] = source[at - 1];
            }
            columns[at] = column;
            source[at] = entries.source[e];
        }
        entryStart[row + 1] = inside;
        offBlockStart[row + 1] = outside;
    }

    private void turnOffBlock(int[] columns) {
        int first = entryStart[n];
        for (int low = first, high = columns.length - 1; low < high; low++, high--) {
            int column = columns[low];
            columns[low] = columns[high];
            columns[high] = column;
            int entry = source[low];
            source[low] = source[high];
            source[high] = entry;
        }
        for (int row = 0; row <= n; row++) {
            offBlockStart[row] = first + (columns.length - offBlockStart[row]);
        }
    }

    private long[] placeRepeats(SortedEntries entries) {
        int[] addressOf = new int[source.length + entries.repeats.length];
        for (int address = 0; address < source.length; address++) {
            addressOf[source[address]] = address;
        }
        long[] placed = new long[entries.repeats.length];
        for (int r = 0; r < placed.length; r++) {
            long repeat = entries.repeats[r];
            placed[r] = (long) addressOf[entries.source[(int) (repeat >> 32)]] << 32 | (int) repeat;
        }
        Arrays.sort(placed);
        return placed;
    }
}
