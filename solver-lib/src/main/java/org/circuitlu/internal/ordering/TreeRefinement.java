package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Elimination.ROOT;
import static org.circuitlu.internal.ordering.MergeTree.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves the top of an order, where the flops are, by annealing its {@link MergeTree}. Dissection picks each separator
 * without knowing what it costs inside its boundary, and minimum degree looks one step ahead; this corrects both. The
 * effort is in proportion to the size of the graph.
 */
final class TreeRefinement {
    /** Below this many neighbours there is little to gain. */
    private static final int NARROWEST_CUT = 12;

    /** The cut goes as low as leaves one subtree for this many arcs, within the bounds that follow. */
    private static final int ARCS_PER_SUBTREE = 250;

    private static final int FEWEST_SUBTREES = 100;
    /** A larger merge tree falls out of the cache, and its lower merges hold few of the flops. */
    private static final int MOST_SUBTREES = 3000;
    /** The boundary entries that annealing may read, for each arc. */
    private static final long READS_PER_ARC = 30;

    /** Fewer sweeps than this do not repay the set-up, and more than the most find nothing new. */
    private static final int FEWEST_SWEEPS = 8;

    private static final int MOST_SWEEPS = 300;

    private TreeRefinement() {}

    /** Returns a new order, usually cheaper, or null if the tree's shape leaves nothing that can be tried in time. */
    static @Nullable Elimination refine(Graph graph, Elimination tree, boolean byFill, Runnable checkpoint) {
        int[] widths = tree.widths();
        int subtrees = Math.max(FEWEST_SUBTREES, Math.min(MOST_SUBTREES, graph.arcs() / ARCS_PER_SUBTREE));
        int limit = lowestCut(tree, widths, subtrees);
        EliminationCut cut = new EliminationCut(graph, tree, widths, limit);
        int tops = cut.top.length;
        if (tops == 0) {
            return null;
        }
        checkpoint.run();
        Graph leaves = cliquesAndStars(cut);
        int[] bundleOf = bundles(leaves, tops);
        MergeTree merges = new MergeTree(leaves, bundleOf, byFill);
        long reads = READS_PER_ARC * graph.arcs();
        if (!joinAsOrdered(merges, leaves, cut.parent, reads / FEWEST_SWEEPS)) {
            return null;
        }
        merges.anneal((int) Math.min(MOST_SWEEPS, reads / (merges.boundaryEntries() + 1)), checkpoint);
        int[] step = Permutations.gather(merges.steps(), bundleOf);
        int[] topOrder = Permutations.sortedBy(Permutations.identity(tops), step, leaves.size() + 1);
        return Elimination.of(graph, new Reduction(cut.below, cut.top, new int[0], cut.edges).complete(topOrder));
    }

    /** Returns the lowest width at which a cut, and every higher one, leaves at most so many subtrees under a top. */
    private static int lowestCut(Elimination tree, int[] widths, int mostSubtrees) {
        int widest = 0;
        for (int width : widths) {
            widest = Math.max(widest, width);
        }
        int[] change = new int[widest + 1]; // in the number of subtrees, as the limit falls below each width
        for (int k = 0; k < widths.length; k++) {
            if (tree.parent()[k] != ROOT) {
                change[widths[tree.parent()[k]]]++;
                change[widths[k]]--;
            }
        }
        int limit = widest;
        int subtrees = 0;
        while (limit > NARROWEST_CUT && subtrees + change[limit] <= mostSubtrees) {
            subtrees += change[limit--];
        }
        return limit;
    }

    /**
     * Returns the members of each leaf, the earliest first: the cliques of the cut, then for each top vertex the star
     * of its edges to later ones that no clique covers. The present order makes a clique of each star anyway.
     */
    private static Graph cliquesAndStars(EliminationCut cut) {
        Graph cliquesOf = cut.cliquesOf;
        int tops = cut.top.length;
        int leaves = cut.members.size();
        int end = cut.members.arcs();
        int[] start = Arrays.copyOf(cut.members.start(), leaves + tops + 1);
        int[] members = Arrays.copyOf(cut.members.adjacent(), end + tops + cut.edges.arcs() / 2);
        int[] holds = new int[leaves];
        for (int t = 0; t < tops; t++) {
            for (int p = cliquesOf.start()[t]; p < cliquesOf.start()[t + 1]; p++) {
                holds[cliquesOf.adjacent()[p]] = t + 1;
            }
            members[end++] = t;
            for (int p = cut.edges.start()[t]; p < cut.edges.start()[t + 1]; p++) {
                int u = cut.edges.adjacent()[p];
                boolean covered = u < t;
                for (int q = cliquesOf.start()[u]; q < cliquesOf.start()[u + 1] && !covered; q++) {
                    covered = holds[cliquesOf.adjacent()[q]] == t + 1;
                }
                if (!covered) {
                    members[end++] = u;
                }
            }
            if (end - start[leaves] > 1) {
                start[++leaves] = end;
            } else {
                end--;
            }
        }
        return new Graph(leaves, start, members);
    }

    /** Gives one number to the vertices that lie in the same leaves, told by a sum of 64 random bits for each leaf. */
    private static int[] bundles(Graph leaves, int tops) {
        SplittableRandom random = new SplittableRandom(0);
        long[] signature = new long[tops];
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            long key = random.nextLong();
            for (int p = leaves.start()[leaf]; p < leaves.start()[leaf + 1]; p++) {
                signature[leaves.adjacent()[p]] += key;
            }
        }
        Map<Long, Integer> numbers = new HashMap<>();
        int[] bundleOf = new int[tops];
        for (int t = 0; t < tops; t++) {
            Integer known = numbers.putIfAbsent(signature[t], numbers.size());
            bundleOf[t] = known == null ? numbers.size() - 1 : known;
        }
        return bundleOf;
    }

    /** Builds the merges of the present order, unless their boundaries pass {@code mostEntries}. */
    private static boolean joinAsOrdered(MergeTree merges, Graph leaves, int[] parent, long mostEntries) {
        int[] treeAt = new int[parent.length];
        Arrays.fill(treeAt, NONE);
        for (int leaf = 0; leaf < leaves.size() && merges.boundaryEntries() <= mostEntries; leaf++) {
            if (leaves.degree(leaf) > 0) {
                int earliest = leaves.adjacent()[leaves.start()[leaf]];
                treeAt[earliest] = merges.join(treeAt[earliest], leaf);
            }
        }
        for (int t = 0; t < parent.length && merges.boundaryEntries() <= mostEntries; t++) {
            if (parent[t] != ROOT) {
                treeAt[parent[t]] = merges.join(treeAt[parent[t]], treeAt[t]);
            }
        }
        return merges.boundaryEntries() <= mostEntries;
    }
}
