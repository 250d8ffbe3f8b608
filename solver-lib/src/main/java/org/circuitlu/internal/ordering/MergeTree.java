package org.circuitlu.internal.ordering;

import java.util.SplittableRandom;

/**
 * An elimination seen as a binary tree that merges cliques two at a time. A vertex is eliminated at the merge that
 * brings together the last of the leaves that hold it, so every tree over the same leaves is an order, and a rotation
 * changes its cost in two merges only. That makes simulated annealing on the true cost cheap.
 *
 * <p>Vertices that lie in the same leaves are handled as one <em>bundle</em>.
 */
final class MergeTree {
    static final int NONE = -1;

    /** At first a rotation may add about this share to the cost of its two merges. Twice as hot melts good trees. */
    private static final double FIRST_TEMPERATURE = 0.04;

    private final int leaves;
    private final int[] bundleWeight;
    private final int[] leavesHolding;
    private final boolean byFill;

    /** The children of node x are at 2x and 2x + 1. */
    private final int[] children;
    /** For each node, pairs (bundle, leaves below that hold it) of the bundles that are not yet eliminated. */
    private final int[][] boundary;

    private final int[] boundaryEnd;
    private final int[] boundaryWeight;
    private final int[] eliminatedWeight;
    /** By bundle; zero between uses. */
    private final int[] held;

    private int nodes;
    private long boundaryEntries;

    /** Starts with the leaves alone, given the vertices of each and the bundle of each vertex. */
    MergeTree(Graph members, int[] bundleOf, boolean byFill) {
        this.byFill = byFill;
        leaves = members.size();
        nodes = leaves;
        bundleWeight = new int[bundleOf.length];
        leavesHolding = new int[bundleOf.length];
        held = new int[bundleOf.length];
        children = new int[4 * leaves];
        boundary = new int[2 * leaves][];
        boundaryEnd = new int[2 * leaves];
        boundaryWeight = new int[2 * leaves];
        eliminatedWeight = new int[2 * leaves];
        int[] representative = new int[bundleOf.length];
        for (int v = 0; v < bundleOf.length; v++) {
            bundleWeight[bundleOf[v]]++;
            representative[bundleOf[v]] = v;
        }
        for (int p = 0; p < members.arcs(); p++) {
            int v = members.adjacent()[p];
            leavesHolding[bundleOf[v]] += representative[bundleOf[v]] == v ? 1 : 0;
        }
        for (int leaf = 0; leaf < leaves; leaf++) {
            boundary[leaf] = new int[2 * members.degree(leaf)];
            for (int p = members.start()[leaf]; p < members.start()[leaf + 1]; p++) {
                int v = members.adjacent()[p];
                if (representative[bundleOf[v]] == v && leavesHolding[bundleOf[v]] > 1) {
                    append(leaf, bundleOf[v], 1);
                }
            }
        }
    }

    /** Returns how many boundary entries the joins have read, which is about what one sweep reads. */
    long boundaryEntries() {
        return boundaryEntries;
    }

    /** Returns a new node that merges two trees, or the one of them that is not {@link #NONE}. */
    int join(int a, int b) {
        if (a == NONE || b == NONE) {
            return Math.max(a, b);
        }
        boundary[nodes] = new int[boundaryEnd[a] + boundaryEnd[b]];
        boundaryEntries += boundary[nodes].length / 2;
        merge(nodes, a, b);
        return nodes++;
    }

    /** Tries a random rotation at every merge, so many times, while the temperature falls to zero. */
    void anneal(int sweeps, Runnable checkpoint) {
        SplittableRandom random = new SplittableRandom(nodes);
        for (int sweep = 1; sweep <= sweeps; sweep++) {
            double temperature = FIRST_TEMPERATURE * (sweeps - sweep) / sweeps;
            for (int top = leaves; top < nodes; top++) {
                int bits = random.nextInt();
                int slot = 2 * top + (bits & 1);
                if (children[slot] < leaves) {
                    slot ^= 1;
                }
                if (children[slot] >= leaves) {
                    // Nearly exponential, as the Metropolis rule asks, without a logarithm.
                    double noise = Integer.numberOfLeadingZeros(bits | 1) + ((bits >> 2) & 255) / 256.0;
                    tryRotation(top, slot, 2 * children[slot] + ((bits >> 1) & 1), temperature * noise);
                }
            }
            checkpoint.run();
        }
    }

