package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * Eliminates first the short rows and columns that have one entry off the diagonal. Such a step only moves entries to
 * that one neighbour, but in A + Aᵀ it looks as if it made a clique. A voltage source between two nodes gives a row and
 * a column of this kind, and eliminating them joins the nodes.
 */
final class Contraction {
    /** Moving more entries than this is seldom better than waiting until their rows are gone. */
    private static final int MOST_MOVED = 8;

    /** Contraction is worth its passes if one vertex in this many has a single entry on one side only. */
    private static final int VERTICES_PER_CANDIDATE = 40;

    /**
     * Where more than this share of the edges is there in both directions it gains a tenth at most, which takes so many
     * factorizations to repay it.
     */
    private static final double NEARLY_SYMMETRIC = 0.75;

    private static final int FACTORIZATIONS_TO_REPAY = 50;

    private final int[] eliminated;
    private int count;

    private Contraction(int n) {
        eliminated = new int[n];
    }

    /** Tells whether there is enough to contract. */
    static boolean repays(DiagonalBlocks blocks, Effort effort) {
        Graph pattern = blocks.pattern;
        if (blocks.isSymmetric()
                || (effort.expectsFewerThan(FACTORIZATIONS_TO_REPAY)
                        && pattern.arcs() > NEARLY_SYMMETRIC * blocks.graph.arcs())) {
            return false;
        }
        int[] incoming = pattern.incoming(pattern.size());
        int candidates = 0;
        for (int v = 0; v < pattern.size(); v++) {
            candidates += Graph.differ(pattern.degree(v), 1) ^ Graph.differ(incoming[v], 1);
        }
        return candidates > pattern.size() / VERTICES_PER_CANDIDATE;
    }

    /** Reduces a directed pattern, and returns the undirected graph of what is left. */
    static Reduction of(Graph pattern) {
        int n = pattern.size();
        Contraction contraction = new Contraction(n);
        Graph byColumns = contraction.contract(pattern).reversed(n);
        Graph rest = contraction.contract(byColumns);
        int[] first = Arrays.copyOf(contraction.eliminated, contraction.count);
        int[] isGone = new int[n];
        for (int v : first) {
            isGone[v] = 1;
        }
        int[] kept = Arrays.copyOf(Permutations.sortedBy(Permutations.identity(n), isGone, 2), n - first.length);
        return new Reduction(
                first, kept, new int[0], MissingArcs.addedTo(rest.induced(kept).reversed(kept.length)));
    }

    /** Merges vertices with one outgoing arc into its head, and leaves them with no arcs at all. */
    private Graph contract(Graph graph) {
        int n = graph.size();
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] incoming = graph.incoming(n);
        int[] mergedInto = Permutations.identity(n);
        for (int v = 0; v < n; v++) {
            if (graph.degree(v) == 1 && incoming[v] <= MOST_MOVED) {
                int head = EliminationTree.find(mergedInto, adjacent[start[v]]);
                if (head != v) {
                    mergedInto[v] = head;
                    incoming[head] += incoming[v] - 1;
                    eliminated[count++] = v;
                }
            }
        }
        for (int v = 0; v < n; v++) {
            mergedInto[v] = EliminationTree.find(mergedInto, v);
        }
        int[] newStart = new int[n + 1];
        int[] newAdjacent = new int[graph.arcs()];
        int[] seenBy = new int[n];
        for (int v = 0; v < n; v++) {
            int end = newStart[v];
            seenBy[v] = v + 1;
            for (int p = start[v], stop = mergedInto[v] == v ? start[v + 1] : p; p < stop; p++) {
                int head = mergedInto[adjacent[p]];
                if (seenBy[head] != v + 1) {
                    seenBy[head] = v + 1;
                    newAdjacent[end++] = head;
                }
            }
            newStart[v + 1] = end;
        }
        return new Graph(n, newStart, newAdjacent);
    }
}
