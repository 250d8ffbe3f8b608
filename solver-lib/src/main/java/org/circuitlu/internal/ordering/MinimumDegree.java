package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * Greedy elimination on a quotient graph, with approximate degrees (Amestoy, Davis and Duff), any {@link Score}, and
 * groups that must be eliminated one after another.
 *
 * <p>A vertex starts as a <em>variable</em>. Once eliminated it is an <em>element</em>, which stands for the clique of
 * its neighbours, until a later element covers it. Variables with the same neighbours merge into one of greater weight.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int STEPS_PER_CHECKPOINT = 1 << 19;

    private final int n;
    private final Score score;
    private final int[] group;
    private final Runnable checkpoint;
    private final ScoreQueue queue;

    /** Each variable's elements, then its variables. A list never outgrows its first room. */
    private final int[] lists;

    private final int[] listStart;
    private final int[] elementsEnd;
    private final int[] listEnd;

    /** The variables of each element, oldest element first. An element's range reuses elementsEnd and listEnd. */
    private final int[] members;

    private int membersEnd;

    /** The rows that a variable stands for: negated while it is in the newest element, zero once it is gone. */
    private final int[] weight;
    /** For a variable, a bound on the weight of its neighbours. For an element, its weight, or zero once covered. */
    private final int[] degree;
    /** For an element, {@link #epoch} plus its weight outside the newest element; stale if below the epoch. */
    private final long[] outside;

    private long epoch = 1;

    /** A ring through the rows that each variable stands for. */
    private final int[] nextRow;

    private final int[] hash;
    private final int[] hashHead;
    private final int[] hashNext;

    private final int[] order;
    private int ordered;
    private int currentGroup;
    private int steps;

    private MinimumDegree(Graph graph, Score score, int[] group, Runnable checkpoint) {
        this.n = graph.size();
        this.score = score;
        this.group = group;
        this.checkpoint = checkpoint;
        queue = new ScoreQueue(n, score.of(n + 1, 0, 1));
        lists = Arrays.copyOf(graph.adjacent(), graph.arcs());
        listStart = graph.start();
        elementsEnd = Arrays.copyOf(listStart, n);
        listEnd = Arrays.copyOfRange(listStart, 1, n + 1);
        // Live elements never hold more than the arcs that they replaced; the rest is room for the newest.
        members = new int[Math.addExact(graph.arcs(), 2 * n)];
        weight = new int[n];
        degree = new int[n];
        outside = new long[n];
        nextRow = Permutations.identity(n);
        hash = new int[n];
        hashHead = new int[Integer.highestOneBit(Math.min(n, 1 << 11) + 1) * 2];
        hashNext = new int[n];
        order = new int[n];
        Arrays.fill(weight, 1);
        Arrays.fill(hashHead, NONE);
        for (int v = 0; v < n; v++) {
            degree[v] = graph.degree(v);
        }
    }

    /** Returns the vertices of an undirected graph in elimination order. */
    static int[] order(Graph graph, Score score, Runnable checkpoint) {
        return order(graph, score, new int[graph.size()], 1, checkpoint);
    }

    /** Returns an elimination order along which {@code group}, with values in 0..groups-1, never falls. */
    static int[] order(Graph graph, Score score, int[] group, int groups, Runnable checkpoint) {
        MinimumDegree elimination = new MinimumDegree(graph, score, group, checkpoint);
        int[] groupStart = Permutations.starts(group, groups);
        int[] byGroup = Permutations.sortedBy(Permutations.identity(graph.size()), group, groups);
        for (int g = 0; g < groups; g++) {
            elimination.eliminateGroup(g, byGroup, groupStart[g], groupStart[g + 1]);
        }
        return elimination.order;
    }

    private void eliminateGroup(int g, int[] vertices, int from, int to) {
        currentGroup = g;
        for (int k = from; k < to; k++) {
            int v = vertices[k];
            if (weight[v] > 0) {
                int clique = elementsEnd[v] > listStart[v] ? degree[lists[listStart[v]]] - weight[v] : 0;
                queue.add(v, score.of(degree[v], Math.max(0, clique), weight[v]));
            }
        }
        while (ordered < to) {
            eliminate(queue.poll());
            if (steps > STEPS_PER_CHECKPOINT) {
                steps = 0;
                checkpoint.run();
            }
        }
    }

    private void eliminate(int pivot) {
        if (members.length - membersEnd < Math.min(degree[pivot], n)) {
            compactMembers();
        }
        emit(pivot);
        int from = membersEnd;
        gatherMembers(pivot);
        measureElements(from);
        int elementWeight = 0;
        for (int q = from; q < membersEnd; q++) {
            elementWeight += updateList(members[q], pivot);
        }
        epoch += n + 1L;
        mergeTwins(from);
        rescore(from, elementWeight);
        elementsEnd[pivot] = from;
        listEnd[pivot] = membersEnd;
        degree[pivot] = elementWeight;
    }

    /** Appends a variable's rows to the order. */
    private void emit(int variable) {
        int row = variable;
        do {
            order[ordered++] = row;
            row = nextRow[row];
        } while (row != variable);
        weight[variable] = 0;
        degree[variable] = 0;
    }

    /** Forms the new element from the pivot's variables and the members of its elements, which it covers. */
    private void gatherMembers(int pivot) {
        for (int p = listStart[pivot]; p < elementsEnd[pivot]; p++) {
            int element = lists[p];
            if (degree[element] > 0) {
                degree[element] = 0;
                gather(members, elementsEnd[element], listEnd[element]);
            }
        }
        gather(lists, elementsEnd[pivot], listEnd[pivot]);
    }

    private void gather(int[] source, int from, int to) {
        int end = membersEnd;
        for (int p = from; p < to; p++) {
            int v = source[p];
            if (weight[v] > 0) {
                weight[v] = -weight[v];
                members[end++] = v;
                queue.remove(v);
            }
        }
        membersEnd = end;
    }

    /** Finds how much of each neighbouring element lies outside the new one. */
    private void measureElements(int from) {
        long now = epoch;
        for (int q = from; q < membersEnd; q++) {
            int v = members[q];
            int negatedWeight = weight[v];
            for (int p = listStart[v], end = elementsEnd[v]; p < end; p++) {
                int element = lists[p];
                long known = outside[element];
                outside[element] = (known >= now ? known : now + degree[element]) + negatedWeight;
            }
        }
    }

    /**
     * Drops from a member's list all that the new element covers, puts that element first, and bounds the member's
     * degree outside it. Returns the member's weight, or zero if it has no other neighbour and goes with the pivot.
     */
    private int updateList(int v, int pivot) {
        int first = listStart[v];
        int end = first;
        long beyond = 0;
        int sum = 0;
        for (int p = first, stop = elementsEnd[v]; p < stop; p++) {
            int element = lists[p];
            long extra = outside[element] - epoch;
            if (extra > 0) {
                beyond += extra;
                sum += element;
                lists[end++] = element;
            } else {
                degree[element] = 0;
            }
        }
        int firstVariable = end;
        for (int p = elementsEnd[v], stop = listEnd[v]; p < stop; p++) {
            int u = lists[p];
            if (weight[u] > 0) {
                beyond += weight[u];
                sum += u;
                lists[end++] = u;
            }
        }
        steps += end - first + 1;
        if (end == first && group[v] == currentGroup) {
            emit(v);
            return 0;
        }
        // The pivot, or an element that it covers, has left the list, so there is room for one more.
        lists[end] = lists[firstVariable];
        lists[firstVariable] = lists[first];
        lists[first] = pivot;
        elementsEnd[v] = firstVariable + 1;
        listEnd[v] = end + 1;
        degree[v] = (int) Math.min(degree[v], beyond);
        hash[v] = sum;
        int bucket = sum & (hashHead.length - 1);
        hashNext[v] = hashHead[bucket];
        hashHead[bucket] = v;
        return -weight[v];
    }

    /** Merges members of one group whose lists are the same. */
    private void mergeTwins(int from) {
        for (int q = from; q < membersEnd; q++) {
            int bucket = hash[members[q]] & (hashHead.length - 1);
            for (int v = hashHead[bucket]; v != NONE; v = hashNext[v]) {
                if (weight[v] != 0 && hashNext[v] != NONE) {
                    absorbTwinsOf(v);
                }
            }
            hashHead[bucket] = NONE;
        }
    }

    private void absorbTwinsOf(int v) {
        boolean marked = false;
        for (int u = hashNext[v]; u != NONE; u = hashNext[u]) {
            if (hash[u] != hash[v]
                    || weight[u] == 0
                    || group[u] != group[v]
                    || listEnd[u] - listStart[u] != listEnd[v] - listStart[v]) {
                continue;
            }
            if (!marked) {
                marked = true;
                for (int p = listStart[v]; p < listEnd[v]; p++) {
                    outside[lists[p]] = epoch;
                }
            }
            int p = listStart[u];
            while (p < listEnd[u] && outside[lists[p]] == epoch) {
                p++;
            }
            if (p == listEnd[u]) {
                weight[v] += weight[u];
                weight[u] = 0;
                degree[u] = 0;
                int afterV = nextRow[v];
                nextRow[v] = nextRow[u];
                nextRow[u] = afterV;
            }
        }
        epoch++; // the marks are stale again
    }

    /** Completes the degrees of the members that are left, and queues them again. */
    private void rescore(int from, int elementWeight) {
        int end = from;
        for (int q = from; q < membersEnd; q++) {
            int v = members[q];
            int rows = -weight[v];
            if (rows > 0) {
                weight[v] = rows;
                members[end++] = v;
                degree[v] = Math.min(degree[v] + elementWeight, n - ordered) - rows;
                if (group[v] == currentGroup) {
                    queue.add(v, score.of(degree[v], elementWeight - rows, rows));
                }
            }
        }
        membersEnd = end;
    }

    /** Slides the live elements to the front. Of the rows in the order, only they have a degree. */
    private void compactMembers() {
        int end = 0;
        for (int k = 0; k < ordered; k++) {
            int element = order[k];
            if (degree[element] > 0) {
                int length = listEnd[element] - elementsEnd[element];
                System.arraycopy(members, elementsEnd[element], members, end, length);
                elementsEnd[element] = end;
                end += length;
                listEnd[element] = end;
            }
        }
        membersEnd = end;
    }
}
