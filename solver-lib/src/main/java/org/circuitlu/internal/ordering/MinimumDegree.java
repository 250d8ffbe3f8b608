package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.QuotientGraph.DEGREE;
import static org.circuitlu.internal.ordering.QuotientGraph.FIELDS;
import static org.circuitlu.internal.ordering.QuotientGraph.START;
import static org.circuitlu.internal.ordering.QuotientGraph.WEIGHT;

/**
 * Greedy elimination on a {@link QuotientGraph}, with approximate degrees (Amestoy, Davis and Duff), any {@link Score},
 * and groups that must be eliminated one after another.
 */
final class MinimumDegree {
    private static final int STEPS_PER_CHECKPOINT = 1 << 19;
    private static final int MOST_BUCKETS = 1 << 12;

    private final int n;
    private final Score score;
    /** Empty if there is one group. */
    private final int[] group;

    private final Runnable checkpoint;
    private final QuotientGraph graph;
    private final ScoreQueue queue;
    private final int[] node;
    private final int[] members;

    /** A ring through the rows that each variable stands for. */
    private final int[] nextRow;

    /**
     * Chains of the new element's members, numbered from 0, by the sum of their lists. A head counts only if it bears the
     * present pivot's stamp.
     */
    private final long[] hashHead;

    private final int[] hashNext;
    private final int[] hash;

    private final int[] order;
    private final int[] counts;
    /** For the last row of each step, the complement of its pivot, until the element's fate is known. */
    private final int[] parent;

    private int ordered;
    private int currentGroup;

    private MinimumDegree(Graph original, Score score, int[] group, Runnable checkpoint) {
        this.n = original.size();
        this.score = score;
        this.group = group;
        this.checkpoint = checkpoint;
        graph = new QuotientGraph(original);
        node = graph.node;
        members = graph.members;
        queue = new ScoreQueue(n, score.of(n + 1, 0, 1));
        nextRow = Permutations.identity(n);
        hashHead = new long[Math.min(MOST_BUCKETS, Integer.highestOneBit(n + 1))];
        hashNext = new int[n];
        hash = new int[n];
        order = new int[n];
        counts = new int[n];
        parent = new int[n];
    }

    /** Eliminates all of an undirected graph. */
    static Elimination of(Graph graph, Score score, Runnable checkpoint) {
        MinimumDegree elimination = new MinimumDegree(graph, score, new int[0], checkpoint);
        elimination.eliminateGroup(0, elimination.nextRow, 0, graph.size());
        return elimination.result();
    }

    /** Eliminates in an order along which {@code group}, with values in 0..groups-1, never falls. */
    static Elimination of(Graph graph, Score score, int[] group, int groups, Runnable checkpoint) {
        MinimumDegree elimination = new MinimumDegree(graph, score, group, checkpoint);
        int[] groupStart = Permutations.starts(group, groups);
        int[] byGroup = Permutations.sortedBy(Permutations.identity(graph.size()), group, groups);
        for (int g = 0; g < groups; g++) {
            elimination.eliminateGroup(g, byGroup, groupStart[g], groupStart[g + 1]);
        }
        return elimination.result();
    }

    /** An element hangs under the step that covered it. */
    private Elimination result() {
        for (int k = 0; k < n; k++) {
            if (parent[k] < 0) {
                parent[k] = node[FIELDS * ~parent[k] + START];
            }
        }
        return new Elimination(order, parent, counts);
    }

    private void eliminateGroup(int g, int[] vertices, int from, int to) {
        currentGroup = g;
        for (int k = from; k < to; k++) {
            enqueue(vertices[k]);
        }
        while (ordered < to) {
            eliminate(queue.poll());
        }
    }

    private boolean isDue(int v) {
        return group.length == 0 || group[v] == currentGroup;
    }

    private void enqueue(int v) {
        if (node[FIELDS * v + WEIGHT] > 0) {
            queue.add(v, score.of(node[FIELDS * v + DEGREE], graph.latestClique(v), node[FIELDS * v + WEIGHT]));
        }
    }

    private void eliminate(int pivot) {
        int first = ordered;
        graph.openElement(pivot, order, ordered);
        emit(pivot);
        int elementWeight = updateMembers(pivot);
        rescore(elementWeight);
        graph.closeElement(elementWeight);
        for (int k = first; k < ordered; k++) {
            counts[k] = elementWeight + ordered - 1 - k;
            parent[k] = k + 1;
        }
        parent[ordered - 1] = ~pivot;
        if (graph.steps > STEPS_PER_CHECKPOINT) {
            graph.steps = 0;
            checkpoint.run();
        }
    }

    /** Appends a variable's rows to the order. */
    private void emit(int variable) {
        int row = variable;
        do {
            order[ordered++] = row;
            row = nextRow[row];
        } while (row != variable);
    }

    /** Keeps the members that neither go with the pivot nor merge into a twin, and returns the element's weight. */
    private int updateMembers(int pivot) {
        int elementWeight = 0;
        int end = graph.awake;
        for (int q = graph.newest; q < end; q++) {
            int v = members[q];
            elementWeight -= node[FIELDS * v + WEIGHT];
        }
        for (int q = end, stop = graph.membersEnd; q < stop; q++) {
            int v = members[q];
            queue.remove(v);
            if (!graph.updateList(v) && isDue(v)) {
                emit(v);
                graph.remove(v);
            } else {
                elementWeight -= node[FIELDS * v + WEIGHT];
                if (!mergesIntoTwin(v, end - graph.newest, pivot)) {
                    members[end++] = v;
                }
            }
        }
        graph.membersEnd = end;
        return elementWeight;
    }

    private boolean mergesIntoTwin(int v, int number, int pivot) {
        int sum = graph.listSum;
        int bucket = sum & (hashHead.length - 1);
        long head = hashHead[bucket];
        int first = head >>> 32 == pivot + 1 ? (int) head : -1;
        for (int other = first; other >= 0; other = hashNext[other]) {
            int u = members[graph.newest + other];
            if (hash[other] == sum && (group.length == 0 || group[u] == group[v]) && graph.areTwins(u, v)) {
                node[FIELDS * u + WEIGHT] += node[FIELDS * v + WEIGHT];
                node[FIELDS * u + DEGREE] = Math.min(node[FIELDS * u + DEGREE], node[FIELDS * v + DEGREE]);
                graph.remove(v);
                int afterU = nextRow[u];
                nextRow[u] = nextRow[v];
                nextRow[v] = afterU;
                return true;
            }
        }
        hash[number] = sum;
        hashNext[number] = first;
        hashHead[bucket] = (pivot + 1L) << 32 | number;
        return false;
    }

    /** Completes the degrees of the members, and queues them again. One that rests keeps its place. */
    private void rescore(int elementWeight) {
        for (int q = graph.newest; q < graph.awake; q++) {
            node[FIELDS * members[q] + WEIGHT] *= -1;
        }
        for (int q = graph.awake, stop = graph.membersEnd; q < stop; q++) {
            int v = members[q];
            int rows = -node[FIELDS * v + WEIGHT];
            node[FIELDS * v + WEIGHT] = rows;
            int degree = Math.min(node[FIELDS * v + DEGREE] + elementWeight, n - ordered) - rows;
            node[FIELDS * v + DEGREE] = degree;
            if (isDue(v)) {
                queue.add(v, score.of(degree, elementWeight - rows, rows));
            }
        }
    }
}
