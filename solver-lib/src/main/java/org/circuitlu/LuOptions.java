package org.circuitlu;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable settings of a {@link SparseLu}. Start from a preset; each {@code with} method returns a changed copy. */
public final class LuOptions {
    /** Far above any machine's cores, and far below what would exhaust its threads. */
    private static final int MAX_THREADS = 1024;

    /** Never changed after construction, so the final field publishes it safely. */
    private final Values values;

    private LuOptions(Values values) {
        this.values = values;
    }

    /** The {@link #fast()} preset. */
    public static LuOptions defaults() {
        return fast();
    }

    /** The paper's method with whatever is safer or measures faster, such as recovery, blocks and supernodes. */
    public static LuOptions fast() {
        return new LuOptions(new Values());
    }

    /** The published method and nothing else: one row a task, no blocks, the ordering with the least fill. */
    public static LuOptions paper() {
        return fast().withOrderByFill(true)
                .withRefinedOrdering(false)
                .withBlocks(false)
                .withSparsePivots(false)
                .withRecovery(false)
                .withSupernodes(false)
                .withFlatLists(false)
                .withSubtreeTasks(false);
    }

    /** Allows this many threads. The solver uses fewer where they are faster, and says why. */
    public LuOptions withMaxThreads(int threads) {
        return withThreads(threads, false);
    }

    /** Forces this many threads at any size. Only the orderings of tiny matrices stay on one. */
    public LuOptions withExactThreads(int threads) {
        return withThreads(threads, true);
    }

    /** Forces an order: position k takes column {@code permutation[k]}, and the row matched to it. */
    public LuOptions withPermutation(int[] permutation) {
        int[] copy = permutation.clone();
        boolean[] seen = new boolean[copy.length];
        for (int k = 0; k < copy.length; k++) {
            boolean fresh = copy[k] >= 0 && copy[k] < copy.length && !seen[copy[k]];
            require(fresh, "permutation[" + k + "]", copy[k], "in 0.." + (copy.length - 1) + " and not repeated");
            seen[copy[k]] = true;
        }
        return with(v -> {
            v.ordering = Ordering.AUTO;
            v.permutation = copy;
        });
    }

    /** The ordering method. It replaces a permutation given earlier. */
    public LuOptions withOrdering(Ordering ordering) {
        Objects.requireNonNull(ordering, "ordering");
        return with(v -> {
            v.ordering = ordering;
            v.permutation = null;
        });
    }

    /**
     * How many factorizations will follow the analysis, or 0 if that is not known. The analysis then spends only the
     * effort that they can win back. It is a hint: any number may follow, and a forced ordering stays forced.
     */
    public LuOptions withExpectedFactorizations(int expectedFactorizations) {
        require(expectedFactorizations >= 0, "expectedFactorizations", expectedFactorizations, "at least 0");
        return with(v -> v.expectedFactorizations = expectedFactorizations);
    }

    /** Whether the contest of orderings is won by the least fill instead of the fewest flops. */
    public LuOptions withOrderByFill(boolean orderByFill) {
        return with(v -> v.orderByFill = orderByFill);
    }

    /** Whether orderings first contract voltage sources, and the best are then improved by annealing. */
    public LuOptions withRefinedOrdering(boolean refinedOrdering) {
        return with(v -> v.refinedOrdering = refinedOrdering);
    }

    /** Whether large entries are moved to the diagonal first, by a maximum-product matching. */
    public LuOptions withMatching(boolean matching) {
        return with(v -> v.matching = matching);
    }

    /** Whether pivots are judged in the matching's row and column scales, each rounded to a power of two. */
    public LuOptions withScaling(boolean scaling) {
        return with(v -> v.scaling = scaling);
    }

    /** Whether the matrix is brought to block triangular form, so that only diagonal blocks are factored. */
    public LuOptions withBlocks(boolean blocks) {
        return with(v -> v.blocks = blocks);
    }

