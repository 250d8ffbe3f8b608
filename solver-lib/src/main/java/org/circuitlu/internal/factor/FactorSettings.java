package org.circuitlu.internal.factor;

/**
 * The options that the factorizations obey; {@code LuOptions} explains each.
 *
 * @param threads the threads allowed
 * @param exactThreads whether they are forced
 * @param alpha the paper's α
 * @param pivotThreshold the paper's ε
 * @param sparsePivots whether new pivots are chosen with an eye to fill
 * @param supernodes whether rows with like patterns go to the dense kernel
 * @param flatLists whether precomputed lists of operations are used
 * @param subtreeTasks whether tasks are subtrees instead of rows
 * @param expectedFactorizations how many there will be, or 0 if that is not known
 */
public record FactorSettings(
        int threads,
        boolean exactThreads,
        double alpha,
        double pivotThreshold,
        boolean sparsePivots,
        boolean supernodes,
        boolean flatLists,
        boolean subtreeTasks,
        int expectedFactorizations) {
    /** The pivot test as a bound on U: no entry may be over this many times its pivot. */
    double upperLimit() {
        return Math.min(Double.MAX_VALUE, 1 / pivotThreshold);
    }
}
