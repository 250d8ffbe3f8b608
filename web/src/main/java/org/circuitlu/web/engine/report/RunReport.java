package org.circuitlu.web.engine.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.List;
import org.circuitlu.Determinant;
import org.circuitlu.Recovery;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.Partition;
import org.circuitlu.web.engine.EnumNames;
import org.jspecify.annotations.Nullable;

/**
 * What a run found, named as in JSON. Times are in seconds, and indices count from 0. A part is null where the run did
 * not reach it: a pattern has no accuracy, and a structurally singular matrix no ordering.
 *
 * @param options with every setting of the preset spelt out
 * @param factorEntries nnz(L + U − I); that of diagonal pivots where nothing was factored
 * @param kernel {@code vector} or {@code scalar}
 * @param threadsUsed by the factorization
 * @param backwardError after refinement; the largest among the right-hand sides
 * @param recovery what the first factorization did about growth; every other part describes the factors that it kept
 * @param findings plain sentences on what limited the run, and on why it chose as it did
 * @param warnings reasons to distrust the solution
 */
public record RunReport(
        int formatVersion,
        MatrixSize matrix,
        RunOptions options,
        Machine machine,
        @Nullable OrderingChoice ordering,
        @Nullable Long factorEntries,
        @Nullable Long flops,
        @Nullable String kernel,
        @Nullable Integer threadsUsed,
        @Nullable Long memoryBytes,
        @Nullable Double backwardError,
        @Nullable Accuracy accuracy,
        @Nullable Recovered recovery,
        Times times,
        @Nullable KernelShares kernelShares,
        @Nullable LevelProfile egraph,
        @Nullable LevelProfile etree,
        @Nullable Partitions partition,
        @Nullable Repivoting repivoting,
        List<Step> sequence,
        List<Finding> findings,
        List<String> warnings,
        @Nullable Failure failure) {

    /** Raised when a field changes its meaning or goes away, but not when one is added. */
    public static final int FORMAT_VERSION = 1;

    /** The matrix, by its stored entries. */
    public record MatrixSize(int rows, int entries, boolean complex, boolean patternOnly) {}

    /**
     * The contest of orderings.
     *
     * @param reason why these were tried and no others; null in reports of release 1.0.0
     * @param orderingSeconds for the blocks and the whole contest
     */
    public record OrderingChoice(
            String chosen,
            @Nullable String reason,
            List<Candidate> candidates,
            int blocks,
            int denseRows,
            double matchingSeconds,
            double orderingSeconds) {}

    /** One ordering, counted with every pivot on the diagonal. */
    public record Candidate(String name, long factorEntries, long flops, double seconds) {}

    /**
     * How far the solution can be trusted.
     *
     * @param rightHandSides how many were given; with none, b = A·1
     * @param conditionEstimate in the 1-norm; null if it overflows, or the factors have grown
     * @param pivotGrowth null if it overflows
     * @param grown whether the factors have grown so much that they say nothing sure of the condition or the determinant
     * @param solutionError the largest distance of the refined x from all ones; only for b = A·1
     */
    public record Accuracy(
            int rightHandSides,
            double unrefinedBackwardError,
            @Nullable Double conditionEstimate,
            @Nullable Double pivotGrowth,
            Determinant determinant,
            int offDiagonalPivots,
            @Nullable Boolean grown,
            @Nullable Double solutionError) {}

    /**
     * See {@link Recovery}.
     *
     * @param growth null if it broke the elimination down
     */
    public record Recovered(
            String cause,
            @Nullable Double growth,
            double growthAfter,
            List<String> remedies,
            int factorizations,
            double seconds,
            String summary) {
        public static Recovered of(Recovery recovery) {
            return new Recovered(
                    EnumNames.of(recovery.cause()),
                    Double.isFinite(recovery.growth()) ? recovery.growth() : null,
                    recovery.growthAfter(),
                    recovery.remedies().stream().map(EnumNames::of).toList(),
                    recovery.factorizations(),
                    recovery.nanos() / 1e9,
                    recovery.summary());
        }
    }

    /** The analysis, {@code factorWithPivoting}, {@code factor}, {@code refactor} and one unrefined solve. */
    public record Times(
            @Nullable Timing analysis,
            @Nullable Timing pivoting,
            @Nullable Timing checked,
            @Nullable Timing unchecked,
            @Nullable Timing solve) {}

    /**
     * The levels of the EGraph or the ETree.
     *
     * @param height the number of levels
     * @param width the rows of the largest level
     */
    public record LevelProfile(
            List<Integer> levelSizes, int height, int width, int firstPipelineLevel, long criticalPathFlops) {
        public static LevelProfile of(Levels levels) {
            List<Integer> sizes = Lists.of(levels.sizes());
            int width = sizes.isEmpty() ? 0 : Collections.max(sizes);
            return new LevelProfile(
                    sizes, sizes.size(), width, levels.firstPipelineLevel(), levels.criticalPathFlops());
        }
    }

    /** P0..Pm of L and of U, each empty where the rules give none, and the entries of their parts. */
    public record Partitions(List<Integer> lower, List<Integer> upper, Parts lowerParts, Parts upperParts) {
        public static Partitions of(Partition lower, Partition upper) {
            return new Partitions(Lists.of(lower.cuts()), Lists.of(upper.cuts()), Parts.of(lower), Parts.of(upper));
        }
    }

    /** See {@link Partition}. */
    public record Parts(
            long entries, long sparseEntries, List<Long> rectangleEntries, List<Long> triangleEntries, String reason) {
        static Parts of(Partition partition) {
            return new Parts(
                    partition.entries(),
                    partition.sparseEntries(),
                    Lists.of(partition.rectangleEntries()),
                    Lists.of(partition.triangleEntries()),
                    partition.reason());
        }
    }

    /**
     * The paper's experiment on re-pivoting.
     *
     * @param percent the share of calls that were to re-pivot
     * @param repivots the calls that did
     * @param meanSeconds of all calls, rebuilding included
     * @param meanRowsRecomputed of the calls that re-pivoted
     */
    public record Repivoting(int percent, int calls, int repivots, double meanSeconds, double meanRowsRecomputed) {}

    /** A further matrix of the same pattern, factored with the pivots that the step before it left. */
    public record Step(String name, StepResult checked, StepResult unchecked) {}

    /**
     * One step by one kind of factorization.
     *
     * @param backwardError without refinement, for b = A·1
     * @param warning why the solver distrusts this step's factors
     * @param failure why there is no time or no error
     */
    public record StepResult(
            @Nullable Double seconds,
            @Nullable Double backwardError,
            boolean repivoted,
            int rowsRecomputed,
            @Nullable Recovered recovery,
            @Nullable String warning,
            @Nullable String failure) {}

    /** A sentence or two on one topic. */
    public record Finding(String topic, String text) {}

    /** Why there is no solution. The row and column at fault are in the matrix's own numbering. */
    public record Failure(
            Kind kind,
            String message,
            @Nullable Integer row,
            @Nullable Integer column) {
        /** The causes. */
        public enum Kind {
            @JsonProperty("singular")
            SINGULAR,
            /** The factors grew, and the matrix may be well conditioned. */
            @JsonProperty("unstable")
            UNSTABLE,
            @JsonProperty("too-large")
            TOO_LARGE,
            @JsonProperty("bad-input")
            BAD_INPUT
        }
    }
}
