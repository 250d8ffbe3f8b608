package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Separator.BETWEEN;

/**
 * Improves a separator by single moves, in the manner of Fiduccia and Mattheyses. A separator vertex joins one side and
 * pulls its neighbours on the other into the separator. A pass pushes one way only, goes on through losses for a while,
 * and returns to the best state that it saw.
 */
final class MoveRefinement {
    /** A pass gives up after as many moves without gain as the separator has vertices, or this many. */
    private static final int MOST_PATIENCE = 80;
    /** Two in each direction: what more would find, the flow at the finest level finds anyway. */
    private static final int MOST_PASSES = 4;
    /** Losses beyond this many times the heaviest vertex are not told apart. */
    private static final float LOSS_RANGE = 16;

    private final int[] start;
    private final int[] adjacent;
    private final int[] vertexWeight;
    private final ScoreQueue queue;
    /** Added to each loss, since the queue takes no negative scores. */
    private final int heaviest;
    /** For a separator vertex, how much heavier the separator gets if it moves. */
    private final int[] loss;
    /** The separator at the start of a pass, then each vertex as it is pulled in. */
    private final int[] entered;

    private final int[] moved;
    private int enteredCount;

    private MoveRefinement(WeightedGraph graph) {
        int n = graph.size();
        start = graph.graph().start();
        adjacent = graph.graph().adjacent();
        vertexWeight = graph.vertexWeight();
        int most = 0;
        for (int v = 0; v < n; v++) {
            most = Math.max(most, vertexWeight[v]);
        }
        heaviest = most;
        queue = new ScoreQueue(n, LOSS_RANGE * heaviest);
        loss = new int[n];
        entered = new int[n];
        moved = new int[n];
    }

    /** Changes the separator in place, never for the worse. */
    static void refine(WeightedGraph graph, Separator separator) {
        new MoveRefinement(graph).alternate(separator);
    }

    private void alternate(Separator separator) {
        for (int v = 0; v < separator.side.length; v++) {
            if (separator.side[v] == BETWEEN) {
                entered[enteredCount++] = v;
            }
        }
        int to = separator.weight[Separator.LEFT] < separator.weight[Separator.RIGHT] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to) {
            failures = push(separator, (byte) to) ? 0 : failures + 1;
        }
    }

    private boolean push(Separator separator, byte to) {
        byte[] side = separator.side;
        int[] weight = separator.weight;
        byte from = (byte) (1 - to);
        for (int k = 0; k < enteredCount; k++) {
            enqueue(entered[k], side, from);
        }
        int patience = Math.min(MOST_PATIENCE, enteredCount);
        double bestCost = separator.cost();
        int bestMoves = 0;
        int bestEntered = enteredCount;
        int moves = 0;
        for (int v; moves - bestMoves <= patience && weight[from] > 0 && (v = queue.poll()) >= 0; ) {
            moved[moves++] = v;
            place(separator, v, to);
            for (int p = start[v]; p < start[v + 1]; p++) {
                if (side[adjacent[p]] == from) {
                    pullIn(separator, adjacent[p], from);
                }
            }
            double cost = separator.cost();
            if (cost < bestCost) {
                bestCost = cost;
                bestMoves = moves;
                bestEntered = enteredCount;
            }
        }
        while (moves > bestMoves) {
            place(separator, moved[--moves], BETWEEN);
        }
        int remaining = 0;
        for (int k = 0; k < enteredCount; k++) {
            int v = entered[k];
            queue.remove(v);
            if (k >= bestEntered) {
                place(separator, v, from);
            } else if (side[v] == BETWEEN) {
                entered[remaining++] = v;
            }
        }
        enteredCount = remaining;
        return bestMoves > 0;
    }

    private void pullIn(Separator separator, int v, byte from) {
        byte[] side = separator.side;
        for (int p = start[v]; p < start[v + 1]; p++) {
            int u = adjacent[p];
            if (side[u] == BETWEEN) {
                loss[u] -= vertexWeight[v];
                queue.remove(u);
                queue.add(u, loss[u] + heaviest);
            }
        }
        place(separator, v, BETWEEN);
        entered[enteredCount++] = v;
        enqueue(v, side, from);
    }

    private void enqueue(int v, byte[] side, byte from) {
        int pulled = 0;
        for (int p = start[v]; p < start[v + 1]; p++) {
            if (side[adjacent[p]] == from) {
                pulled += vertexWeight[adjacent[p]];
            }
        }
        loss[v] = pulled - vertexWeight[v];
        queue.add(v, loss[v] + heaviest);
    }

    private void place(Separator separator, int v, byte where) {
        separator.weight[separator.side[v]] -= vertexWeight[v];
        separator.weight[where] += vertexWeight[v];
        separator.side[v] = where;
    }
}
