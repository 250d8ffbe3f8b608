package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Elimination.ROOT;

import java.util.Arrays;

/** The elimination tree of an undirected graph under an order, and the fill that it implies. Nodes are positions. */
final class EliminationTree {
    /** The parent of each position, which is a later one, or {@link Elimination#ROOT}. */
    final int[] parent;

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
        int[] shortcut = new int[n];
        int[] earlier = new int[n];
        for (int k = 0; k < n; k++) {
            parent[k] = ROOT;
            shortcut[k] = k;
            adoptAll(k, earlier, neighbours(k, 1, earlier), shortcut);
        }
    }

    /** Lists the positions of k's earlier neighbours if {@code sign} is 1, of its later ones if -1; returns how many. */
    private int neighbours(int k, int sign, int[] list) {
        int[] adjacent = graph.adjacent();
        int count = 0;
        for (int p = graph.start()[order[k]], end = graph.start()[order[k] + 1]; p < end; p++) {
            int node = position[adjacent[p]];
            if (sign * (node - k) < 0) {
                list[count++] = node;
            }
        }
        return count;
    }

    private void adoptAll(int k, int[] nodes, int count, int[] shortcut) {
        for (int q = 0; q < count; q++) {
            int node = nodes[q];
            while (node < k) {
                int above = shortcut[node];
                shortcut[node] = k;
                if (above == node) {
                    parent[node] = k;
                    break;
                }
                node = above;
            }
        }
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
        int[] count = new int[n];
        int[] previousNeighbour = new int[n];
        Arrays.fill(previousNeighbour, ROOT);
        int[] unfinishedAbove = Permutations.identity(n);
        int[] later = new int[n];
        for (int k : Elimination.postorder(parent, count)) {
            int rows = neighbours(k, -1, later);
            count[k] += rows;
            for (int q = 0; q < rows; q++) {
                int previous = previousNeighbour[later[q]];
                count[previous == ROOT ? later[q] : find(unfinishedAbove, previous)]--;
                previousNeighbour[later[q]] = k;
            }
            if (parent[k] != ROOT) {
                unfinishedAbove[k] = parent[k];
                count[parent[k]] += count[k];
            }
        }
        return count;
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
