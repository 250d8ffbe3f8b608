package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.kernel.RowPattern;
import org.circuitlu.matrix.SingularMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * One row of the paper's Algorithm 1, up-looking LU with threshold pivoting: symbolic prediction, numerical update and
 * pivoting. Each thread has one. The dense vector x is zero between rows.
 */
final class UpLookingRow {
    /** Shorter rows of a supernode, and fewer than three, do not repay being gathered for the dense kernel. */
    private static final int MIN_DENSE_LENGTH = 24;

    /** Shorter rows do not repay being pruned. */
    private static final int MIN_PRUNED_LENGTH = 6;

    /** For less fill a new pivot may be this many times smaller than the largest, and still far from failing again. */
    private static final double NEARLY_LARGEST = 10;

    private static final String OVERFLOW = "growth made the elimination overflow";

    private final PermutedMatrix matrix;
    private final Factors factors;
    private final Arithmetic arithmetic;
    private final GrowthWatch watch;
    private final @Nullable KernelChoice kernel;
    private final PivotOrder order;
    private final RowAllocator.Cursor room;
    private final RowPattern pattern;
    private final @Nullable ShortRow shortRow;
    private final double upperLimit;
    private final boolean sparsePivots;
    private final double[] x;

    /** Sources whose first column is this row's diagonal. Any beyond these few merely stay unpruned. */
    private final int[] prunable = new int[32];

    private int[] sources = new int[0];
    private double[] multipliers = new double[0];
    private double[] gathered = new double[0];
    private int sourceCount;
    private int prunableCount;
    private int ownRow;
    private long multiplyAdds;
    private double terms;

    /** The largest sum of terms in the rows that this thread has come to. */
    private double largestTerm;

    UpLookingRow(Workshop shop, PivotOrder order, RowAllocator.Cursor room) {
        this.order = order;
        this.room = room;
        matrix = shop.matrix();
        watch = shop.watch();
        kernel = matrix.factors.width == 1 && shop.settings().supernodes() ? shop.kernel() : null;
        FactorSettings settings = shop.settings();
        sparsePivots = settings.sparsePivots();
        // A hair stricter than the check, which divides, so that a pivot chosen here passes there.
        upperLimit = Math.max(1, settings.upperLimit() * (1 - Math.ulp(2.0)));
        factors = matrix.factors;
        arithmetic = matrix.arithmetic;
        pattern = new RowPattern(order.position);
        x = new double[factors.width * factors.n];
        shortRow = factors.width == 1 ? new ShortRow(shop, order, room, upperLimit) : null;
    }

    /** The short cut for long rows, for the same thread. */
    PivotingPanel newPanel(Workshop shop) {
        return new PivotingPanel(shop, order, room, pattern, upperLimit);
    }

    /** The whole row, when all rows before it are finished. Returns false if there is no room for it. */
    boolean factorAlone(int row) {
        if (shortRow != null && shortRow.factor(row)) {
            return true;
        }
        begin(row, row);
        return finish(row);
    }

    /** x = A(row, :), updated by every row before {@code limit} that it depends on; those must be finished. */
    void begin(int row, int limit) {
        sourceCount = 0;
        prunableCount = 0;
        ownRow = row;
        multiplyAdds = 0;
        terms = 0;
        pattern.begin(row, limit);
        arithmetic.loadRow(row, x, pattern);
        update();
    }

    /** Goes on with the rows before a higher limit. */
    void advance(int limit) {
        if (limit > pattern.limit()) {
            pattern.raiseLimit(limit);
            update();
        }
    }

    /** The largest term since the last call. */
    double takeLargestTerm() {
        double largest = Math.max(largestTerm, shortRow == null ? 0 : shortRow.takeLargestTerm());
        largestTerm = 0;
        return largest;
    }

    /** Gives up the row. */
    void abandon() {
        Arrays.fill(x, 0);
    }

