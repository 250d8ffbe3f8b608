package org.circuitlu.internal.factor;

/**
 * Where an analysis puts each of the caller's entries: by rows, first those outside the diagonal blocks and then those
 * inside. It never changes, so solvers share it. The columns change with pivoting, and are each solver's own.
 */
public final class Layout {
    /** Longer rows stay as they come, since only the short cut for short rows needs them sorted. */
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

    /** For each stored entry, the address of the first of the caller's values that belongs there. */
    final int[] entryValue;

    /** Numbers {@code address << 32 | other address}: the caller's further values that add to a first. */
    final long[] repeats;

    /** The address at which the copy of the caller's values starts: after the entries outside the blocks. */
    final int copyStart;

    /** Lays out the entries, and writes the position of each one's column into {@code columns}. */
    public Layout(
            SortedEntries entries,
            int[] rowOrder,
            int[] columnOrder,
            int[] blockStart,
            int offBlockEntries,
            int[] columns) {
        this.rowOrder = rowOrder;
        this.columnOrder = columnOrder;
        this.blockStart = blockStart;
        n = entries.n;
        width = entries.width;
        entryStart = new int[n + 1];
        offBlockStart = new int[n + 1];
        entryValue = new int[columns.length];
        int[] position = new int[n];
        for (int k = 0; k < n; k++) {
            position[columnOrder[k]] = k;
        }
        copyStart = offBlockEntries;
        entryStart[0] = copyStart;
        for (int row = 0, block = 0; row < n; row++) {
            block += row == blockStart[block + 1] ? 1 : 0;
            placeRow(entries, position, row, blockStart[block], columns);
            if (entryStart[row + 1] - entryStart[row] <= LONGEST_SORTED_ROW) {
                sortRow(columns, entryStart[row], entryStart[row + 1]);
            }
        }
        repeats = new long[entries.repeats.length];
        for (int r = 0; r < repeats.length; r++) {
            long first = copyStart + entries.source[(int) (entries.repeats[r] >> 32)];
            repeats[r] = first << 32 | copyStart + (int) entries.repeats[r];
        }
    }

    /** The length of the caller's arrays of values. */
    public int valueCount() {
        return width * (entryValue.length + repeats.length);
    }

    /** The first of the caller's entries that is added into a stored one. */
    public int sourceOf(int entry) {
        return entryValue[entry] - copyStart;
    }

    /** The address of the zero that follows the copy of the caller's values. */
    int zero() {
        return copyStart + entryValue.length + repeats.length;
    }

    long memoryBytes() {
        return 4L * (entryValue.length + blockStart.length) + 8L * repeats.length + 8L * n;
    }

    private void placeRow(SortedEntries entries, int[] position, int row, int firstColumn, int[] columns) {
        int start = entryStart[row];
        int inside = start;
        int outside = offBlockStart[row];
        int from = entries.rowStart[rowOrder[row]];
        int to = entries.rowStart[rowOrder[row] + 1];
        for (int e = from; e < to; e++) {
            int column = position[entries.columns[e]];
            int at = column < firstColumn ? outside++ : inside++;
            columns[at] = column;
            entryValue[at] = copyStart + entries.source[e];
        }
        entryStart[row + 1] = inside;
        offBlockStart[row + 1] = outside;
    }

    private void sortRow(int[] columns, int start, int end) {
        for (int e = start + 1; e < end; e++) {
            int column = columns[e];
            int value = entryValue[e];
            int at = e;
            for (; at > start && columns[at - 1] > column; at--) {
                columns[at] = columns[at - 1];
                entryValue[at] = entryValue[at - 1];
            }
            columns[at] = column;
            entryValue[at] = value;
        }
    }
}
