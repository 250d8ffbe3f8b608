package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.circuitlu.internal.kernel.Factors;

/**
 * The exchanges of columns during one factorization with pivoting. Meanwhile a column keeps, as its name, the position
 * that it had at the start, so rows that are kept stay valid whatever is exchanged. {@link #commit} then renames all.
 *
 * <p>Threads exchange without locks: a row swaps only with a position on its way to the ETree's root, and rows that
 * pivot at the same time are in different subtrees, which share no column.
 */
final class PivotOrder {
    /** Each column's present position. */
    final int[] position;

    /** The column at each position. */
    final int[] columnAt;

    /** Whether a row shares the list of U indices of the row before. Set by the row's thread before it finishes. */
    final boolean[] joined;

    /** The column that the analysis put on each row's diagonal. */
    final int[] analysisColumn;

    /**
     * For each row, the row whose pivot is the first column of its U, if that row uses it and so holds all its other
     * columns too; otherwise 0. Set by that row's thread before it finishes, and believed only once it has.
     */
    final int[] prunedBy;

    private final Factors factors;

    /** The rows that this factorization computes. */
    private final boolean[] computed;

    /** Whether any column has stood elsewhere than its name says. Threads only ever set it. */
    private boolean disturbed;

    PivotOrder(Factors factors, boolean[] joined) {
        this.factors = factors;
        this.joined = joined;
        position = new int[factors.n];
        columnAt = new int[factors.n];
        analysisColumn = new int[factors.n];
        prunedBy = new int[factors.n];
        computed = new boolean[factors.n];
    }

    /** Starts on every row, from the analysis's diagonal. */
    void beginAll() {
        Arrays.fill(joined, false);
        Arrays.fill(computed, true);
        begin(true);
    }

    /** Starts on these rows, from the present pivots. */
    void beginTail(int[] rows) {
        Arrays.fill(computed, false);
        for (int row : rows) {
            joined[row] = false;
            computed[row] = true;
        }
        begin(false);
    }

    private void begin(boolean afresh) {
        disturbed = false;
        Arrays.fill(prunedBy, 0);
        for (int column = 0; column < factors.n; column++) {
            position[column] = afresh ? factors.analysisPosition[column] : column;
            columnAt[position[column]] = column;
            analysisColumn[factors.analysisPosition[column]] = column;
            disturbed |= position[column] != column;
        }
    }

    /** A row sees every exchange in its own subtree, which are all that can touch its sources' columns. */
    boolean isDisturbed() {
        return disturbed;
    }

    /** Makes a column the pivot of a row, and gives its place to the column that stood there. */
    void exchange(int row, int column) {
        int displaced = columnAt[row];
        int place = position[column];
        columnAt[place] = displaced;
        position[displaced] = place;
        columnAt[row] = column;
        position[column] = row;
        disturbed = true;
    }

    /**
     * Renames every column to its position, and returns the positions that moved. Marks as changed each row that holds
     * a moved column or uses a changed row; any other has the pattern and the addresses that it had.
     */
    int[] commit(boolean[] changed) {
        if (!disturbed) {
            return new int[0];
        }
        int[] moved = movedPositions();
        for (int row : moved) {
            changed[row] = true;
        }
        for (int head = 0, end; head < factors.n; head = end) {
            end = head + 1;
            while (joined[end]) {
                end++;
            }
            // Only a list that is renamed, or was sorted while columns stood elsewhere, can be out of order.
            if (moved.length > 0 && renameList(head)) {
                Arrays.fill(changed, head, end, true);
                sortTail(head, end);
            } else if (computed[head]) {
                sortTail(head, end);
            }
            for (int row = head; moved.length > 0 && row < end; row++) {
                changed[row] = changed[row] || computed[row] && usesAny(row, changed);
            }
        }
        if (moved.length == 0) {
            return moved;
        }
        int[] before = factors.analysisPosition.clone();
        double[] weights = factors.weight.clone();
        // Nothing may fail from here on: the matrix's indices and the positions must change together.
        int[] indices = factors.indices();
        synchronized (factors.analysisPosition) {
            for (int e = 0; e < factors.matrixEntries(); e++) {
                indices[e] = position[indices[e]];
            }
            for (int k : moved) {
                factors.analysisPosition[k] = before[columnAt[k]];
                factors.weight[k] = weights[columnAt[k]];
            }
        }
        return moved;
    }

    private boolean usesAny(int row, boolean[] rows) {
        int[] indices = factors.indices();
        for (int p = factors.lowerIndex(row), end = p + factors.lowerCount(row); p < end; p++) {
            if (rows[indices[p]]) {
                return true;
            }
        }
        return false;
    }

    private int[] movedPositions() {
        IntStream.Builder moved = IntStream.builder();
        for (int k = 0; k < factors.n; k++) {
            if (columnAt[k] != k) {
                moved.add(k);
            }
        }
        return moved.build().toArray();
    }

    private boolean renameList(int head) {
        int[] indices = factors.indices();
        boolean renamed = false;
        for (int p = factors.upperIndex(head), end = p + factors.upperCount(head); p < end; p++) {
            renamed |= position[indices[p]] != indices[p];
            indices[p] = position[indices[p]];
        }
        return renamed;
    }

    /** Restores rising order in the columns that all rows of a supernode share; its own pivots come first already. */
    private void sortTail(int head, int end) {
        int[] indices = factors.indices();
        int start = factors.upperIndex(end - 1);
        int count = factors.upperCount(end - 1);
        int firstDescent = 1;
        while (firstDescent < count && indices[start + firstDescent - 1] < indices[start + firstDescent]) {
            firstDescent++;
        }
        if (firstDescent >= count) {
            return;
        }
        long[] keyed = new long[count];
        Arrays.setAll(keyed, k -> (long) indices[start + k] << 32 | k);
        Arrays.sort(keyed);
        int width = factors.width;
        double[] v = factors.values();
        double[] old = new double[width * count];
        for (int row = head; row < end; row++) {
            int at = width * (factors.upperValue(row) + end - 1 - row);
            System.arraycopy(v, at, old, 0, old.length);
            for (int k = 0; k < count; k++) {
                v[at + width * k] = old[width * (int) keyed[k]];
                v[at + width * k + width - 1] = old[width * (int) keyed[k] + width - 1];
            }
        }
        for (int k = 0; k < count; k++) {
            indices[start + k] = (int) (keyed[k] >> 32);
        }
    }
}
