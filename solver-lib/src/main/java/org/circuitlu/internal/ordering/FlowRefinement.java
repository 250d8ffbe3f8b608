package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Separator.BETWEEN;
import static org.circuitlu.internal.ordering.Separator.LEFT;
import static org.circuitlu.internal.ordering.Separator.RIGHT;

import java.util.Arrays;

/**
 * Finds the smallest separator within a band around a given one, in a graph of unit weights. By Menger's theorem it has
 * one vertex on each of a largest set of disjoint paths across the band.
 *
 * <p>The rest of each side is one terminal vertex. The paths are held as each vertex's predecessor. A search that steps
 * onto a used vertex must go on from that vertex's predecessor, which then needs a new way forward.
 */
final class FlowRefinement {
    /** The band takes from each side at most this many times the separator's size, and this share of the side. */
    private static final int BAND_WIDTH = 16;

    private static final double BAND_SHARE = 0.4;

    private static final int UNUSED = -1;
    private static final int UNREACHED = -1;

    /** The graph's vertex for each of the band's; the two terminals follow them. */
    private final int[] vertices;

    private final int[] start;
    private final int[] adjacent;
    private int[] predecessor;
    private final int[] layer;
    private final int[] cursor;
    /** The queue of the layering, then the stack of the search. */
    private final int[] work;

    private FlowRefinement(Graph graph, byte[] side, int[] vertices, int[] bandVertex) {
        this.vertices = vertices;
        int size = vertices.length;
        int room = 0;
        for (int v : vertices) {
            room += graph.degree(v) + 3; // itself, and a place on each rim
        }
        start = new int[size + 3];
        adjacent = new int[room];
        int[][] rim = new int[2][size];
        int[] rimSize = new int[2];
        int end = 0;
        for (int k = 0; k < size; k++) {
            adjacent[end++] = k; // stepping onto itself takes a vertex off its path
            for (int p = graph.start()[vertices[k]]; p < graph.start()[vertices[k] + 1]; p++) {
                int u = graph.adjacent()[p];
                if (bandVertex[u] != 0) {
                    adjacent[end++] = bandVertex[u] - 1;
                } else if (rimSize[side[u]] == 0 || rim[side[u]][rimSize[side[u]] - 1] != k) {
                    rim[side[u]][rimSize[side[u]]++] = k;
                    adjacent[end++] = size + side[u];
                }
            }
            start[k + 1] = end;
        }
        for (int terminal = LEFT; terminal <= RIGHT; terminal++) {
            System.arraycopy(rim[terminal], 0, adjacent, end, rimSize[terminal]);
            end += rimSize[terminal];
            start[size + terminal + 1] = end;
        }
        predecessor = new int[size + 2];
        Arrays.fill(predecessor, UNUSED);
        layer = new int[size + 2];
        cursor = new int[size + 2];
        work = new int[size + 2];
    }

    /** Returns the cheapest of the given separator and the two outermost smallest ones in the band. */
    static Separator refine(WeightedGraph unit, Separator separator, Runnable checkpoint) {
        Graph graph = unit.graph();
        int[] bandVertex = new int[graph.size()]; // one-based
        int[] vertices = band(graph, separator, bandVertex);
        FlowRefinement flow = new FlowRefinement(graph, separator.side, vertices, bandVertex);
        int left = vertices.length + LEFT;
        int right = vertices.length + RIGHT;
        while (flow.buildLayers(left, right)) {
            flow.augment(left, right);
            checkpoint.run();
        }
        Separator nearLeft = new Separator(flow.cut(separator.side, LEFT), unit.vertexWeight());
        flow.reversePaths(right);
        flow.buildLayers(right, left);
        Separator nearRight = new Separator(flow.cut(separator.side, RIGHT), unit.vertexWeight());
        return separator.orCheaper(nearLeft).orCheaper(nearRight);
    }

