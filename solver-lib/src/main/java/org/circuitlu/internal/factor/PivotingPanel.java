package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.PanelRows;
import org.circuitlu.internal.kernel.PivotingLoops;
import org.circuitlu.internal.kernel.RowPattern;
import org.circuitlu.internal.team.FinishFlags;

/**
 * {@link UpLookingRow}'s short cut for long real rows: up to two vectors of consecutive rows, one in each lane, whose
 * patterns are found together as a bit for each lane. Each earlier row is then read once for all. The result is the
 * same; a row whose diagonal fails is left to the general code.
 */
final class PivotingPanel {
    /** Fewer rows, or rows after one with a shorter U, are faster one by one. */
    private static final int FEWEST_ROWS = 4;

    private static final int SHORTEST_ROW_BEFORE = 12;
    /** Up to 30 MB of work arrays; only dense rows make wider panels, and they fill few lanes. */
    private static final int MAX_COLUMNS = 1 << 16;

    private static final int LANES = PivotingLoops.LANES;
    private static final int STRIDE = PivotingLoops.STRIDE;
    /** Where the columns start in x, after a vector of zeros. */
    private static final int START = Workspace.PANEL_START + LANES;

    private final Factors f;
    private final GrowthWatch watch;
    private final FinishFlags flags;
    private final PivotOrder order;
    private final RowAllocator.Cursor room;
    private final PanelPattern pattern;
    private final double upperLimit;
    /** For each column that the panel holds, where its lanes start in x. */
    private final int[] slot;

    private double[] x;
    /** The columns of the U in hand. */
    private int[] upper = {};
    // The rows of L so far, each in a part of its own.
    private int[] lower = {};
    private double[] multipliers = {};
    // For each lane: where its L ends, its multiply-adds, and the sum of its terms.
    private final int[] lowerEnd = new int[STRIDE];
    private final long[] multiplyAdds = new long[STRIDE];
    private final double[] terms = new double[STRIDE];

    private double largestTerm;
    /** After a failure, no panel starts among the rows before this one, since each failure wastes all later lanes. */
    private int restUntil;

    PivotingPanel(Workshop shop, PivotOrder order, RowAllocator.Cursor room, RowPattern rows, double upperLimit) {
        this.order = order;
        this.room = room;
        this.upperLimit = upperLimit;
        f = shop.matrix().factors;
        watch = shop.watch();
        flags = shop.flags();
        pattern = new PanelPattern(f, order, rows);
        slot = new int[f.n];
        x = new double[Workspace.PINNED_DOUBLES];
    }

    /** The largest term of the elimination since the last call, which ends a factorization. */
    double takeLargestTerm() {
        double largest = largestTerm;
        largestTerm = 0;
        restUntil = 0;
        return largest;
    }

    long memoryBytes() {
        return pattern.memoryBytes() + 4L * slot.length + 8L * x.length + 12L * lower.length;
    }

    /** The end of the rows before {@code limit} that would gain as a panel with this one; this one, if none would. */
    int end(int from, int limit) {
        if (from < restUntil && from >= restUntil - STRIDE
                || from == 0
                || f.upperCount(from - 1) < SHORTEST_ROW_BEFORE) {
            return from;
        }
        // In postorder, the rows up to the next leaf are a path in the tree, and have much the same columns.
        int row = from;
        while (row < Math.min(limit, from + STRIDE)
                && !flags.isFinished(row)
                && hasSource(row)
                && order.analysisColumn[row] == order.columnAt[row]) {
            row++;
        }
        return row - from < FEWEST_ROWS ? from : row;
    }

    /** Finishes the rows, when all earlier ones that they depend on are finished. Returns the first that it left. */
    int factor(int from, int to) {
        pattern.predict(from, to);
        int row = from;
        if (pattern.columnCount <= MAX_COLUMNS) {
            layOut(from, to);
            for (int k = 0; k < pattern.supernodeCount; k++) {
                int first = pattern.supernodes[k];
                int end = pattern.supernodes[k + 1];
                update(first, end - first, pattern.lanes[end - 1]);
            }
            while (row < to && finish(row, row - from)) {
                row++;
            }
        }
        pattern.prune(from, row);
        restUntil = row < to ? to : 0;
        flags.finish(from, row, true);
        return row;
    }

