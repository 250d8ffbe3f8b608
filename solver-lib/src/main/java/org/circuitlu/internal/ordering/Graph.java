package org.circuitlu.internal.ordering;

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

    /** Returns 1 if two numbers differ and 0 if not, with no branch to mispredict. */
    static int differ(int a, int b) {
        return ((a - b) | (b - a)) >>> 31;
    }

    /**
     * Appends to {@code target} the items of one list that do not bear the mark, marks them, and returns the new end.
     */
    int appendUnseen(int list, int[] seenBy, int mark, int[] target, int from) {
        int end = from;
        for (int p = start[list], stop = start[list + 1]; p < stop; p++) {
            int u = adjacent[p];
            if (seenBy[u] != mark) {
                seenBy[u] = mark;
                target[end++] = u;
            }
        }
        return end;
    }

    /** Returns how many arcs lead to each of 0..heads-1, with one place to spare. */
    int[] incoming(int heads) {
        int[] incoming = new int[heads + 1];
        for (int p = 0, arcs = arcs(); p < arcs; p++) {
            incoming[adjacent[p]]++;
        }
        return incoming;
    }

    /** Returns the graph with every arc turned round, given that heads lie in 0..heads-1. Its lists are sorted. */
    Graph reversed(int heads) {
        int[] ends = Permutations.accumulate(incoming(heads));
        int[] sources = new int[arcs()];
        for (int v = size - 1; v >= 0; v--) {
            prependTo(v, ends, sources);
        }
        return new Graph(heads, ends, sources);
    }

    private void prependTo(int v, int[] ends, int[] sources) {
        for (int p = start[v], stop = start[v + 1]; p < stop; p++) {
            sources[--ends[adjacent[p]]] = v;
        }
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
        Permutations.accumulate(newStart);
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
        for (int k = 0; k < vertices.length; k++) {
            subStart[k + 1] = appendRenamed(vertices[k], renamed, subAdjacent, subStart[k]);
        }
        return new Graph(vertices.length, subStart, subAdjacent);
    }

    private int appendRenamed(int v, int[] renamed, int[] target, int from) {
        int end = from;
        for (int p = start[v], stop = start[v + 1]; p < stop; p++) {
            int name = renamed[adjacent[p]];
            if (name != 0) {
                target[end++] = name - 1;
            }
        }
        return end;
    }
}
