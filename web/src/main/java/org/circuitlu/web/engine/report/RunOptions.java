package org.circuitlu.web.engine.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.circuitlu.Kernel;
import org.circuitlu.LuOptions;
import org.circuitlu.Ordering;
import org.circuitlu.web.engine.EnumNames;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run, named as in JSON. Null leaves a setting to the preset. Those not described here are the ones
 * of {@link LuOptions}.
 *
 * @param preset {@code fast} or {@code paper}
 * @param threads exactly this many threads
 * @param maxThreads at most this many, as the solver sees fit
 * @param repeats the timed samples of each call; by default as many as fit a time budget
 * @param repivotPercent adds the paper's experiment: this many of 100 calls re-pivot at a random row
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RunOptions(
        @Nullable String preset,
        @Nullable Integer threads,
        @Nullable Integer maxThreads,
        @Nullable String ordering,
        @Nullable List<Integer> permutation,
        @Nullable Integer expectedFactorizations,
        @Nullable Boolean orderByFill,
        @Nullable Boolean refinedOrdering,
        @Nullable Boolean matching,
        @Nullable Boolean scaling,
        @Nullable Boolean blocks,
        @Nullable Double pivotThreshold,
        @Nullable Boolean sparsePivots,
        @Nullable Boolean recovery,
        @Nullable String kernel,
        @Nullable Boolean supernodes,
        @Nullable Boolean flatLists,
        @Nullable Boolean subtreeTasks,
        @Nullable Double alpha,
        @Nullable Integer solveSlices,
        @Nullable Double denseShare,
        @Nullable Long denseEntries,
        @Nullable Integer repeats,
        @Nullable Integer repivotPercent) {

    private static final int MAX_REPEATS = 1000;

    /** Each slice is a row of a table and costs two barriers, so more would only exhaust memory. */
    private static final int MAX_SLICES = 1024;

    private enum Preset {
        FAST,
        PAPER
    }

    public RunOptions {
        preset = choice("preset", preset, Preset.values());
        ordering = choice("ordering", ordering, Ordering.values());
        kernel = choice("kernel", kernel, Kernel.values());
        permutation = permutation == null ? null : List.copyOf(permutation);
        requireWithin("repeats", repeats, 1, MAX_REPEATS);
        requireWithin("repivotPercent", repivotPercent, 0, 100);
        requireWithin("solveSlices", solveSlices, 1, MAX_SLICES);
        if (threads != null && maxThreads != null) {
            throw new IllegalArgumentException("Give threads, which is exact, or maxThreads, but not both.");
        }
        if (permutation != null && ordering != null && !ordering.equals("auto")) {
            throw new IllegalArgumentException("Give an ordering or a permutation, but not both.");
        }
    }

    /**
     * Reads options by their JSON names.
     *
     * @throws IllegalArgumentException with a message for the user, if a name is unknown or a value is wrong
     */
    public static RunOptions parse(Map<String, ?> fields) {
        RunOptions options = OptionFields.read(fields);
        options.toLuOptions();
        return options;
    }

    /** The options of a system that is solved once; without {@link #parse}, which takes a JVM half a second to load. */
    public static RunOptions once(String preset, String ordering, @Nullable Integer threads) {
        return new RunOptions(
                preset, threads, null, ordering, null, 1, null, null, null, null, null, null, null, null, null, null,
                null, null, null, null, null, null, null, null);
    }

    /** The solver's share of these options. */
    public LuOptions toLuOptions() {
        LuOptions lu = "paper".equals(preset) ? LuOptions.paper() : LuOptions.fast();
        lu = threads == null ? lu : lu.withExactThreads(threads);
        lu = maxThreads == null ? lu : lu.withMaxThreads(maxThreads);
        lu = ordering == null ? lu : lu.withOrdering(Ordering.valueOf(ordering.toUpperCase(Locale.ROOT)));
        lu = permutation == null ? lu : lu.withPermutation(Lists.toArray(permutation));
        lu = expectedFactorizations == null ? lu : lu.withExpectedFactorizations(expectedFactorizations);
        lu = orderByFill == null ? lu : lu.withOrderByFill(orderByFill);
        lu = refinedOrdering == null ? lu : lu.withRefinedOrdering(refinedOrdering);
        lu = matching == null ? lu : lu.withMatching(matching);
        lu = scaling == null ? lu : lu.withScaling(scaling);
        lu = blocks == null ? lu : lu.withBlocks(blocks);
        lu = pivotThreshold == null ? lu : lu.withPivotThreshold(pivotThreshold);
        lu = sparsePivots == null ? lu : lu.withSparsePivots(sparsePivots);
        lu = recovery == null ? lu : lu.withRecovery(recovery);
        lu = kernel == null ? lu : lu.withKernel(Kernel.valueOf(kernel.toUpperCase(Locale.ROOT)));
        lu = supernodes == null ? lu : lu.withSupernodes(supernodes);
        lu = flatLists == null ? lu : lu.withFlatLists(flatLists);
        lu = subtreeTasks == null ? lu : lu.withSubtreeTasks(subtreeTasks);
        lu = alpha == null ? lu : lu.withAlpha(alpha);
        lu = solveSlices == null ? lu : lu.withSolveSlices(solveSlices);
        lu = denseShare == null ? lu : lu.withDenseShare(denseShare);
        return denseEntries == null ? lu : lu.withDenseEntries(denseEntries);
    }

    /** The same options with every solver setting spelt out as it takes effect. */
    public RunOptions resolved() {
        LuOptions lu = toLuOptions();
        boolean permutes = lu.ordering() != Ordering.NATURAL;
        return new RunOptions(
                preset == null ? "fast" : preset,
                threads,
                lu.exactThreads() ? null : lu.threads(),
                EnumNames.of(lu.ordering()),
                permutation,
                expectedFactorizations,
                lu.orderByFill(),
                lu.refinedOrdering(),
                permutes && lu.matching(),
                permutes && lu.matching() && lu.scaling(),
                permutes && lu.blocks(),
                lu.pivotThreshold(),
                lu.sparsePivots(),
                lu.recovery(),
                EnumNames.of(lu.kernel()),
                lu.supernodes(),
                lu.flatLists(),
                lu.subtreeTasks(),
                lu.alpha(),
                lu.solveSlices(),
                lu.denseShare(),
                lu.denseEntries(),
                repeats,
                repivotPercent);
    }

    private static @Nullable String choice(String field, @Nullable String value, Enum<?>[] constants) {
        if (value == null) {
            return null;
        }
        List<String> names = Arrays.stream(constants).map(EnumNames::of).toList();
        String name = value.toLowerCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    field + " is '" + value + "', but must be one of " + String.join(", ", names) + ".");
        }
        return name;
    }

    private static void requireWithin(String field, @Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            throw new IllegalArgumentException(
                    field + " is " + value + ", but must be from " + least + " to " + most + ".");
        }
    }
}
