package org.circuitlu.internal.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.circuitlu.inspect.OrderingCandidate;

/**
 * The final order of the blocks' vertices, and how it was chosen.
 *
 * @param order the vertex at each place
 * @param winner the candidate that the order comes from
 * @param candidates all that were tried
 * @param separators as in {@link Preordering}
 * @param denseRows how many rows were set aside
 */
record Outcome(
        int[] order, OrderingCandidate winner, List<OrderingCandidate> candidates, int[] separators, int denseRows) {
    private static final String MIXED = "best per block";

    /** Leaves the vertices as they are numbered, and only counts. */
    static Outcome unchanged(DiagonalBlocks blocks, Method method, Runnable checkpoint) {
        long began = System.nanoTime();
        int[] order = Permutations.identity(blocks.size());
        FactorCounts counts = FactorCounts.of(blocks, order, checkpoint);
        OrderingCandidate only =
                counts.report(method.name().toLowerCase(Locale.ROOT), blocks, System.nanoTime() - began);
        return new Outcome(order, only, List.of(only), new int[0], 0);
    }

    /** Returns the cheapest entrant, the earliest among equals. */
    static Entrant cheapest(List<Entrant> entrants, boolean byFill) {
        Entrant best = entrants.get(0);
        for (Entrant entrant : entrants) {
            best = entrant.cost(byFill) < best.cost(byFill) ? entrant : best;
        }
        return best;
    }

    /** Postorders the one entrant by the tree that its elimination left, for a core with nothing before it. */
    static Outcome unopposed(DiagonalBlocks blocks, Reduction core, Entrant entrant) {
        Elimination tree = entrant.elimination();
        int[] coreOrder = Permutations.gather(tree.order(), Elimination.postorder(tree.parent(), tree.counts()));
        OrderingCandidate only = entrant.report(blocks);
        return new Outcome(
                blocks.byBlock(core.complete(coreOrder)), only, List.of(only), new int[0], core.last().length);
    }

    /** Gives each block its cheapest order, since blocks are factored apart, and postorders the result. */
    static Outcome judge(DiagonalBlocks blocks, List<Entrant> entrants, boolean byFill, int denseRows) {
        long began = System.nanoTime();
        Entrant best = cheapest(entrants, byFill);
        int[] order = best.order().clone();
        int[] lower = best.counts().lower.clone();
        int[] upper = best.counts().upper.clone();
        boolean[] dissected = new boolean[blocks.blocks()];
        Arrays.fill(dissected, best.dissected());
        boolean mixed = false;
        for (int block = 0; block < blocks.blocks() && blocks.blocks() > 1; block++) {
            int from = blocks.firstVertex[block];
            int to = blocks.firstVertex[block + 1];
            double least = best.cost(byFill, from, to);
            for (Entrant entrant : entrants) {
                double cost = entrant.cost(byFill, from, to);
                if (cost < least) {
                    least = cost;
                    mixed = true;
                    dissected[block] = entrant.dissected();
                    System.arraycopy(entrant.order(), from, order, from, to - from);
                    System.arraycopy(entrant.counts().lower, from, lower, from, to - from);
                    System.arraycopy(entrant.counts().upper, from, upper, from, to - from);
                }
            }
        }
        List<OrderingCandidate> candidates = new ArrayList<>();
        for (Entrant entrant : entrants) {
            candidates.add(entrant.report(blocks));
        }
        OrderingCandidate winner = mixed
                ? new FactorCounts(lower, upper).report(MIXED, blocks, System.nanoTime() - began)
                : best.report(blocks);
        if (mixed) {
            candidates.add(winner);
        }

        // Only the child with the longest row of U can share a supernode with its parent, so it goes last.
        int[] parent = new EliminationTree(blocks.graph, order).parent;
        int[] postorder = Elimination.postorder(parent, upper);
        int[] separators = SeparatorOutline.of(
                blocks, Permutations.gather(Elimination.subtreeSizes(parent), postorder), dissected);
        return new Outcome(
                Permutations.gather(order, postorder), winner, List.copyOf(candidates), separators, denseRows);
    }
}
