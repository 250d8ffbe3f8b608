package org.circuitlu.internal.factor;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * Watches the exchanges of columns while their fill is large, for rows that could go back to the analysis's diagonal.
 * One bad Newton iteration can give a row a supply rail's column as its pivot. That multiplies the flops, and passes
 * every later check. Only finished factors are read, so the outcome does not depend on the threads.
 */
final class CostlyExchanges {
    /** Fill is worth undoing once it adds half to the flops, and this many: a fraction of a millisecond. */
    private static final long NOTABLE_FLOPS = 500_000;

    /** Going back costs some 15 calls, in the tail and in new plans, which the fill has wasted after about this many. */
    private static final int PATIENCE = 64;

    private final Factors factors;
    private final Arithmetic arithmetic;
    private final FactorSettings settings;

    /** The fewest flops since the pivots were last all chosen. */
    private long leanFlops;

    /** The exchanged rows; none while their fill is small. The first {@link #needless} could go back. */
    private int[] rows = new int[0];

    private int needless;

    /** The calls in a row after which some could. */
    private int calls;

    CostlyExchanges(PermutedMatrix matrix, FactorSettings settings) {
        factors = matrix.factors;
        arithmetic = matrix.arithmetic;
        this.settings = settings;
    }

    /** Takes the flops after pivoting, of all rows or of a tail. */
    void pivoted(long flops, boolean allRows) {
        leanFlops = allRows ? flops : Math.min(leanFlops, flops);
        boolean costly = settings.sparsePivots() && flops - leanFlops > Math.max(NOTABLE_FLOPS, leanFlops / 2);
        rows = IntStream.range(0, costly ? factors.n : 0)
                .filter(row -> factors.analysisPosition[row] != row)
                .toArray();
        calls = 0;
        findNeedless();
    }

    /** Looks at the factors of a call in which every check passed. Returns whether it is time for rows to go back. */
    boolean review() {
        findNeedless();
        calls = needless == 0 ? 0 : calls + 1;
        return calls >= PATIENCE;
    }

    /** Passes the rows that could have gone back in the last call. */
    void forEachNeedless(IntConsumer action) {
        for (int k = 0; k < needless; k++) {
            action.accept(rows[k]);
        }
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
        double largest = 1;
        for (int k = 0; k < factors.upperCount(row); k++) {
            double size = arithmetic.size(factors.values(), factors.upperValue(row) + k);
            largest = Math.max(largest, size);
            if (factors.analysisPosition[factors.indices()[factors.upperIndex(row) + k]] == row) {
                diagonal = size;
            }
        }
        return diagonal * settings.upperLimit() > largest;
    }
}
