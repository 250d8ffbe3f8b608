package org.circuitlu.internal.ordering;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.internal.ordering.Effort.Extra;
import org.jspecify.annotations.Nullable;

/**
 * The paper's contest of orderings: minimum degree with several scores, then nested dissection, then annealing of the
 * best of each family, as far as the {@link Effort} allows. Every decision rests on counts, never on time, so the result
 * is the same on any machine. Jobs are classes and not lambdas, which a fresh JVM takes milliseconds to link.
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

    /** With fewer than this, they gain a few percent, and take as long as all the rest. */
    private static final double MODEST_FLOPS_PER_ARC = 25;

    /** From this many arcs, candidates that seldom win are left out. A smaller graph shows them all at little cost. */
    private static final int THRIFTY_FROM_ARCS = 5000;

    /** From this many, so are the degree and the deficiency where a mesh shows that they will lose. */
    private static final int LARGE_FROM_ARCS = 30_000;

    /** From this many flops an arc, dissection or the mean deficiency nearly always wins. */
    private static final double MESH_FLOPS_PER_ARC = 200;

    /** From this many, the plain degree is behind by a quarter or more. */
    private static final double LARGE_MESH_FLOPS_PER_ARC = 400;

    /**
     * Annealing gains about a twentieth on a greedy order and an eighth on a dissection. As the dissection's cost over
     * the best greedy order's passes these bounds, first the greedy order is worth annealing, then the dissection not.
     */
    private static final double ANNEAL_GREEDY_FROM = 1.06;

    private static final double ANNEAL_DISSECTION_UP_TO = 1.2;

    /** Where only one is annealed, the choice turns here. */
    private static final double ANNEAL_ONE_AT = 1.09;

    private final DiagonalBlocks blocks;
    private final Preprocessor.Request settings;
    private final Effort effort;
    private final Reduction core;
    private final List<Attempt> attempts = new ArrayList<>();

    /** A job that may yield an entrant. Whoever ran the job list reads it afterwards. */
    private abstract class Attempt implements Runnable {
        volatile @Nullable Entrant entrant;

        Attempt() {
            attempts.add(this);
        }
    }

    private final class Greedy extends Attempt {
        private final Score score;

        Greedy(Score score) {
            this.score = score;
        }

        @Override
        public void run() {
            long began = System.nanoTime();
            Elimination elimination = MinimumDegree.of(core.graph(), score, settings.checkpoint());
            entrant = enter(score.label, false, elimination, began);
        }
    }

    private final class Annealing extends Attempt {
        private final Entrant start;

        Annealing(Entrant start) {
            this.start = start;
        }

        @Override
        public void run() {
            long began = System.nanoTime();
            Elimination better =
                    TreeRefinement.refine(core.graph(), start.elimination(), settings.byFill(), settings.checkpoint());
            entrant = better == null ? null : enter(start.name() + ANNEALED, start.dissected(), better, began);
        }
    }

    private final class Dissection extends Attempt {
        private final Reduction reduced;
        private final NestedDissection parts;
        private final long setUpNanos;

        Dissection(Elimination greedy) {
            long began = System.nanoTime();
            EliminationCut cut = new EliminationCut(core.graph(), greedy, greedy.widths(), CHEAP_NEIGHBOURS);
            // Whoever asks for dissection of a small or tree-like graph should still see it cut.
            reduced = cut.top.length > NestedDissection.LEAF_SIZE ? cut.eliminateBelow() : Reduction.none(core.graph());
            parts = new NestedDissection(reduced.graph(), settings.checkpoint());
            setUpNanos = System.nanoTime() - began;
        }

        /** The first wave has work for few threads, so {@code alongside} runs with it. */
        void runWith(List<Runnable> alongside) {
            List<Runnable> wave = parts.nextWave();
            wave.addAll(alongside);
            for (; !wave.isEmpty(); wave = parts.nextWave()) {
                runAll(wave);
            }
            run();
        }

        @Override
        public void run() {
            long began = System.nanoTime() - setUpNanos - parts.nanos();
            entrant = enter(DISSECTION, true, Elimination.of(core.graph(), reduced.complete(parts.order())), began);
        }
    }

    private Contest(DiagonalBlocks blocks, Preprocessor.Request settings, Effort effort) {
        this.blocks = blocks;
        this.settings = settings;
        this.effort = effort;
        core = SparseCore.of(blocks, settings.refines() && Contraction.repays(blocks, effort));
    }

    static Outcome run(DiagonalBlocks blocks, Preprocessor.Request settings, Effort effort) {
        Contest contest = new Contest(blocks, settings, effort);
        if (settings.method() == Method.CONTEST) {
            contest.tryAll();
        } else {
            contest.force(settings.method());
        }
        List<Entrant> entrants = contest.entrants();
        return effort.isLimited() && entrants.size() == 1 && contest.core.first().length == 0
                ? Outcome.unopposed(blocks, contest.core, entrants.get(0))
                : Outcome.judge(blocks, entrants, settings.byFill(), contest.core.last().length);
    }

    private void force(Method method) {
        if (method == Method.DISSECTION) {
            new Dissection(MinimumDegree.of(core.graph(), Score.MEAN_DEFICIENCY, settings.checkpoint()))
                    .runWith(List.of());
        } else {
            new Greedy(method == Method.AMD ? Score.DEGREE : Score.DEFICIENCY).run();
        }
    }

    /** The mean deficiency always runs: it is far the best score where there is much fill, and near it elsewhere. */
    private void tryAll() {
        Greedy degree = new Greedy(Score.DEGREE);
        new Greedy(Score.MEAN_DEFICIENCY).run();
        Entrant mean = entrants().get(0);
        double flopsPerArc = flopsPerArc(mean);
        boolean thrifty = !effort.isPublished() && core.graph().arcs() >= THRIFTY_FROM_ARCS;
        boolean large = thrifty && core.graph().arcs() >= LARGE_FROM_ARCS;

        List<Runnable> scores = new ArrayList<>();
        if (!(large && flopsPerArc >= LARGE_MESH_FLOPS_PER_ARC)
                && effort.allows(Extra.SCORES, core.graph(), mean.counts())) {
            scores.add(degree);
            if (!large || flopsPerArc < MESH_FLOPS_PER_ARC) {
                scores.add(new Greedy(Score.DEFICIENCY));
            }
            if (!thrifty && flopsPerArc < MESH_FLOPS_PER_ARC) {
                scores.add(new Greedy(Score.ROOT_DEFICIENCY));
            }
        }
        boolean cuttable = core.graph().size() > NestedDissection.LEAF_SIZE;
        double enoughFill = thrifty ? MODEST_FLOPS_PER_ARC : SLIGHT_FLOPS_PER_ARC;
        boolean dissects =
                cuttable && flopsPerArc >= enoughFill && effort.allows(Extra.DISSECTION, core.graph(), mean.counts());
        if (dissects) {
            new Dissection(mean.elimination()).runWith(scores);
        } else {
            runAll(scores);
        }
        Entrant best = Outcome.cheapest(entrants(), false);
        if (cuttable
                && settings.refines()
                && flopsPerArc(best) >= enoughFill
                && effort.allows(Extra.ANNEALING, core.graph(), best.counts())) {
            annealLeaders(dissects, thrifty);
        }
    }

    private double flopsPerArc(Entrant entrant) {
        return entrant.counts().flops / Math.max(1, blocks.pattern.arcs());
    }

    private void annealLeaders(boolean dissected, boolean justOne) {
        Entrant greedy = leader(false);
        double ratio = dissected
                ? leader(true).cost(settings.byFill()) / greedy.cost(settings.byFill())
                : Double.POSITIVE_INFINITY;
        List<Runnable> jobs = new ArrayList<>();
        if (ratio > (justOne ? ANNEAL_ONE_AT : ANNEAL_GREEDY_FROM)) {
            jobs.add(new Annealing(greedy));
        }
        if (ratio <= (justOne ? ANNEAL_ONE_AT : ANNEAL_DISSECTION_UP_TO)) {
            jobs.add(new Annealing(leader(true)));
        }
        runAll(jobs);
    }

    private Entrant leader(boolean dissected) {
        List<Entrant> family = new ArrayList<>();
        for (Entrant entrant : entrants()) {
            if (entrant.dissected() == dissected) {
                family.add(entrant);
            }
        }
        return Outcome.cheapest(family, settings.byFill());
    }

    /** Counts an elimination of the core. If the core is all of a symmetric pattern, its own counts are the factors'. */
    private Entrant enter(String name, boolean dissected, Elimination elimination, long began) {
        int[] order = blocks.byBlock(core.complete(elimination.order()));
        settings.checkpoint().run();
        FactorCounts counts = blocks.isSymmetric() && core.graph().size() == blocks.size()
                ? FactorCounts.ofSymmetric(elimination, order)
                : FactorCounts.of(blocks, order, settings.checkpoint());
        return new Entrant(name, dissected, elimination, order, counts, System.nanoTime() - began);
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
            for (Runnable job : jobs) {
                job.run();
            }
        }
    }
}