    private static int[] band(Graph graph, Separator separator, int[] bandVertex) {
        byte[] side = separator.side;
        int[] vertices = new int[graph.size()];
        int end = 0;
        for (int v = 0; v < graph.size(); v++) {
            if (side[v] == BETWEEN) {
                vertices[end++] = v;
                bandVertex[v] = end;
            }
        }
        int[] room = new int[2];
        for (int s = LEFT; s <= RIGHT; s++) {
            room[s] = (int) Math.min((double) BAND_WIDTH * end, BAND_SHARE * separator.weight[s]);
        }
        for (int next = 0; next < end; next++) {
            for (int p = graph.start()[vertices[next]]; p < graph.start()[vertices[next] + 1]; p++) {
                int u = graph.adjacent()[p];
                if (bandVertex[u] == 0 && room[side[u]] > 0) {
                    room[side[u]]--;
                    vertices[end++] = u;
                    bandVertex[u] = end;
                }
            }
        }
        return Arrays.copyOf(vertices, end);
    }

    /** The vertex from which a search goes on after stepping onto {@code v}. */
    private int continuation(int v) {
        return predecessor[v] == UNUSED ? v : predecessor[v];
    }

    /** Numbers the vertices that a search can go on from by their distance, and tells whether the sink is in reach. */
    private boolean buildLayers(int source, int sink) {
        Arrays.fill(layer, UNREACHED);
        layer[source] = 0;
        layer[sink] = 0;
        work[0] = source;
        boolean found = false;
        for (int next = 0, end = 1; next < end; next++) {
            int u = work[next];
            int deeper = layer[u] + 1;
            for (int p = start[u], stop = start[u + 1]; p < stop; p++) {
                int v = continuation(adjacent[p]);
                found |= v == sink;
                if (layer[v] == UNREACHED) {
                    layer[v] = deeper;
                    work[end++] = v;
                }
            }
        }
        return found;
    }

    /** Adds disjoint augmenting paths down the layers until none is left. */
    private void augment(int source, int sink) {
        work[0] = source;
        cursor[0] = start[source];
        for (int depth = 0; depth >= 0; ) {
            int p = cursor[depth];
            int stop = start[work[depth] + 1];
            int v = source;
            while (p < stop && v != sink && layer[v] != depth + 1) {
                v = continuation(adjacent[p++]);
            }
            cursor[depth] = p;
            if (v == sink) {
                while (depth > 0) {
                    depth--;
                    int onto = adjacent[cursor[depth] - 1];
                    predecessor[onto] = onto == work[depth] ? UNUSED : work[depth];
                }
            } else if (layer[v] == depth + 1) {
                layer[v] = UNREACHED;
                work[++depth] = v;
                cursor[depth] = start[v];
            } else {
                depth--;
            }
        }
    }

    private void reversePaths(int sink) {
        int[] successor = new int[predecessor.length];
        Arrays.fill(successor, UNUSED);
        for (int v = 0; v < vertices.length; v++) {
            if (predecessor[v] != UNUSED) {
                successor[v] = sink;
            }
        }
        for (int v = 0; v < vertices.length; v++) {
            if (predecessor[v] != UNUSED && predecessor[v] < vertices.length) {
                successor[predecessor[v]] = v;
            }
        }
        predecessor = successor;
    }

    /** After a failed layering from one terminal: what it reached is its side, and their neighbours separate. */
    private byte[] cut(byte[] oldSide, byte near) {
        byte[] side = oldSide.clone();
        for (int k = 0; k < vertices.length; k++) {
            side[vertices[k]] = layer[k] == UNREACHED ? (byte) (1 - near) : near;
        }
        for (int k = 0; k < vertices.length; k++) {
            if (layer[k] == UNREACHED && predecessor[k] != UNUSED) {
                for (int p = start[k]; p < start[k + 1]; p++) {
                    int u = adjacent[p];
                    if (u < vertices.length ? layer[u] != UNREACHED : u == vertices.length + near) {
                        side[vertices[k]] = BETWEEN;
                    }
                }
            }
        }
        return side;
    }
}
