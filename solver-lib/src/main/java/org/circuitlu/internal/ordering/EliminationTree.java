package org.circuitlu.internal.ordering;

import java.util.Arrays;

/** The elimination tree of an undirected graph under an order, and the fill that it implies. Nodes are positions. */
final class EliminationTree {
    static final int ROOT = -1;

    /** The parent of each position, which is a later one, or {@link #ROOT}. */
    final int[] parent;
    /** The number of nodes in each position's subtree. */
    final int[] subtreeSize;

    private final Graph graph;
    private final int[] order;
    private final int[] position;

    /** Liu's algorithm with path compression. */
    EliminationTree(Graph graph, int[] order) {
        this.graph = graph;
        this.order = order;
        int n = order.length;
        position = Permutations.inverse(order);
        parent = new int[n];
        subtreeSize = new int[n];
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] shortcut = new int[n];
        for (int k = 0; k < n; k++) {
            parent[k] = ROOT;
            shortcut[k] = k;
            subtreeSize[k] = 1;
            for (int p = start[order[k]]; p < start[order[k] + 1]; p++) {
                int node = position[adjacent[p]];
                while (node < k) {
                    int above = shortcut[node];
                    shortcut[node] = k;
                    if (above == node) {
                        parent[node] = k;
                        subtreeSize[k] += subtreeSize[node];
                        break;
                    }
                    node = above;
                }
            }
        }
    }

    /**
     * Returns the nodes in a postorder. Trees keep their order, and so do children, but that the child of the greatest
     * weight comes last.
     */
    int[] postorder(int[] weight) {
        int n = parent.length;
        int[] lastChild = new int[n];
        Arrays.fill(lastChild, ROOT);
        for (int k = 0; k < n; k++) {
            int above = parent[k];
            if (above != ROOT && (lastChild[above] == ROOT || weight[k] >= weight[lastChild[above]])) {
                lastChild[above] = k;
            }
        }
        // From the roots down, each subtree takes the end of the range that its parent has left.
        int[] nodes = new int[n];
        int[] rangeEnd = new int[n];
        int forestEnd = n;
        for (int k = n - 1; k >= 0; k--) {
            int above = parent[k];
            if (above == ROOT) {
                rangeEnd[k] = forestEnd;
                forestEnd -= subtreeSize[k];
            } else if (lastChild[above] != k) {
                rangeEnd[k] = rangeEnd[above];
                rangeEnd[above] -= subtreeSize[k];
            }
            nodes[--rangeEnd[k]] = k;
            if (lastChild[k] != ROOT) {
                rangeEnd[lastChild[k]] = rangeEnd[k];
                rangeEnd[k] -= subtreeSize[lastChild[k]];
            }
        }
        return nodes;
    }

    /**
     * Returns the number of entries below the diagonal in each column of the Cholesky factor, in time near linear in
     * the graph (after Gilbert, Ng and Peyton).
     *
     * <p>Row i of the factor is the union of the tree paths from i's earlier neighbours up to i. Put +1 on each such
     * neighbour, -1 on the common ancestor of each two that follow one another in postorder, and -1 on i: the sum over
     * a subtree is then 1 if its root is in the row and 0 if not.
     */
    int[] columnCounts() {
        int n = parent.length;
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] count = new int[n];
        int[] previousNeighbour = new int[n];
        Arrays.fill(previousNeighbour, ROOT);
        int[] unfinishedAbove = Permutations.identity(n);
        for (int k : postorder(subtreeSize)) {
            for (int p = start[order[k]]; p < start[order[k] + 1]; p++) {
                int row = position[adjacent[p]];
                if (row > k) {
                    int previous = previousNeighbour[row];
                    count[k]++;
                    count[previous == ROOT ? row : find(unfinishedAbove, previous)]--;
                    previousNeighbour[row] = k;
                }
            }
            if (parent[k] != ROOT) {
                unfinishedAbove[k] = parent[k];
                count[parent[k]] += count[k];
            }
        }
        return count;
    }

    /** Returns the greatest value in each node's subtree. */
    int[] subtreeMaxima(int[] values) {
        int[] maxima = values.clone();
        for (int k = 0; k < parent.length; k++) {
            if (parent[k] != ROOT) {
                maxima[parent[k]] = Math.max(maxima[parent[k]], maxima[k]);
            }
        }
        return maxima;
    }

    /** Follows links to a node that links to itself, halving the path. */
    static int find(int[] link, int from) {
        int node = from;
        while (link[node] != node) {
            link[node] = link[link[node]];
            node = link[node];
        }
        return node;
    }
}