    /** Chooses the pivot and stores the row, or returns false if there is no room for it. */
    boolean finish(int row) {
        int[] candidates = pattern.candidates;
        int diagonal = order.columnAt[row];
        int chosen = choosePivot(row, diagonal);
        int pivot = candidates[chosen];
        int upperCount = pattern.candidateCount() - 1;
        candidates[chosen] = candidates[upperCount];
        // A row that uses the one before holds all its columns, so equal counts mean equal patterns.
        boolean joined = sourceCount > 0
                && sources[sourceCount - 1] == row - 1
                && upperCount == factors.upperCount(row - 1) - 1
                && factors.indices()[factors.upperIndex(row - 1)] == pivot;
        if (!room.place(row, sourceCount, upperCount, joined)) {
            abandon();
            return false;
        }
        if (pivot != diagonal) {
            order.exchange(row, pivot);
        }
        if (!joined) {
            // Sorted, so that the next row's pivot comes first and a supernode can grow.
            pattern.writeSorted(upperCount, order.columnAt, factors.indices(), factors.upperIndex(row));
        }
        order.joined[row] = joined;
        factors.multiplyAdds[row] = multiplyAdds;
        storeLower(row);
        if (!watch.accepts(row, arithmetic.size(x, pivot))
                || !arithmetic.finishRow(row, x, pivot, Double.POSITIVE_INFINITY)) {
            throw matrix.unstable(row, pivot, OVERFLOW);
        }
        return true;
    }

    private void update() {
        boolean[] joined = order.joined;
        for (int source = pattern.nextSource(); source >= 0; source = pattern.nextSource()) {
            int length = factors.upperCount(source);
            if (length >= MIN_DENSE_LENGTH
                    && kernel != null
                    && source + 2 < pattern.limit()
                    && joined[source + 1]
                    && joined[source + 2]) {
                updateBySupernode(kernel.current(), source, length);
            } else {
                updateByRow(source, length);
            }
        }
    }

    private void updateByRow(int source, int length) {
        int column = order.columnAt[source];
        if (length >= MIN_PRUNED_LENGTH && prunes(source)) {
            arithmetic.subtractRow(x, column, source);
        } else {
            arithmetic.eliminate(x, column, source, pattern);
        }
        reserveSources(1);
        noteTerm(arithmetic.size(x, column) * factors.upperBound[source]);
        arithmetic.move(x, column, multipliers, sourceCount);
        sources[sourceCount++] = source;
        multiplyAdds += length;
    }

    /** Uses a supernode from row {@code first} on: one gather, dense arithmetic, one scatter. */
    private void updateBySupernode(DenseKernel dense, int first, int length) {
        int last = first + 1;
        while (last + 1 < pattern.limit() && order.joined[last + 1]) {
            last++;
        }
        int depth = last - first + 1;
        pattern.skipSources(first + 1, last);
        multiplyAdds += (long) depth * length - (long) depth * (depth - 1) / 2;
        if (gathered.length <= length + Factors.SLACK) {
            gathered = new double[2 * length + Factors.SLACK];
        }
        int index = factors.upperIndex(first) - 1;
        gather(first, depth, index, length);
        dense.updateRow(factors, gathered, first, depth);
        takeMultipliers(first, depth);
        int[] columns = factors.indices();
        for (int k = depth; k <= length; k++) {
            x[columns[index + k]] = gathered[k];
        }
        for (int k = prunes(last) ? length + 1 : depth; k <= length; k++) {
            pattern.touch(columns[index + k]);
        }
    }

    private void gather(int first, int depth, int index, int length) {
        double[] t = gathered;
        int[] columns = factors.indices();
        for (int k = 0; k < depth; k++) {
            t[k] = x[order.columnAt[first + k]];
            x[order.columnAt[first + k]] = 0;
        }
        for (int k = depth; k <= length; k++) {
            t[k] = x[columns[index + k]];
        }
    }

    private void takeMultipliers(int first, int depth) {
        reserveSources(depth);
        System.arraycopy(gathered, 0, multipliers, sourceCount, depth);
        for (int k = 0; k < depth; k++) {
            sources[sourceCount + k] = first + k;
            noteTerm(Math.abs(gathered[k]) * factors.upperBound[first + k]);
        }
        sourceCount += depth;
    }

