package org.circuitlu.internal.factor;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * Watches the exchanges of columns while their fill is large, for rows that could go back to the analysis's diagonal.
 * One bad Newton iteration can give a row a supply rail's column as its pivot. That multiplies the flops, and passes
 * every later check.
 */
final class CostlyExchanges {
    /** Fill is worth undoing once it adds half to the flops, and this many: a fraction of a millisecond. */
    private static final long NOTABLE_FLOPS = 500_000;

    /**
     * Going back, with its tail and new plans, takes about as long as this many times the lean flops take as fill.
     * Waiting until as much is wasted costs at most twice what knowing the values to come would.
     */
    private static final double COST_OF_GOING_BACK = 16;

    /** A pivot that barely passes would soon fail again; and complex sizes, read off U, can be out by 2. */
    private static final double MARGIN = 4;

    private final Factors factors;
    private final Arithmetic arithmetic;
    private final FactorSettings settings;

    /** The flops with every pivot on the analysis's diagonal. */
    private final long leanFlops;

    private long addedFlops;

    /** The exchanged rows; none while their fill is small. The first {@link #needless} could go back. */
    private int[] rows = new int[0];

    private int needless;

    /** The added flops of the latest unbroken series of calls in which some could. */
    private double wastedFlops;

    /** Doubles with each attempt that leaves the fill large, since the rows that could go back were not its cause. */
    private double patience = COST_OF_GOING_BACK;

    CostlyExchanges(PermutedMatrix matrix, FactorSettings settings, long leanFlops) {
        factors = matrix.factors;
        arithmetic = matrix.arithmetic;
        this.settings = settings;
        this.leanFlops = Math.max(1, leanFlops);
    }

    /** Takes the flops after pivoting, of all rows or of a tail. */
    void pivoted(long flops) {
        addedFlops = flops - leanFlops;
        boolean costly = settings.sparsePivots() && addedFlops > Math.max(NOTABLE_FLOPS, leanFlops / 2);
        rows = costly ? exchangedRows() : new int[0];
        patience = costly ? patience : COST_OF_GOING_BACK;
        wastedFlops = 0;
        findNeedless();
    }

    /** Looks at the factors of a call in which every check passed. Returns whether it is time for rows to go back. */
    boolean review() {
        findNeedless();
        wastedFlops = needless == 0 ? 0 : wastedFlops + addedFlops;
        if (wastedFlops <= patience * leanFlops) {
            return false;
        }
        patience *= 2;
        return true;
    }

    /** Passes the rows that could have gone back in the last call. */
    void forEachNeedless(IntConsumer action) {
        for (int k = 0; k < needless; k++) {
            action.accept(rows[k]);
        }
    }

    private int[] exchangedRows() {
        return IntStream.range(0, factors.n)
                .filter(row -> factors.analysisPosition[row] != row)
                .toArray();
    }

    private void findNeedless() {
        needless = 0;
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            if (diagonalWouldPass(row)) {
                rows[k] = rows[needless];
                rows[needless++] = row;
            }
        }
    }

    private boolean diagonalWouldPass(int row) {
        double diagonal = 0;
        double largest = factors.weight[row];
        for (int k = 0; k < factors.upperCount(row); k++) {
            int column = factors.indices()[factors.upperIndex(row) + k];
            double size = arithmetic.size(factors.values(), factors.upperValue(row) + k) * factors.weight[column];
            largest = Math.max(largest, size);
            if (factors.analysisPosition[column] == row) {
                diagonal = size;
            }
        }
        return diagonal * settings.upperLimit() > MARGIN * largest;
    }
}
