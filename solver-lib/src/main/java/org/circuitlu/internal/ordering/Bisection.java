package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Separator.BETWEEN;
import static org.circuitlu.internal.ordering.Separator.LEFT;
import static org.circuitlu.internal.ordering.Separator.RIGHT;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds a small separator of a connected graph. The multilevel method coarsens the graph, cuts the coarsest, and refines
 * the cut at every level on the way back, last by maximum flow. It competes with breadth-first fronts, which find the
 * diagonal cuts of regular grids that coarsening hides.
 */
final class Bisection {
    private static final int COARSEST_SIZE = 60;
    /** No cluster outgrows this many times the mean weight at the coarsest size, or balance could not be reached. */
    private static final int CLUSTER_SLACK = 3;
    /** Coarsening stops when a step keeps more than this share of the vertices. */
    private static final double STALLED = 0.9;

    /** A front that costs more than this many times the multilevel separator is not worth refining. */
    private static final double FRONT_REACH = 1.4;

    /** Nor is a multilevel separator worth a flow if it costs more than this many times the front. */
    private static final double FLOW_REACH = 1.3;

    private Bisection() {}

    /** Returns the best separator found. It does not {@link Separator#splits split} a graph that is near a clique. */
    static Separator of(Graph graph, long seed, Runnable checkpoint) {
        WeightedGraph unit = WeightedGraph.unit(graph);
        int heaviest = Math.max(2, CLUSTER_SLACK * (graph.size() / COARSEST_SIZE));
        Separator best = multilevel(unit, heaviest, new SplittableRandom(seed), checkpoint);
        Separator front = bestFront(unit, graph.size() - 1, FRONT_REACH * best.cost());
        if (best.splits() && best.cost() < FLOW_REACH * front.cost()) {
            best = FlowRefinement.refine(unit, best, checkpoint);
        }
        return front.orCheaper(best);
    }

    private static Separator multilevel(
            WeightedGraph graph, int heaviest, SplittableRandom random, Runnable checkpoint) {
        checkpoint.run();
        WeightedGraph.Coarsening step = graph.size() > COARSEST_SIZE ? graph.coarsen(heaviest, random) : null;
        if (step == null || step.coarse().size() > STALLED * graph.size()) {
            return bestFront(graph, random.nextInt(graph.size()), Double.POSITIVE_INFINITY);
        }
        byte[] coarseSide = multilevel(step.coarse(), heaviest, random, checkpoint).side;
        byte[] side = new byte[graph.size()];
        for (int v = 0; v < side.length; v++) {
            side[v] = coarseSide[step.coarseOf()[v]];
        }
        Separator separator = new Separator(side, graph.vertexWeight());
        MoveRefinement.refine(graph, separator);
        return separator;
    }

    /** Sweeps from a vertex and back from the farthest one, and refines the fronts that cost less than a bound. */
    private static Separator bestFront(WeightedGraph graph, int root, double refineBelow) {
        int[] order = new int[graph.size()];
        Separator out = sweep(graph, root, order);
        Separator back = sweep(graph, order[graph.size() - 1], order);
        for (Separator front : List.of(out, back)) {
            if (front.cost() < refineBelow) {
                MoveRefinement.refine(graph, front);
            }
        }
        return back.orCheaper(out);
    }

    /** Searches breadth first, and returns the moment at which the queue made the cheapest separator. */
    private static Separator sweep(WeightedGraph weighted, int root, int[] order) {
        int[] start = weighted.graph().start();
        int[] adjacent = weighted.graph().adjacent();
        int[] vertexWeight = weighted.vertexWeight();
        int n = weighted.size();
        byte[] side = new byte[n];
        int ahead = -vertexWeight[root];
        for (int v = 0; v < n; v++) {
            ahead += vertexWeight[v];
        }
        int behind = 0;
        int queued = vertexWeight[root];
        order[0] = root;
        side[root] = RIGHT; // here RIGHT marks what has been reached, which in the end is all
        double bestCost = Double.POSITIVE_INFINITY;
        int bestNext = 0;
        int bestEnd = 1;
        for (int next = 0, end = 1; next < end; ) {
            int v = order[next++];
            behind += vertexWeight[v];
            queued -= vertexWeight[v];
            for (int p = start[v]; p < start[v + 1]; p++) {
                int u = adjacent[p];
                if (side[u] != RIGHT) {
                    side[u] = RIGHT;
                    order[end++] = u;
                    queued += vertexWeight[u];
                    ahead -= vertexWeight[u];
                }
            }
            double cost = Separator.cost(behind, ahead, queued);
            if (cost < bestCost) {
                bestCost = cost;
                bestNext = next;
                bestEnd = end;
            }
        }
        for (int k = 0; k < bestEnd; k++) {
            side[order[k]] = k < bestNext ? LEFT : BETWEEN;
        }
        return new Separator(side, vertexWeight);
    }
}
