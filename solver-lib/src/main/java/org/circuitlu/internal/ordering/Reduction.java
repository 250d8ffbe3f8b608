package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * A graph with some of its vertices already placed, so that only the rest is left to order.
 *
 * @param first the original vertices that go before the rest, in order
 * @param kept the original vertex for each of {@code graph}
 * @param last the original vertices that go after the rest, in order
 * @param graph the undirected graph that is left
 */
record Reduction(int[] first, int[] kept, int[] last, Graph graph) {
    /** Places nothing. */
    static Reduction none(Graph graph) {
        return new Reduction(new int[0], Permutations.identity(graph.size()), new int[0], graph);
    }

    /** Turns an order of what is left into one of the original graph. */
    int[] complete(int[] order) {
        int[] whole = Arrays.copyOf(first, first.length + kept.length + last.length);
        for (int k = 0; k < order.length; k++) {
            whole[first.length + k] = kept[order[k]];
        }
        System.arraycopy(last, 0, whole, first.length + kept.length, last.length);
        return whole;
    }
}
