package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * Adjacency lists with no loops and no repeats. An undirected graph lists each edge at both ends. The lists may
 * also name things of another kind, such as the members of cliques.
 *
 * @param size the number of vertices
 * @param start where each vertex's list starts, then where the last ends
 * @param adjacent the lists, possibly with unused room at the end
 */
record Graph(int size, int[] start, int[] adjacent) {
    int arcs() {
        return start[size];
    }

    int degree(int vertex) {
        return start[vertex + 1] - start[vertex];
    }

    /** Returns the undirected graph with an edge wherever this one has an arc; itself if it is undirected already. */
    Graph undirected() {
        Graph reversed = reversed(size);
        if (Arrays.equals(start, reversed.start) && Arrays.equals(adjacent, 0, arcs(), reversed.adjacent, 0, arcs())) {
            return this;
        }
        int[] unionStart = new int[size + 1];
        int[] union = new int[Math.multiplyExact(2, arcs())];
        int[] seenBy = new int[size];
        int end = 0;
        for (int v = 0; v < size; v++) {
            for (int p = start[v]; p < start[v + 1]; p++) {
                seenBy[adjacent[p]] = v + 1;
                union[end++] = adjacent[p];
            }
            for (int p = reversed.start[v]; p < reversed.start[v + 1]; p++) {
                if (seenBy[reversed.adjacent[p]] != v + 1) {
                    union[end++] = reversed.adjacent[p];
                }
            }
            unionStart[v + 1] = end;
        }
        return end == arcs() ? this : new Graph(size, unionStart, Arrays.copyOf(union, end));
    }

    /** Returns the graph with every arc turned round, given that heads lie in 0..heads-1. Its lists are sorted. */
    Graph reversed(int heads) {
        int[] reversedStart = new int[heads + 1];
        for (int p = 0; p < arcs(); p++) {
            reversedStart[adjacent[p] + 1]++;
        }
        for (int v = 0; v < heads; v++) {
            reversedStart[v + 1] += reversedStart[v];
        }
        int[] next = Arrays.copyOf(reversedStart, heads);
        int[] sources = new int[arcs()];
        for (int v = 0; v < size; v++) {
            for (int p = start[v]; p < start[v + 1]; p++) {
                sources[next[adjacent[p]]++] = v;
            }
        }
        return new Graph(heads, reversedStart, sources);
    }

    /**
     * Returns the graph in which vertex v is called {@code position[v]}. The lists are read in sequence, and scattered
     * stores overlap; whoever read them in the new order would wait for memory three times a vertex.
     */
    Graph renumbered(int[] position) {
        int[] newStart = new int[size + 1];
        for (int v = 0; v < size; v++) {
            newStart[position[v] + 1] = degree(v);
        }
        for (int k = 0; k < size; k++) {
            newStart[k + 1] += newStart[k];
        }
        int[] newAdjacent = new int[arcs()];
        for (int v = 0; v < size; v++) {
            for (int p = start[v], q = newStart[position[v]]; p < start[v + 1]; p++) {
                newAdjacent[q++] = position[adjacent[p]];
            }
        }
        return new Graph(size, newStart, newAdjacent);
    }

    /** Returns the subgraph whose vertex k is {@code vertices[k]}. */
    Graph induced(int[] vertices) {
        int[] renamed = new int[size];
        int room = 0;
        for (int k = 0; k < vertices.length; k++) {
            renamed[vertices[k]] = k + 1;
            room += degree(vertices[k]);
        }
        int[] subStart = new int[vertices.length + 1];
        int[] subAdjacent = new int[room];
        int end = 0;
        for (int k = 0; k < vertices.length; k++) {
            for (int p = start[vertices[k]]; p < start[vertices[k] + 1]; p++) {
                if (renamed[adjacent[p]] != 0) {
                    subAdjacent[end++] = renamed[adjacent[p]] - 1;
                }
            }
            subStart[k + 1] = end;
        }
        return new Graph(vertices.length, subStart, subAdjacent);
    }
}
