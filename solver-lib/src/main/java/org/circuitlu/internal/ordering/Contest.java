package org.circuitlu.internal.ordering;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paper's contest of orderings: minimum degree with several scores, then nested dissection, then annealing of the
 * best of each family. Every decision rests on counts, never on time, so the result is the same on any machine.
 */
final class Contest {
    private static final String DISSECTION = "dissection";
    private static final String ANNEALED = "+annealing";

    /** Below this many arcs, waking other threads takes longer than the jobs. */
    private static final int PARALLEL_FROM_ARCS = 5000;

    /**
     * Vertices that minimum degree eliminates with at most this many neighbours go before dissection starts. They are
     * the wire segments and the inner nodes of gates, and every other node of a mesh: first in any good order.
     */
    private static final int CHEAP_NEIGHBOURS = 4;

    /** With fewer flops than this for each arc the fill is slight, and neither dissection nor annealing can gain. */
    private static final double SLIGHT_FLOPS_PER_ARC = 10;

    /** From this many, dissection nearly always wins, and a fourth score is not worth its time. */
    private static final double MESH_FLOPS_PER_ARC = 200;

    /**
     * Annealing gains about a twentieth on a greedy order and an eighth on a dissection. As the dissection's cost over
     * the best greedy order's passes these bounds, first the greedy order is worth annealing, then the dissection not.
     */
    private static final double ANNEAL_GREEDY_FROM = 1.06;

    private static final double ANNEAL_DISSECTION_UP_TO = 1.2;

    private final DiagonalBlocks blocks;
    private final Preprocessor.Settings settings;
    private final Reduction core;
    private final List<Attempt> attempts = new ArrayList<>();

    /** A job that may yield an entrant. Whoever ran the job list reads it afterwards. */
    private final class Attempt implements Runnable {
        private final String name;
        private final boolean dissected;
        private final Supplier<int @Nullable []> method;
        private final LongAdder nanos = new LongAdder();
        private volatile @Nullable Entrant entrant;

        Attempt(String name, boolean dissected, Supplier<int @Nullable []> method) {
            this.name = name;
            this.dissected = dissected;
            this.method = method;
            attempts.add(this);
        }

        @Override
        public void run() {
            long began = System.nanoTime();
            int[] coreOrder = method.get();
            if (coreOrder != null) {
                int[] order = blocks.byBlock(core.complete(coreOrder));
                settings.checkpoint().run();
                FactorCounts counts = FactorCounts.of(blocks, order, settings.checkpoint());
                entrant =
                        new Entrant(name, dissected, coreOrder, order, counts, nanos.sum() + System.nanoTime() - began);
            }
        }

        /** Wraps a job whose time belongs to this attempt. */
        Runnable charged(Runnable job) {
            return () -> {
                long began = System.nanoTime();
                job.run();
                nanos.add(System.nanoTime() - began);
            };
        }
    }

    private Contest(DiagonalBlocks blocks, Preprocessor.Settings settings) {
        this.blocks = blocks;
        this.settings = settings;
        core = SparseCore.of(blocks, settings.refines());
    }

    static Outcome run(DiagonalBlocks blocks, Preprocessor.Settings settings) {
        Contest contest = new Contest(blocks, settings);
        switch (settings.method()) {
            case AMD -> contest.greedy(Score.DEGREE).run();
            case AMF -> contest.greedy(Score.DEFICIENCY).run();
            case DISSECTION ->
                contest.dissect(
                        MinimumDegree.order(contest.core.graph(), Score.DEGREE, settings.checkpoint()), List.of());
            default -> contest.tryAll();
        }
        return Outcome.judge(blocks, contest.entrants(), settings.byFill(), contest.core.last().length);
    }

    private void tryAll() {
        runAll(List.of(greedy(Score.DEGREE), greedy(Score.MEAN_DEFICIENCY)));
        double flopsPerArc = Outcome.cheapest(entrants(), false).cost(false) / Math.max(1, blocks.pattern.arcs());
        List<Runnable> others = new ArrayList<>(List.of(greedy(Score.DEFICIENCY)));
        if (flopsPerArc < MESH_FLOPS_PER_ARC) {
            others.add(greedy(Score.ROOT_DEFICIENCY));
        }
        if (flopsPerArc < SLIGHT_FLOPS_PER_ARC || core.graph().size() <= NestedDissection.LEAF_SIZE) {
            runAll(others);
        } else {
            dissect(entrants().get(0).coreOrder(), others);
            if (settings.refines()) {
                annealLeaders();
            }
        }
    }

    private Attempt greedy(Score score) {
        return new Attempt(score.label, false, () -> MinimumDegree.order(core.graph(), score, settings.checkpoint()));
    }

    /** Runs nested dissection. Its first wave has work for few threads, so {@code alongside} runs with it. */
    private void dissect(int[] greedyOrder, List<Runnable> alongside) {
        long began = System.nanoTime();
        Reduction reduced = withoutCheapVertices(greedyOrder);
        NestedDissection dissection = new NestedDissection(reduced.graph(), settings.checkpoint());
        Attempt attempt = new Attempt(DISSECTION, true, () -> reduced.complete(dissection.order()));
        attempt.nanos.add(System.nanoTime() - began);
        List<Runnable> wave = dissection.nextWave();
        wave.replaceAll(attempt::charged);
        wave.addAll(alongside);
        while (!wave.isEmpty()) {
            runAll(wave);
            wave = dissection.nextWave();
            wave.replaceAll(attempt::charged);
        }
        attempt.run();
    }

    private Reduction withoutCheapVertices(int[] greedyOrder) {
        EliminationTree tree = new EliminationTree(core.graph(), greedyOrder);
        int[] widths = tree.subtreeMaxima(tree.columnCounts());
        EliminationCut cut = new EliminationCut(core.graph(), greedyOrder, tree, widths, CHEAP_NEIGHBOURS);
        // Whoever asks for dissection of a small or tree-like graph should still see it cut.
        return cut.top.length > NestedDissection.LEAF_SIZE ? cut.eliminateBelow() : Reduction.none(core.graph());
    }

    private void annealLeaders() {
        Entrant greedy = leader(false);
        Entrant dissection = leader(true);
        double ratio = dissection.cost(settings.byFill()) / greedy.cost(settings.byFill());
        List<Runnable> jobs = new ArrayList<>();
        if (ratio >= ANNEAL_GREEDY_FROM) {
            jobs.add(annealing(greedy));
        }
        if (ratio <= ANNEAL_DISSECTION_UP_TO) {
            jobs.add(annealing(dissection));
        }
        runAll(jobs);
    }

    private Entrant leader(boolean dissected) {
        return Outcome.cheapest(
                entrants().stream().filter(e -> e.dissected() == dissected).toList(), settings.byFill());
    }

    private Attempt annealing(Entrant start) {
        return new Attempt(
                start.name() + ANNEALED,
                start.dissected(),
                () -> TreeRefinement.refine(core.graph(), start.coreOrder(), settings.byFill(), settings.checkpoint()));
    }

    private List<Entrant> entrants() {
        List<Entrant> entrants = new ArrayList<>();
        for (Attempt attempt : attempts) {
            Entrant entrant = attempt.entrant;
            if (entrant != null) {
                entrants.add(entrant);
            }
        }
        return entrants;
    }

    private void runAll(List<Runnable> jobs) {
        if (settings.jobs().threads() > 1 && jobs.size() > 1 && core.graph().arcs() >= PARALLEL_FROM_ARCS) {
            settings.jobs().runAll(jobs);
        } else {
            jobs.forEach(Runnable::run);
        }
    }
}
