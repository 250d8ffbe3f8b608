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

    private final int[] eliminated;
    private int count;

    private Contraction(int n) {
        eliminated = new int[n];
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
        return new Reduction(first, kept, new int[0], rest.induced(kept).undirected());
    }

    /** Merges vertices with one outgoing arc into its head, and leaves them with no arcs at all. */
    private Graph contract(Graph graph) {
        int n = graph.size();
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] incoming = new int[n];
        for (int p = 0; p < graph.arcs(); p++) {
            incoming[adjacent[p]]++;
        }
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
        int[] newStart = new int[n + 1];
        int[] newAdjacent = new int[graph.arcs()];
        int[] seenBy = new int[n];
        int end = 0;
        for (int v = 0; v < n; v++) {
            seenBy[v] = v + 1;
            for (int p = start[v]; p < start[v + 1] && mergedInto[v] == v; p++) {
                int head = EliminationTree.find(mergedInto, adjacent[p]);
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