    /**
     * If a usable row holds all the source's columns but its first, notes that one alone and returns true: the row will
     * bring the rest when its turn comes. Otherwise this row may become that row.
     */
    private boolean prunes(int source) {
        int pruner = order.prunedBy[source];
        if (pruner > 0 && pruner < pattern.limit()) {
            pattern.touch(order.columnAt[pruner]);
            return true;
        }
        if (prunableCount < prunable.length && factors.upperCount(source) > 0) {
            prunable[prunableCount] = source;
            prunableCount += factors.indices()[factors.upperIndex(source)] == ownRow ? 1 : 0;
        }
        return false;
    }

    private void reserveSources(int more) {
        if (sourceCount + more > sources.length) {
            sources = Arrays.copyOf(sources, 2 * (sourceCount + more));
            multipliers = Arrays.copyOf(multipliers, factors.width * sources.length);
        }
    }

    private void noteTerm(double size) {
        terms += size;
        if (terms > largestTerm) {
            largestTerm = terms;
        }
    }

    /** The place among the candidates of the diagonal if it passes the threshold, and otherwise of a large one. */
    private int choosePivot(int row, int diagonal) {
        // The ordering was made for the analysis's diagonal, so a row goes back to it when it can.
        int planned = order.analysisColumn[row];
        int place = sparsePivots && planned != diagonal ? placeIfPassing(planned) : -1;
        place = place >= 0 ? place : placeIfPassing(diagonal);
        return place >= 0 ? place : largeCandidate(row, diagonal);
    }

    /** The column's place among the candidates, or -1 if it is none of them or fails the threshold. */
    private int placeIfPassing(int pivot) {
        int[] candidates = pattern.candidates;
        double size = weighted(pivot);
        double bound = size * upperLimit;
        int place = -1;
        for (int k = 0, count = pattern.candidateCount(); k < count; k++) {
            int column = candidates[k];
            place = column == pivot ? k : place;
            if (!(weighted(column) <= bound)) {
                return -1;
            }
        }
        return Arithmetic.isUsablePivot(size) ? place : -1;
    }

    /** The nearest of the largest candidates: the farther a column moves, the more fill it spreads on its way. */
    private int largeCandidate(int row, int diagonal) {
        int[] candidates = pattern.candidates;
        double largest = 0;
        for (int k = 0; k < pattern.candidateCount(); k++) {
            largest = Math.max(largest, weighted(candidates[k]));
        }
        if (!Arithmetic.isUsablePivot(largest)) {
            throw noPivot(row, diagonal, largest);
        }
        double allowed = sparsePivots ? Math.min(NEARLY_LARGEST, Math.sqrt(upperLimit)) : 1;
        int best = -1;
        for (int k = 0; k < pattern.candidateCount(); k++) {
            boolean nearer = best < 0 || order.position[candidates[k]] < order.position[candidates[best]];
            best = nearer && weighted(candidates[k]) * allowed >= largest ? k : best;
        }
        return best;
    }

    private double weighted(int column) {
        return arithmetic.size(x, column) * factors.weight[column];
    }

    /** A row of zeros shows a singular matrix only if it is not the rounding of terms that had grown. */
    private SingularMatrixException noPivot(int row, int diagonal, double largest) {
        if (largest != 0) {
            return matrix.unstable(row, diagonal, OVERFLOW);
        }
        for (int k = 0; k < pattern.candidateCount(); k++) {
            if (arithmetic.size(x, pattern.candidates[k]) != 0) {
                return matrix.unstable(row, diagonal, "the scales of the analysis no longer fit, and hide growth");
            }
        }
        return terms <= GrowthWatch.ROW_LIMIT * matrix.largestOfRow(row)
                ? matrix.singular(row, diagonal, "every possible pivot is zero")
                : matrix.unstable(row, diagonal, GrowthWatch.DROWNED);
    }

    private void storeLower(int row) {
        int width = factors.width;
        System.arraycopy(sources, 0, factors.indices(), factors.lowerIndex(row), sourceCount);
        System.arraycopy(multipliers, 0, factors.values(), width * factors.lowerValue(row), width * sourceCount);
        for (int k = 0; k < prunableCount && !order.isDisturbed(); k++) {
            order.prunedBy[prunable[k]] = row;
        }
    }
}
