package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Elimination.ROOT;

import java.util.Arrays;

/**
 * An order cut in two: the subtrees in which no vertex has more than some number of neighbours when it goes, and the
 * top of the tree. Once the subtrees are eliminated, each has left a clique on its neighbours in the top.
 */
final class EliminationCut {
    /** The vertices of the subtrees, in order. */
    final int[] below;
    /** The vertices of the top, in order. The fields that follow number them by their place here. */
    final int[] top;
    /** The parent of each top vertex in the elimination tree. */
    final int[] parent;
    /** The edges among the top vertices. */
    final Graph edges;
    /** The cliques that each top vertex lies in. */
    final Graph cliquesOf;
    /** The members of each clique, rising. A subtree that is a whole tree leaves an empty one. */
    final Graph members;

    /** Cuts where {@code widths}, from {@link Elimination#widths}, passes {@code limit}. */
    EliminationCut(Graph graph, Elimination tree, int[] widths, int limit) {
        int[] order = tree.order();
        int n = order.length;
        int tops = 0;
        for (int width : widths) {
            tops += (limit - width) >>> 31;
        }
        below = new int[n - tops];
        top = new int[tops];
        parent = new int[tops];
        int[] label = new int[n]; // a top vertex's number, or the complement of a lower vertex's clique
        int cliques = 0;
        int room = 0;
        for (int k = n - 1, t = tops; k >= 0; k--) {
            int above = tree.parent()[k];
            if (widths[k] > limit) {
                top[--t] = order[k];
                label[order[k]] = t;
                parent[t] = above == ROOT ? ROOT : label[order[above]];
                room += graph.degree(order[k]);
            } else {
                below[k - t] = order[k];
                label[order[k]] = above == ROOT || widths[above] > limit ? ~cliques++ : label[order[above]];
            }
        }
        int[] start = new int[tops + 1];
        int[] lists = new int[room];
        int[] seenBy = new int[cliques];
        int end = 0;
        for (int t = 0; t < tops; t++) {
            for (int p = graph.start()[top[t]]; p < graph.start()[top[t] + 1]; p++) {
                int clique = ~label[graph.adjacent()[p]];
                if (clique >= 0 && seenBy[clique] != t + 1) {
                    seenBy[clique] = t + 1;
                    lists[end++] = clique;
                }
            }
            start[t + 1] = end;
        }
        cliquesOf = new Graph(tops, start, lists);
        members = cliquesOf.reversed(cliques);
        edges = graph.induced(top);
    }

    /** Returns the elimination graph of the top, with every clique written out, which suits small cliques only. */
    Reduction eliminateBelow() {
        long room = edges.arcs();
        for (int clique = 0; clique < members.size(); clique++) {
            room += members.degree(clique) * (members.degree(clique) - 1L);
        }
        // Keeping the graph's own numbering keeps its locality.
        int[] kept = top.clone();
        Arrays.sort(kept);
        int[] renamed = new int[top.length + below.length];
        for (int k = 0; k < kept.length; k++) {
            renamed[kept[k]] = k;
        }
        int[] keptOf = Permutations.gather(renamed, top);
        int[] start = new int[top.length + 1];
        int[] adjacent = new int[Math.toIntExact(room)];
        int[] seenBy = new int[top.length];
        int k = 0;
        for (int t : Permutations.inverse(keptOf)) {
            seenBy[t] = t + 1;
            int end = edges.appendUnseen(t, seenBy, t + 1, adjacent, start[k]);
            for (int p = cliquesOf.start()[t]; p < cliquesOf.start()[t + 1]; p++) {
                end = members.appendUnseen(cliquesOf.adjacent()[p], seenBy, t + 1, adjacent, end);
            }
            start[++k] = end;
        }
        for (int p = 0; p < start[k]; p++) {
            adjacent[p] = keptOf[adjacent[p]];
        }
        return new Reduction(below, kept, new int[0], new Graph(top.length, start, adjacent));
    }
}