    /** Considers turning ((kept, lifted), lowered) into ((kept, lowered), lifted). */
    private void tryRotation(int top, int innerSlot, int keptSlot, double tolerance) {
        int inner = children[innerSlot];
        int lowered = children[innerSlot ^ 1];
        int kept = children[keptSlot];
        int lifted = children[keptSlot ^ 1];
        hold(lowered);
        int shared = 0;
        int eliminated = 0;
        int[] list = boundary[kept];
        for (int p = 0, end = boundaryEnd[kept]; p < end; p += 2) {
            int bundle = list[p];
            if (held[bundle] != 0) {
                shared += bundleWeight[bundle];
                eliminated += held[bundle] + list[p + 1] == leavesHolding[bundle] ? bundleWeight[bundle] : 0;
            }
        }
        release(lowered);
        if (shared == 0) {
            return;
        }
        int left = eliminatedWeight[inner] + eliminatedWeight[top] - eliminated;
        double before =
                cost(boundaryWeight[inner], eliminatedWeight[inner]) + cost(boundaryWeight[top], eliminatedWeight[top]);
        double after = cost(boundaryWeight[kept] + boundaryWeight[lowered] - shared - eliminated, eliminated)
                + cost(boundaryWeight[top], left);
        if (after <= before * (1 + tolerance)) {
            merge(inner, kept, lowered);
            children[innerSlot ^ 1] = lifted;
            eliminatedWeight[top] = left;
        }
    }

    /** The cost of eliminating some vertices of a clique in which {@code staying} others remain. */
    private double cost(int staying, int eliminated) {
        double low = staying;
        double high = low + eliminated;
        return byFill ? high * high - low * low : high * high * high - low * low * low;
    }

    private void merge(int node, int a, int b) {
        children[2 * node] = a;
        children[2 * node + 1] = b;
        if (boundary[node].length < boundaryEnd[a] + boundaryEnd[b]) {
            boundary[node] = new int[2 * (boundaryEnd[a] + boundaryEnd[b])];
        }
        boundaryEnd[node] = 0;
        boundaryWeight[node] = 0;
        eliminatedWeight[node] = 0;
        hold(b);
        for (int p = 0; p < boundaryEnd[a]; p += 2) {
            int bundle = boundary[a][p];
            int count = boundary[a][p + 1] + held[bundle];
            held[bundle] = 0;
            if (count == leavesHolding[bundle]) {
                eliminatedWeight[node] += bundleWeight[bundle];
            } else {
                append(node, bundle, count);
            }
        }
        for (int p = 0; p < boundaryEnd[b]; p += 2) {
            int bundle = boundary[b][p];
            if (held[bundle] != 0) {
                append(node, bundle, held[bundle]);
                held[bundle] = 0;
            }
        }
    }

    private void append(int node, int bundle, int count) {
        boundary[node][boundaryEnd[node]++] = bundle;
        boundary[node][boundaryEnd[node]++] = count;
        boundaryWeight[node] += bundleWeight[bundle];
    }

    private void hold(int node) {
        int[] list = boundary[node];
        for (int p = 0, end = boundaryEnd[node]; p < end; p += 2) {
            held[list[p]] = list[p + 1];
        }
    }

    private void release(int node) {
        int[] list = boundary[node];
        for (int p = 0, end = boundaryEnd[node]; p < end; p += 2) {
            held[list[p]] = 0;
        }
    }

    /** Returns for each bundle a step in 0..leaves at which it is eliminated. */
    int[] steps() {
        boolean[] isChild = new boolean[nodes];
        for (int slot = 2 * leaves; slot < 2 * nodes; slot++) {
            isChild[children[slot]] = true;
        }
        int[] downward = new int[nodes];
        int end = 0;
        for (int node = leaves; node < nodes; node++) {
            if (!isChild[node]) {
                downward[end++] = node;
            }
        }
        for (int next = 0; next < end; next++) {
            for (int slot = 2 * downward[next]; slot < 2 * downward[next] + 2; slot++) {
                if (children[slot] >= leaves) {
                    downward[end++] = children[slot];
                }
            }
        }
        // A bundle goes at the highest merge that it enters; one that enters none lies in a single leaf, and goes
        // first.
        int[] step = new int[bundleWeight.length];
        for (int next = end - 1; next >= 0; next--) {
            int child = children[2 * downward[next]];
            for (int p = 0; p < boundaryEnd[child]; p += 2) {
                step[boundary[child][p]] = end - next;
            }
        }
        return step;
    }
}
