package org.circuitlu;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** The options that the tests cross. */
final class Settings {
    static final int[] THREADS = {1, 2, 3, 8};
    static final List<Kernel> KERNELS = List.of(Kernel.VECTOR, Kernel.SCALAR);

    /** The number of ways to switch supernodes, flat lists, subtree tasks and blocks. */
    static final int MIXES = 16;

    private Settings() {}

    static Stream<Named<LuOptions>> presets() {
        return Stream.of(Named.of("paper", LuOptions.paper()), Named.of("fast", LuOptions.fast()));
    }

    /** Both presets on each number of exact threads. */
    static Stream<Named<LuOptions>> presetsOnThreads() {
        List<Named<LuOptions>> all = new ArrayList<>();
        for (int threads : THREADS) {
            presets()
                    .forEach(preset -> all.add(Named.of(
                            preset.getName() + " on " + threads,
                            preset.getPayload().withExactThreads(threads))));
        }
        return all.stream();
    }

    static LuOptions mix(int mix) {
        return LuOptions.fast()
                .withSupernodes((mix & 1) != 0)
                .withFlatLists((mix & 2) != 0)
                .withSubtreeTasks((mix & 4) != 0)
                .withBlocks((mix & 8) != 0);
    }

    /** Every ordering method, and a random permutation of n rows. */
    static List<LuOptions> orderings(LuOptions options, int n, Random random) {
        List<LuOptions> all = new ArrayList<>();
        for (Ordering ordering : Ordering.values()) {
            all.add(options.withOrdering(ordering));
        }
        all.add(options.withPermutation(TestMatrices.permutation(n, random)));
        return all;
    }

    /** Draws the options that leave the choice of kernels and tasks alone. */
    static LuOptions vary(LuOptions options, Random random) {
        return options.withKernel(KERNELS.get(random.nextInt(2)))
                .withScaling(random.nextBoolean())
                .withSparsePivots(random.nextBoolean())
                .withMatching(random.nextInt(4) > 0)
                .withAlpha(new double[] {0, 0.5, 2, 2, 1e9}[random.nextInt(5)])
                .withDenseEntries(random.nextBoolean() ? 0 : 300_000)
                .withDenseShare(random.nextDouble())
                .withSolveSlices(1 + random.nextInt(8));
    }

    static String describe(LuOptions o) {
        return "threads=%d ordering=%s kernel=%s scaling=%b matching=%b supernodes=%b flatLists=%b subtrees=%b blocks=%b"
                        .formatted(
                                o.threads(),
                                o.permutation() == null ? o.ordering() : "given",
                                o.kernel(),
                                o.scaling(),
                                o.matching(),
                                o.supernodes(),
                                o.flatLists(),
                                o.subtreeTasks(),
                                o.blocks())
                + " alpha=" + o.alpha() + " sparsePivots=" + o.sparsePivots();
    }
}
