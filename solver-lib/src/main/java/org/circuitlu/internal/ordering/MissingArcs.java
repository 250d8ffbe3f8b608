package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * Makes a graph undirected by adding the mirror image of each arc that lacks one, which in a circuit few do. Reading
 * sorted lists in turn meets the arcs into a vertex in the order of its own list, so one cursor a list finds them.
 */
final class MissingArcs {
    private final int[] start;
    private final int[] adjacent;
    /** For each vertex that has been read, the first of its arcs to later vertices that has not been met. */
    private final int[] cursor;
    /** Pairs (tail, head). */
    private int[] missing = new int[64];

    private int missingEnd;

    private MissingArcs(Graph graph) {
        start = graph.start();
        adjacent = graph.adjacent();
        cursor = new int[graph.size()];
    }

    /** Returns the undirected graph of one with sorted lists; itself if it is undirected already. */
    static Graph addedTo(Graph graph) {
        MissingArcs search = new MissingArcs(graph);
        for (int v = 0; v < graph.size(); v++) {
            search.meetEarlier(v);
        }
        for (int v = 0; v < graph.size(); v++) {
            search.passOver(v, graph.size());
        }
        return search.missingEnd == 0 ? graph : search.union(graph.size());
    }

    private void meetEarlier(int v) {
        int p = start[v];
        for (int end = start[v + 1]; p < end && adjacent[p] < v; p++) {
            int u = adjacent[p];
            int q = passOver(u, v);
            if (q < start[u + 1] && adjacent[q] == v) {
                cursor[u] = q + 1;
            } else {
                add(u, v);
            }
        }
        cursor[v] = p;
    }

    /** Moves u's cursor past its arcs to vertices before v, which have had their turn and did not answer. */
    private int passOver(int u, int v) {
        int q = cursor[u];
        while (q < start[u + 1] && adjacent[q] < v) {
            add(adjacent[q++], u);
            cursor[u] = q;
        }
        return q;
    }

    private void add(int tail, int head) {
        if (missingEnd == missing.length) {
            missing = Arrays.copyOf(missing, Math.multiplyExact(2, missingEnd));
        }
        missing[missingEnd++] = tail;
        missing[missingEnd++] = head;
    }

    private Graph union(int n) {
        int[] unionStart = new int[n + 1];
        for (int k = 0; k < missingEnd; k += 2) {
            unionStart[missing[k] + 1]++;
        }
        int[] union = new int[Math.addExact(start[n], missingEnd / 2)];
        // The lists between two that grow are copied as one.
        int copied = 0;
        int shift = 0;
        for (int v = 0; v < n; v++) {
            if (unionStart[v + 1] > 0) {
                System.arraycopy(adjacent, copied, union, copied + shift, start[v + 1] - copied);
                copied = start[v + 1];
                cursor[v] = copied + shift;
                shift += unionStart[v + 1];
            }
            unionStart[v + 1] = start[v + 1] + shift;
        }
        System.arraycopy(adjacent, copied, union, copied + shift, start[n] - copied);
        for (int k = 0; k < missingEnd; k += 2) {
            union[cursor[missing[k]]++] = missing[k + 1];
        }
        return new Graph(n, unionStart, union);
    }
}
