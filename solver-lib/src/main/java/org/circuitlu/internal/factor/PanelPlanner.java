package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.kernel.OrderedSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that are faster as panels. Panels round differently from single rows, so this looks at the pattern
 * alone: the factors must not depend on the number of threads.
 */
final class PanelPlanner {
    /** A panel does not run on past the root of a subtree this large, which would chain the next subtree to it. */
    private static final int LARGE_SUBTREE = 32;

    /** With shorter rows of U, a flat list wins whatever the panel would cost. */
    private static final int MIN_MEAN_SOURCE_LENGTH = 4;

    /** 64 MB of work array; only dense rows make wider panels, and they fill few lanes. */
    private static final int MAX_COLUMNS = 1 << 19;

    private static final byte HELD = 4;

    private final Factors f;
    private final int lanes;
    private final int maxDepth;
    private final int[] reach;
    private final boolean[] continues;
    private final OrderedSet union;

    /** For each column of the panel in hand, HELD and the halves whose rows have it in L; zero between panels. */
    private final byte[] marks;

    private final int[] columns;
    private final int[] updates;

    PanelPlanner(Factors f, KernelChoice kernel, int[] reach) {
        this.f = f;
        this.reach = reach;
        lanes = kernel.lanes();
        // Eight rows' multipliers need 16 registers of their own, which only AVX-512 has to spare.
        maxDepth = lanes >= 8 && f.width == 1 ? 8 : 4;
        continues = new boolean[f.n + 1];
        union = new OrderedSet(f.n);
        marks = new byte[f.n];
        columns = new int[f.n];
        updates = new int[2 * f.n];
    }

    /** Notes the supernodes among these rows, before panels are made of them or of later rows. */
    void findSupernodes(int from, int to) {
        for (int row = from; row < to; row++) {
            continues[row] = f.continuesSupernode(row);
        }
    }

    /** The end of the rows before {@code end} that would form a panel with {@code from}. */
    int panelEnd(int from, int end) {
        int limit = Math.min(end, from + 2 * lanes / f.width);
        for (int row = from + 1; row < limit; row++) {
            boolean leavesSubtree = reach[row] > reach[row - 1] && row - reach[row - 1] >= LARGE_SUBTREE;
            if (leavesSubtree || row + lanes <= end && startsLongSupernode(row)) {
                return row;
            }
        }
        return limit;
    }

    /** The panel of these rows, if it costs less than {@code costAsRows}. */
    @Nullable
    Panel plan(int from, int to, long costAsRows) {
        long multiplyAdds = 0;
        long lowerEntries = 0;
        long upperEntries = 0;
        for (int row = from; row < to; row++) {
            multiplyAdds += f.multiplyAdds[row];
            lowerEntries += f.lowerCount(row);
            upperEntries += f.upperCount(row);
        }
        if (multiplyAdds <= MIN_MEAN_SOURCE_LENGTH * lowerEntries) {
            return null;
        }
        int count = collectColumns(from, to);
        long cost = CostModel.panelFrame(count, to - from > lanes ? 2 : 1, lowerEntries + upperEntries);
        int used = 0;
        for (int k = 0, depth; columns[k] < from; k += depth) {
            int source = columns[k];
            depth = 1;
            while (depth < maxDepth && source + depth < from && continues[source + depth]) {
                depth++;
            }
            // A row that uses one row of a supernode uses all the later ones, so the last has every lane.
            int halves = marks[source + depth - 1] & ~HELD;
            updates[used++] = source;
            updates[used++] = depth << Panel.DEPTH_SHIFT | halves;
            cost += updateCost(source + depth - 1, depth, halves);
        }
        byte[] ownHalves = new byte[to - from];
        for (int row = from; row < to; row++) {
            ownHalves[row - from] = (byte) (marks[row] & ~HELD);
            cost += updateCost(row, 1, ownHalves[row - from]);
        }
        for (int k = 0; k < count; k++) {
            marks[columns[k]] = 0;
        }
        if (!CostModel.panelWins(cost, costAsRows) || count > MAX_COLUMNS) {
            return null;
        }
        Panel.Shape shape = new Panel.Shape(
                Arrays.copyOf(columns, count), Arrays.copyOf(updates, used), ownHalves, groupsOfFour(from, to));
        return new Panel(f, from, to, cost, lanes, shape);
    }

    /** A bit for each row that starts four of one supernode, which are finished together. */
    private int groupsOfFour(int from, int to) {
        int starts = 0;
        for (int row = from; f.width == 1 && row + 3 < to; row++) {
            if (joinsAllSince(row, 1) && joinsAllSince(row, 2) && joinsAllSince(row, 3)) {
                starts |= 1 << (row - from);
                row += 3;
            }
        }
        return starts;
    }

    /** Whether the row this far after {@code first} is in its supernode and uses it, and so every row between. */
    private boolean joinsAllSince(int first, int distance) {
        int row = first + distance;
        return continues[row]
                && f.lowerCount(row) >= distance
                && f.indices()[f.lowerIndex(row) + f.lowerCount(row) - distance] == first;
    }

    private long updateCost(int lastSource, int depth, int halves) {
        return halves == 0
                ? 0
                : CostModel.panelUpdate(f.upperCount(lastSource), depth, halves == (Panel.LOW | Panel.HIGH));
    }

    private boolean startsLongSupernode(int row) {
        int end = row + 1;
        while (!continues[row] && end < row + lanes && continues[end]) {
            end++;
        }
        return end == row + lanes;
    }

    private int collectColumns(int from, int to) {
        for (int row = from; row < to; row++) {
            hold(row, 0);
            hold(f.lowerIndex(row), f.lowerCount(row), row - from < lanes ? Panel.LOW : Panel.HIGH);
            if (row == from || !continues[row]) {
                hold(f.upperIndex(row), f.upperCount(row), 0);
            }
        }
        int count = 0;
        while (!union.isEmpty()) {
            columns[count++] = union.poll();
        }
        return count;
    }

    private void hold(int index, int count, int half) {
        int[] indices = f.indices();
        for (int p = index; p < index + count; p++) {
            hold(indices[p], half);
        }
    }

    private void hold(int column, int half) {
        if (marks[column] == 0) {
            union.add(column);
        }
        marks[column] |= (byte) (HELD | half);
    }
}