    private boolean hasSource(int row) {
        for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
            if (order.position[f.indices()[e]] < row) {
                return true;
            }
        }
        return false;
    }

    private void layOut(int from, int to) {
        int count = pattern.columnCount;
        reserve(count);
        for (int k = 0; k < pattern.sourceCount; k++) {
            slot[order.columnAt[pattern.columns[k]]] = START + k * STRIDE;
        }
        for (int k = pattern.sourceCount; k < count; k++) {
            slot[pattern.columns[k]] = START + k * STRIDE;
        }
        Arrays.fill(x, START, START + count * STRIDE, 0);
        for (int row = from; row < to; row++) {
            PanelRows.load(f, row, x, slot, row - from, LANES);
            lowerEnd[row - from] = lowerStart(row - from);
            multiplyAdds[row - from] = 0;
            terms[row - from] = 0;
        }
    }

    /** Uses rows of one supernode, from the source of this number on, in these lanes. */
    private void update(int number, int depth, int users) {
        boolean low = (users & ((1 << LANES) - 1)) != 0;
        boolean wide = low && users >> LANES != 0;
        PivotingLoops.update(
                f, x, slot, START + number * STRIDE, low ? 0 : LANES, wide, pattern.columns[number], depth);
        for (int left = users; left != 0; left &= left - 1) {
            takeMultipliers(Integer.numberOfTrailingZeros(left), number, number + depth);
        }
    }

    /** Adds those of a supernode's rows that a lane uses to its L, while they are in the cache. */
    private void takeMultipliers(int lane, int from, int to) {
        int first = from;
        while ((pattern.lanes[first] >> lane & 1) == 0) {
            first++;
        }
        int source = pattern.columns[first];
        long depth = to - first;
        multiplyAdds[lane] += depth * f.upperCount(source) - (depth * (depth - 1) >> 1);
        int place = lowerEnd[lane];
        double sum = terms[lane];
        for (int at = START + first * STRIDE + lane, end = place + to - first; place != end; at += STRIDE) {
            sum += Math.abs(x[at]) * f.upperBound[source];
            multipliers[place] = x[at];
            lower[place++] = source++;
        }
        lowerEnd[lane] = place;
        terms[lane] = sum;
    }

    private int lowerStart(int lane) {
        return lane * pattern.columnCount;
    }

    /** Stores a row that all before it have updated, and makes it a source. False if it fails, or has no room. */
    private boolean finish(int row, int lane) {
        int number = pattern.sourceCount + lane;
        int diagonal = order.columnAt[row];
        double pivot = x[slot[diagonal] + lane];
        double weighted = Math.abs(pivot) * f.weight[diagonal];
        int upperCount = pattern.finishUpper(lane, upper);
        // Before it is placed: a row that moved, even only to move back, would void every plan.
        if (order.analysisColumn[row] != diagonal
                || !Arithmetic.isUsablePivot(weighted)
                || !(terms[lane] <= Double.MAX_VALUE)
                || !allPass(upperCount, lane, weighted * upperLimit)) {
            return false;
        }
        int lowerCount = lowerEnd[lane] - lowerStart(lane);
        boolean joined = lowerCount > 0
                && lower[lowerEnd[lane] - 1] == row - 1
                && upperCount == f.upperCount(row - 1) - 1
                && f.indices()[f.upperIndex(row - 1)] == diagonal;
        if (!watch.accepts(row, Math.abs(pivot)) || !room.place(row, lowerCount, upperCount, joined)) {
            return false;
        }
        if (!joined) {
            System.arraycopy(upper, 0, f.indices(), f.upperIndex(row), upperCount);
        }
        if (!divideUpper(row, lane, pivot)) {
            return false;
        }
        order.joined[row] = joined;
        System.arraycopy(lower, lowerStart(lane), f.indices(), f.lowerIndex(row), lowerCount);
        System.arraycopy(multipliers, lowerStart(lane), f.values(), f.lowerValue(row), lowerCount);
        f.values()[f.pivot(row)] = pivot;
        f.multiplyAdds[row] = multiplyAdds[lane];
        largestTerm = Math.max(largestTerm, terms[lane]);
        pattern.columns[number] = row;
        int users = pattern.lanes[number] & -2 << lane;
        if (users != 0) {
            update(number, 1, users);
        }
        return true;
    }

    /** The pivot test, on the columns in {@link #upper}. */
    private boolean allPass(int count, int lane, double bound) {
        for (int k = 0; k < count; k++) {
            if (!(Math.abs(x[slot[upper[k]] + lane]) * f.weight[upper[k]] <= bound)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the quotients are finite. */
    private boolean divideUpper(int row, int lane, double pivot) {
        double[] v = f.values();
        int[] indices = f.indices();
        double sum = 0;
        for (int k = 0, index = f.upperIndex(row), value = f.upperValue(row), end = f.upperCount(row); k < end; k++) {
            double quotient = x[slot[indices[index + k]] + lane] / pivot;
            v[value + k] = quotient;
            sum += Math.abs(quotient);
        }
        f.upperBound[row] = sum;
        return sum <= Double.MAX_VALUE;
    }

    private void reserve(int count) {
        if (count > upper.length) {
            int length = count + count / 2;
            x = START + STRIDE * length <= x.length ? x : new double[START + STRIDE * length];
            upper = new int[length];
            lower = new int[STRIDE * length];
            multipliers = new double[STRIDE * length];
        }
    }
}
