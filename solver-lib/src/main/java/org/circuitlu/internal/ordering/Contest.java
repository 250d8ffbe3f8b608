package org.circuitlu.internal.ordering;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the ordering methods, counts what each would cost, and keeps the cheapest. */
final class Contest {
    private Contest() {}

    record Outcome(int[] order, Candidate winner, List<Candidate> candidates, int[] separators, int denseRows) {}

    static Outcome unopposed(DiagonalBlocks blocks, Preprocessor.Settings settings) {
        long began = System.nanoTime();
        int[] order = Permutations.identity(blocks.size());
        FactorCounts counts = FactorCounts.of(blocks, order, settings.checkpoint());
        Candidate only = candidate(settings.method().name().toLowerCase(Locale.ROOT), blocks, counts, began);
        return new Outcome(order, only, List.of(only), new int[0], 0);
    }

    static Outcome run(DiagonalBlocks blocks, Preprocessor.Settings settings) {
        SparseCore core = new SparseCore(blocks);
        List<Score> scores =
                switch (settings.method()) {
                    case AMD -> List.of(Score.DEGREE);
                    case AMF -> List.of(Score.DEFICIENCY);
                    default -> List.of(Score.values());
                };
        List<Candidate> candidates = new ArrayList<>();
        Outcome best = null;
        for (Score score : scores) {
            long began = System.nanoTime();
            int[] order = core.complete(MinimumDegree.order(core.graph, score, settings.checkpoint()));
            FactorCounts counts = FactorCounts.of(blocks, order, settings.checkpoint());
            Candidate candidate = candidate(score.label, blocks, counts, began);
            candidates.add(candidate);
            if (best == null || candidate.flops() < best.winner().flops()) {
                int[] post = new EliminationTree(blocks.graph, order).postorder(counts.upper());
                best = new Outcome(Permutations.gather(order, post), candidate, candidates, new int[0], core.denseRows());
            }
        }
        return java.util.Objects.requireNonNull(best);
    }

    private static Candidate candidate(String name, DiagonalBlocks blocks, FactorCounts counts, long began) {
        return new Candidate(
                name,
                blocks.fixedEntries + counts.entries(0, blocks.size()),
                (long) counts.flops(0, blocks.size()),
                System.nanoTime() - began);
    }
}
