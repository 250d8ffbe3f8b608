package org.circuitlu.circuit.device;

import java.util.Arrays;

/** Disjoint sets of nodes. The lowest member stands for its set, so ground's set is 0. */
final class NodeSets {
    private final int[] parent;

    NodeSets(int nodes) {
        parent = new int[nodes];
        Arrays.setAll(parent, node -> node);
    }

    int find(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    boolean spans(Port port) {
        return find(port.plus()) != find(port.minus());
    }

    /** Joins the two ends of a port, and returns false if they were joined already. */
    boolean join(Port port) {
        int a = find(port.plus());
        int b = find(port.minus());
        parent[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }
}
