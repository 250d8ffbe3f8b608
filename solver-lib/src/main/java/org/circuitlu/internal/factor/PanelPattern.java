package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.RowPattern;

/**
 * Symbolic prediction for consecutive rows at once: each column has a bit for each row, or lane, that holds it. The
 * panel's columns are numbered by position: first its sources, then its candidates, which start with its own diagonal.
 */
final class PanelPattern {
    /** By a column's number: the source's row, or the candidate's name. */
    int[] columns = new int[2];
    /** By a column's number, the lanes that hold it. */
    int[] lanes = new int[2];
    /** The number of each supernode's first row, and then {@link #sourceCount}. */
    int[] supernodes = new int[2];

    int supernodeCount;
    int sourceCount;
    int columnCount;

    private final Factors f;
    private final PivotOrder order;
    private final RowPattern pattern;
    /** By a column's name, the lanes that hold it; zero between panels. */
    private final char[] holders;

    PanelPattern(Factors factors, PivotOrder order, RowPattern pattern) {
        this.order = order;
        this.pattern = pattern;
        f = factors;
        holders = new char[f.n];
    }

    /** Finds what these rows, at most 16, get from the rows before them, which must be finished. */
    void predict(int from, int to) {
        pattern.begin(from, from);
        for (int row = from; row < to; row++) {
            hold(order.columnAt[row], 1 << (row - from));
            hold(f.entryStart[row], f.entryStart[row + 1], 1 << (row - from));
        }
        sourceCount = 0;
        supernodeCount = 0;
        for (int source = pattern.nextSource(); source >= 0; source = pattern.nextSource()) {
            useSupernode(source, from);
        }
        columnCount = sourceCount + pattern.candidateCount();
        reserve(columnCount);
        supernodes[supernodeCount] = sourceCount;
        pattern.writeSorted(pattern.candidateCount(), order.columnAt, columns, sourceCount);
        for (int k = sourceCount; k < columnCount; k++) {
            lanes[k] = holders[columns[k]];
            holders[columns[k]] = 0;
        }
    }

    /** Lists the columns of a lane's U, and adds them to the later lanes that use it. Returns their number. */
    int finishUpper(int lane, int[] list) {
        int users = lanes[sourceCount + lane] & -2 << lane;
        int count = 0;
        for (int k = sourceCount + lane + 1; k < columnCount; k++) {
            int held = lanes[k] >> lane & 1;
            lanes[k] |= users & -held;
            list[count] = columns[k];
            count += held;
        }
        return count;
    }

    /** Notes each source whose first column is the diagonal of a row that uses it, of these rows that are finished. */
    void prune(int from, int to) {
        for (int k = 0; k < supernodeCount + to - from && !order.isDisturbed(); k++) {
            int number = k < supernodeCount ? supernodes[k + 1] - 1 : sourceCount + k - supernodeCount;
            int source = columns[number];
            int first =
                    order.prunedBy[source] > 0 || f.upperCount(source) == 0 ? to : f.indices()[f.upperIndex(source)];
            if (first >= from && first < to && (lanes[number] >> (first - from) & 1) != 0) {
                order.prunedBy[source] = first;
            }
        }
    }

    long memoryBytes() {
        return 2L * holders.length + 12L * columns.length;
    }

    private void useSupernode(int first, int from) {
        supernodes[supernodeCount++] = sourceCount;
        int users = 0;
        int last = first - 1;
        do {
            reserve(sourceCount + 2);
            int column = order.columnAt[++last];
            users |= holders[column];
            holders[column] = 0;
            columns[sourceCount] = last;
            lanes[sourceCount++] = users;
        } while (last + 1 < from && order.joined[last + 1]);
        if (last > first) {
            pattern.skipSources(first + 1, last);
        }
        int pruner = order.prunedBy[last];
        if (pruner > 0 && pruner < from) {
            hold(order.columnAt[pruner], users);
        } else {
            hold(f.upperIndex(last), f.upperIndex(last) + f.upperCount(last), users);
        }
    }

    private void hold(int start, int end, int users) {
        int[] indices = f.indices();
        for (int p = start; p != end; p++) {
            hold(indices[p], users);
        }
    }

    private void hold(int column, int users) {
        if (holders[column] == 0) {
            pattern.touchFirst(column);
        }
        holders[column] |= (char) users;
    }

    private void reserve(int count) {
        if (count > columns.length) {
            columns = Arrays.copyOf(columns, 2 * count);
            lanes = Arrays.copyOf(lanes, 2 * count);
            supernodes = Arrays.copyOf(supernodes, 2 * count);
        }
    }
}
