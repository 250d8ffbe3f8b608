package org.circuitlu.internal.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One level of a multilevel hierarchy: an undirected graph whose vertices and edges stand for several of the original.
 *
 * @param graph the adjacency
 * @param vertexWeight the weight of each vertex
 * @param edgeWeight the weight of each arc
 */
record WeightedGraph(Graph graph, int[] vertexWeight, int[] edgeWeight) {
    private static final int UNMATCHED = -1;

    /** Vertices are visited in random order only within windows of this size, a power of two, to stay in the cache. */
    private static final int SHUFFLE_WINDOW = 64;

    /** Above this size a vertex takes all its strongly tied neighbours and not just one, which saves levels. */
    private static final int PAIRS_UP_TO = 300;

    /** The next level, and the vertex there that each of this level belongs to. */
    record Coarsening(WeightedGraph coarse, int[] coarseOf) {}

    static WeightedGraph unit(Graph graph) {
        int[] ones = new int[Math.max(graph.size(), graph.arcs())];
        Arrays.fill(ones, 1);
        return new WeightedGraph(graph, ones, ones);
    }

    int size() {
        return graph.size();
    }

    /**
     * Merges each vertex with the free neighbour tied to it most strongly for its weight. One with no free neighbour
     * joins a cluster, so that stars shrink too. No cluster gets heavier than {@code heaviest}.
     */
    Coarsening coarsen(int heaviest, SplittableRandom random) {
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] coarseOf = new int[size()];
        Arrays.fill(coarseOf, UNMATCHED);
        int[] clusterWeight = new int[size()];
        int clusters = 0;
        for (int v : shuffledLocally(random)) {
            if (coarseOf[v] != UNMATCHED) {
                continue;
            }
            int mate = UNMATCHED;
            int host = UNMATCHED;
            float mateTie = 0;
            float hostTie = 0;
            for (int p = start[v]; p < start[v + 1]; p++) {
                int cluster = coarseOf[adjacent[p]];
                int weight = cluster == UNMATCHED ? vertexWeight[adjacent[p]] : clusterWeight[cluster];
                float tie = weight + vertexWeight[v] <= heaviest ? (float) edgeWeight[p] / weight : 0;
                if (cluster == UNMATCHED && tie > mateTie) {
                    mateTie = tie;
                    mate = adjacent[p];
                } else if (cluster != UNMATCHED && tie > hostTie) {
                    hostTie = tie;
                    host = cluster;
                }
            }
            int cluster = mate == UNMATCHED && host != UNMATCHED ? host : clusters++;
            coarseOf[v] = cluster;
            clusterWeight[cluster] += vertexWeight[v];
            if (mate != UNMATCHED) {
                coarseOf[mate] = cluster;
                clusterWeight[cluster] += vertexWeight[mate];
                if (size() > PAIRS_UP_TO) {
                    clusterWeight[cluster] +=
                            takeNeighbours(v, mateTie / 2, heaviest - clusterWeight[cluster], coarseOf);
                }
            }
        }
        return new Coarsening(contract(coarseOf, Arrays.copyOf(clusterWeight, clusters)), coarseOf);
    }

    /** Adds to v's cluster the free neighbours tied at least so strongly, as far as they fit; returns their weight. */
    private int takeNeighbours(int v, float weakestTie, int room, int[] coarseOf) {
        int taken = 0;
        for (int p = graph.start()[v]; p < graph.start()[v + 1]; p++) {
            int u = graph.adjacent()[p];
            if (coarseOf[u] == UNMATCHED
                    && taken + vertexWeight[u] <= room
                    && edgeWeight[p] >= weakestTie * vertexWeight[u]) {
                coarseOf[u] = coarseOf[v];
                taken += vertexWeight[u];
            }
        }
        return taken;
    }

    private int[] shuffledLocally(SplittableRandom random) {
        int[] order = new int[size()];
        for (int k = 0; k < order.length; k++) {
            long choices = (k & (SHUFFLE_WINDOW - 1)) + 1;
            int other = k - (int) ((Integer.toUnsignedLong(random.nextInt()) * choices) >>> Integer.SIZE);
            order[k] = order[other];
            order[other] = k;
        }
        return order;
    }

    private WeightedGraph contract(int[] coarseOf, int[] coarseWeight) {
        int clusters = coarseWeight.length;
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] firstMember = new int[clusters];
        int[] nextMember = new int[size()];
        for (int v = size() - 1; v >= 0; v--) {
            nextMember[v] = firstMember[coarseOf[v]];
            firstMember[coarseOf[v]] = v + 1; // one-based, so that zero ends a list
        }
        int[] coarseStart = new int[clusters + 1];
        int[] coarseAdjacent = new int[graph.arcs() / 2]; // usually enough
        int[] coarseEdgeWeight = new int[coarseAdjacent.length];
        int[] arcTo = new int[clusters]; // stale if it lies before the current list
        Arrays.fill(arcTo, -1);
        int end = 0;
        for (int c = 0; c < clusters; c++) {
            int first = end;
            for (int v = firstMember[c] - 1; v >= 0; v = nextMember[v] - 1) {
                if (end + graph.degree(v) > coarseAdjacent.length) {
                    coarseAdjacent = Arrays.copyOf(coarseAdjacent, graph.arcs());
                    coarseEdgeWeight = Arrays.copyOf(coarseEdgeWeight, graph.arcs());
                }
                for (int p = start[v]; p < start[v + 1]; p++) {
                    int d = coarseOf[adjacent[p]];
                    if (d != c) {
                        if (arcTo[d] < first) {
                            arcTo[d] = end;
                            coarseAdjacent[end++] = d;
                        }
                        coarseEdgeWeight[arcTo[d]] += edgeWeight[p];
                    }
                }
            }
            coarseStart[c + 1] = end;
        }
        return new WeightedGraph(new Graph(clusters, coarseStart, coarseAdjacent), coarseWeight, coarseEdgeWeight);
    }
}
