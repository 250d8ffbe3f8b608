package org.circuitlu.internal.ordering;

/**
 * An order of an undirected graph, with the tree and the fill that it implies. Nodes of the tree are positions.
 *
 * @param order the vertex at each position
 * @param parent a later position for each, or {@link #ROOT}, such that every neighbour that a vertex has when it goes is
 *     one of its ancestors. The {@link EliminationTree} is the lowest such tree; minimum degree leaves one nearly as low.
 * @param counts how many such neighbours there are: the column counts of the Cholesky factor
 */
record Elimination(int[] order, int[] parent, int[] counts) {
    static final int ROOT = -1;

    static Elimination of(Graph graph, int[] order) {
        EliminationTree tree = new EliminationTree(graph, order);
        return new Elimination(order, tree.parent, tree.columnCounts());
    }

    /** Returns the greatest count in each node's subtree. */
    int[] widths() {
        int[] maxima = counts.clone();
        for (int k = 0; k < parent.length; k++) {
            if (parent[k] != ROOT) {
                maxima[parent[k]] = Math.max(maxima[parent[k]], maxima[k]);
            }
        }
        return maxima;
    }

    /** Returns the number of nodes in each node's subtree. */
    static int[] subtreeSizes(int[] parent) {
        int[] size = new int[parent.length];
        for (int k = 0; k < parent.length; k++) {
            size[k]++;
            if (parent[k] != ROOT) {
                size[parent[k]] += size[k];
            }
        }
        return size;
    }

    /**
     * Returns the nodes in a postorder. Trees keep their order, and so do children, but that the child of the greatest
     * weight comes last.
     */
    static int[] postorder(int[] parent, int[] weight) {
        int n = parent.length;
        // By parent plus one, so that the roots are children too: the greatest weight << 32 | child.
        long[] heaviest = new long[n + 1];
        int[] below = new int[n + 1];
        for (int k = 0; k < n; k++) {
            int above = parent[k] + 1;
            long excess = ((long) weight[k] << 32 | k) - heaviest[above];
            heaviest[above] += excess & ~(excess >> 63);
            below[above] += below[k + 1] + 1;
        }
        heaviest[0] = n - 1;
        // From the roots down, each subtree takes the end of the range that its parent and its heaviest sibling left.
        int[] nodes = new int[n];
        int[] place = new int[n + 1];
        int[] rangeEnd = new int[n + 1];
        place[0] = n;
        rangeEnd[0] = n - below[n] - 1;
        for (int k = n - 1; k >= 0; k--) {
            int above = parent[k] + 1;
            int other = -Graph.differ(k, (int) heaviest[above]);
            int at = (rangeEnd[above] & other | place[above] & ~other) - 1;
            rangeEnd[above] -= (below[k + 1] + 1) & other;
            nodes[at] = k;
            place[k + 1] = at;
            rangeEnd[k + 1] = at - below[(int) heaviest[k + 1] + 1] - 1;
        }
        return nodes;
    }
}
