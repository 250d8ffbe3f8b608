package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.RowPattern;

/** The symbolic half of {@link UpLookingRow} alone: the pattern that a row has when every pivot is on the diagonal. */
final class DiagonalRow {
    private final Factors f;
    private final PivotOrder order;
    private final RowAllocator.Cursor room;
    private final RowPattern pattern;
    private final int[] sources;
    private int sourceCount;
    private long multiplyAdds;

    DiagonalRow(Factors factors, PivotOrder order, RowAllocator.Cursor room) {
        this.order = order;
        this.room = room;
        f = factors;
        pattern = new RowPattern(order.position);
        sources = new int[f.n];
    }

    /** Stores the row's indices, when all rows before it have theirs. Returns false if there is no room for it. */
    boolean predict(int row) {
        sourceCount = 0;
        multiplyAdds = 0;
        pattern.begin(row, row);
        // First, so that it is the first candidate; it counts as stored.
        pattern.touchFirst(order.columnAt[row]);
        touch(f.entryStart[row], f.entryStart[row + 1]);
        for (int source = pattern.nextSource(); source >= 0; source = pattern.nextSource()) {
            useSupernode(row, source);
        }
        int upperCount = pattern.candidateCount() - 1;
        boolean joined = sourceCount > 0
                && sources[sourceCount - 1] == row - 1
                && upperCount == f.upperCount(row - 1) - 1
                && f.indices()[f.upperIndex(row - 1)] == order.columnAt[row];
        if (!room.place(row, sourceCount, upperCount, joined)) {
            return false;
        }
        if (!joined) {
            pattern.candidates[0] = pattern.candidates[upperCount];
            pattern.writeSorted(upperCount, order.columnAt, f.indices(), f.upperIndex(row));
        }
        System.arraycopy(sources, 0, f.indices(), f.lowerIndex(row), sourceCount);
        order.joined[row] = joined;
        f.multiplyAdds[row] = multiplyAdds;
        return true;
    }

    private void useSupernode(int row, int first) {
        int last = first;
        sources[sourceCount++] = first;
        while (last + 1 < row && order.joined[last + 1]) {
            sources[sourceCount++] = ++last;
        }
        if (last > first) {
            pattern.skipSources(first + 1, last);
        }
        long depth = last - first + 1;
        multiplyAdds += depth * f.upperCount(first) - depth * (depth - 1) / 2;
        int index = f.upperIndex(last);
        int count = f.upperCount(last);
        touch(index, index + (order.prunedBy[last] > 0 && order.prunedBy[last] < row ? 1 : count));
        if (count > 0 && f.indices()[index] == order.columnAt[row]) {
            order.prunedBy[last] = row;
        }
    }

    private void touch(int from, int to) {
        int[] indices = f.indices();
        for (int p = from; p < to; p++) {
            pattern.touch(indices[p]);
        }
    }
}
