package org.circuitlu.internal.kernel;

import java.util.Arrays;

/**
 * Symbolic prediction for one row, done while its values are updated. Each column that the row touches is either the
 * pivot of a usable row, which must then update this one, or a candidate for U. Usable rows are taken in rising order,
 * so the arithmetic does not depend on when they finished; and since nothing is pruned, finished rows are only read.
 */
public final class RowPattern {
    private static final int INSERTION_SORT_LIMIT = 24;

    /** The columns that are not pivots of usable rows, in its first {@link #candidateCount()} elements. */
    public final int[] candidates;

    // The usable rows that have yet to update this one. Most lie within 64 rows of it, and are bits of one word.
    private final OrderedSet far;
    private long near;
    private int nearStart;

    private final int[] position;
    private final int[] seen;
    private int stamp;
    private int limit;
    private int candidateCount;

    /**
     * Creates the workspace of one thread.
     *
     * @param position each column's present position. Other threads change it, but only among positions at or above
     *     the limit, so a stale read classifies the column just as a fresh one would
     */
    public RowPattern(int[] position) {
        this.position = position;
        far = new OrderedSet(position.length);
        candidates = new int[position.length];
        seen = new int[position.length];
    }

    /** Starts a row, for which the rows before {@code usableLimit} are usable. */
    public void begin(int row, int usableLimit) {
        nearStart = row - Long.SIZE;
        if (++stamp == Integer.MAX_VALUE) {
            Arrays.fill(seen, 0);
            stamp = 1;
        }
        limit = usableLimit;
        candidateCount = 0;
    }

    /** Notes that the row has an entry in this column. */
    public void touch(int column) {
        if (seen[column] != stamp) {
            touchFirst(column);
        }
    }

    /** The same for a column that the row has not touched. */
    public void touchFirst(int column) {
        seen[column] = stamp;
        classify(column);
    }

    /** Makes more rows usable. */
    public void raiseLimit(int usableLimit) {
        limit = usableLimit;
        int count = candidateCount;
        candidateCount = 0;
        for (int k = 0; k < count; k++) {
            classify(candidates[k]);
        }
    }

    /** Removes and returns the first row that has yet to update this one, or returns -1. */
    public int nextSource() {
        if (!far.isEmpty()) {
            return far.poll();
        }
        long bits = near;
        near = bits & (bits - 1);
        return bits == 0 ? -1 : nearStart + Long.numberOfTrailingZeros(bits);
    }

    /** Notes that the rows {@code from .. to}, which follow the last source, have been used with it. */
    public void skipSources(int from, int to) {
        if (from < nearStart) {
            far.removeRange(from, Math.min(to, nearStart - 1));
        }
        if (to >= nearStart) {
            near &= -2L << (to - nearStart);
        }
    }

    /** Writes the first {@code count} candidates in the order of their positions. No source may be waiting. */
    public void writeSorted(int count, int[] columnAt, int[] to, int start) {
        if (count <= INSERTION_SORT_LIMIT) {
            for (int k = 0; k < count; k++) {
                int column = candidates[k];
                int p = start + k;
                for (; p > start && position[to[p - 1]] > position[column]; p--) {
                    to[p] = to[p - 1];
                }
                to[p] = column;
            }
        } else {
            for (int k = 0; k < count; k++) {
                far.add(position[candidates[k]]);
            }
            for (int p = start; p < start + count; p++) {
                to[p] = columnAt[far.poll()];
            }
        }
    }

    public int limit() {
        return limit;
    }

    public int candidateCount() {
        return candidateCount;
    }

    private void classify(int column) {
        int row = position[column];
        if (row >= limit) {
            candidates[candidateCount++] = column;
        } else if (row >= nearStart) {
            near |= 1L << (row - nearStart);
        } else {
            far.add(row);
        }
    }
}