    /** The paper's ε: a pivot must be at least this share of the largest entry to its right. */
    public LuOptions withPivotThreshold(double pivotThreshold) {
        require(pivotThreshold > 0 && pivotThreshold <= 1, "pivotThreshold", pivotThreshold, "above 0 and at most 1");
        return with(v -> v.pivotThreshold = pivotThreshold);
    }

    /**
     * Whether new pivots are chosen with an eye to fill: the analysis's diagonal if it passes again, or else the nearest
     * entry within a factor of 10 of the largest; and a costly exchange is undone once it is needless. Otherwise a failed
     * pivot gives way to the largest, as in the paper.
     */
    public LuOptions withSparsePivots(boolean sparsePivots) {
        return with(v -> v.sparsePivots = sparsePivots);
    }

    /**
     * Whether {@code factor} and {@code factorWithPivoting} recover from growth, so that solves are accurate whatever
     * values the analysis saw. A {@link Recovery} may replace the orders, the scales and the threshold. Otherwise
     * growth draws only a warning.
     */
    public LuOptions withRecovery(boolean recovery) {
        return with(v -> v.recovery = recovery);
    }

    /** The kernel for supernodes. Forcing {@link Kernel#VECTOR} without its module fails the analysis. */
    public LuOptions withKernel(Kernel kernel) {
        Objects.requireNonNull(kernel, "kernel");
        return with(v -> v.kernel = kernel);
    }

    /** Whether rows with like patterns are computed together, by the dense kernel. */
    public LuOptions withSupernodes(boolean supernodes) {
        return with(v -> v.supernodes = supernodes);
    }

    /** Whether very sparse rows run from precomputed lists of operations. */
    public LuOptions withFlatLists(boolean flatLists) {
        return with(v -> v.flatLists = flatLists);
    }

    /** Whether a thread takes whole subtrees of rows at a time, instead of the paper's single rows. */
    public LuOptions withSubtreeTasks(boolean subtreeTasks) {
        return with(v -> v.subtreeTasks = subtreeTasks);
    }

    /** The paper's α: the pipeline starts at the first level with fewer than α × threads tasks. */
    public LuOptions withAlpha(double alpha) {
        require(alpha >= 0 && alpha <= Double.MAX_VALUE, "alpha", alpha, "finite and at least 0");
        return with(v -> v.alpha = alpha);
    }

    /** The paper's m: the number of slices that the dense part of L and of U is cut into for solving. */
    public LuOptions withSolveSlices(int solveSlices) {
        require(solveSlices >= 1, "solveSlices", solveSlices, "at least 1");
        return with(v -> v.solveSlices = solveSlices);
    }

    /** The share of a factor's entries that its dense block must hold; the paper's 70 % rule. */
    public LuOptions withDenseShare(double denseShare) {
        require(denseShare >= 0 && denseShare <= 1, "denseShare", denseShare, "from 0 to 1");
        return with(v -> v.denseShare = denseShare);
    }

    /** The number of entries that a factor's dense block must hold; the paper's 300,000 rule. */
    public LuOptions withDenseEntries(long denseEntries) {
        require(denseEntries >= 0, "denseEntries", denseEntries, "at least 0");
        return with(v -> v.denseEntries = denseEntries);
    }

    /** Starts a trace with the analysis, as {@link SparseLu#startTrace} does later; 0 for none. */
    public LuOptions withTrace(int maxSpans) {
        require(maxSpans >= 0, "maxSpans", maxSpans, "at least 0");
        return with(v -> v.traceSpans = maxSpans);
    }

    /** Reports the progress of the analysis and of factorizations. */
    public LuOptions withProgress(ProgressListener listener) {
        return with(v -> v.progress = listener);
    }

    /**
     * Ends the analysis or a factorization with a {@link java.util.concurrent.CancellationException} soon after
     * {@code cancelled} turns true. Any of the solver's threads may ask it.
     */
    public LuOptions withCancellation(BooleanSupplier cancelled) {
        return with(v -> v.cancellation = cancelled);
    }

