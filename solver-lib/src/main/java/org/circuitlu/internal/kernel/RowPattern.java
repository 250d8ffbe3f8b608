package org.circuitlu.internal.kernel;

import java.util.Arrays;

/**
 * Symbolic prediction for one row, done while its values are updated. Each column that the row touches is either the
 * pivot of a usable row, which must then update this one, or a candidate for U. Usable rows are taken in rising order,
 * so the arithmetic does not depend on when they finished; and since nothing is pruned, finished rows are only read.
 */
public final class RowPattern {
    /** The usable rows that have yet to update this one. */
    public final OrderedSet pending;

    /** The other columns, in its first {@link #candidateCount()} elements. */
    public final int[] candidates;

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
        pending = new OrderedSet(position.length);
        candidates = new int[position.length];
        seen = new int[position.length];
    }

    /** Starts a row, for which the rows before {@code usableLimit} are usable. */
    public void begin(int usableLimit) {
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
            seen[column] = stamp;
            classify(column);
        }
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

    public int limit() {
        return limit;
    }

    public int candidateCount() {
        return candidateCount;
    }

    private void classify(int column) {
        int row = position[column];
        if (row < limit) {
            pending.add(row);
        } else {
            candidates[candidateCount++] = column;
        }
    }
}