    /** The number of threads allowed or forced. */
    public int threads() {
        return values.threads;
    }

    /** Whether {@link #threads()} is forced. */
    public boolean exactThreads() {
        return values.exactThreads;
    }

    /** See {@link #withOrdering}. */
    public Ordering ordering() {
        return values.ordering;
    }

    /** See {@link #withExpectedFactorizations}; 0 if there is no hint. */
    public int expectedFactorizations() {
        return values.expectedFactorizations;
    }

    /** See {@link #withOrderByFill}. */
    public boolean orderByFill() {
        return values.orderByFill;
    }

    /** See {@link #withRefinedOrdering}. */
    public boolean refinedOrdering() {
        return values.refinedOrdering;
    }

    /** See {@link #withMatching}. */
    public boolean matching() {
        return values.matching;
    }

    /** See {@link #withScaling}. */
    public boolean scaling() {
        return values.scaling;
    }

    /** See {@link #withBlocks}. */
    public boolean blocks() {
        return values.blocks;
    }

    /** See {@link #withPivotThreshold}. */
    public double pivotThreshold() {
        return values.pivotThreshold;
    }

    /** See {@link #withSparsePivots}. */
    public boolean sparsePivots() {
        return values.sparsePivots;
    }

    /** See {@link #withRecovery}. */
    public boolean recovery() {
        return values.recovery;
    }

    /** See {@link #withKernel}. */
    public Kernel kernel() {
        return values.kernel;
    }

    /** See {@link #withSupernodes}. */
    public boolean supernodes() {
        return values.supernodes;
    }

    /** See {@link #withFlatLists}. */
    public boolean flatLists() {
        return values.flatLists;
    }

    /** See {@link #withSubtreeTasks}. */
    public boolean subtreeTasks() {
        return values.subtreeTasks;
    }

    /** See {@link #withAlpha}. */
    public double alpha() {
        return values.alpha;
    }

    /** See {@link #withSolveSlices}. */
    public int solveSlices() {
        return values.solveSlices;
    }

    /** See {@link #withDenseShare}. */
    public double denseShare() {
        return values.denseShare;
    }

    /** See {@link #withDenseEntries}. */
    public long denseEntries() {
        return values.denseEntries;
    }

    int @Nullable [] permutation() {
        return values.permutation;
    }

    int traceSpans() {
        return values.traceSpans;
    }

    @Nullable
    ProgressListener progress() {
        return values.progress;
    }

    @Nullable
    BooleanSupplier cancellation() {
        return values.cancellation;
    }

    private LuOptions withThreads(int threads, boolean exact) {
        require(threads >= 1 && threads <= MAX_THREADS, "threads", threads, "from 1 to " + MAX_THREADS);
        return with(v -> {
            v.threads = threads;
            v.exactThreads = exact;
        });
    }

    private LuOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new LuOptions(copy);
    }

    private static void require(boolean holds, String name, Object value, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be " + rule + ".");
        }
    }

    private static final class Values implements Cloneable {
        int threads = Runtime.getRuntime().availableProcessors();
        boolean exactThreads;
        int @Nullable [] permutation;
        Ordering ordering = Ordering.AUTO;
        int expectedFactorizations;
        boolean orderByFill;
        boolean refinedOrdering = true;
        boolean matching = true;
        boolean scaling = true;
        boolean blocks = true;
        double pivotThreshold = 0.001;
        boolean sparsePivots = true;
        boolean recovery = true;
        Kernel kernel = Kernel.AUTO;
        boolean supernodes = true;
        boolean flatLists = true;
        boolean subtreeTasks = true;
        double alpha = 2;
        int solveSlices = 8;
        double denseShare = 0.7;
        long denseEntries = 300_000;
        int traceSpans;

        @Nullable
        ProgressListener progress;

        @Nullable
        BooleanSupplier cancellation;

        Values copy() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
