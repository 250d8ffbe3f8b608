package org.circuitlu.schedule;

import java.util.Arrays;

/**
 * The ETree: the elimination tree of A·Aᵀ, found by Liu's algorithm without forming the product. Rows that share a
 * column lie on one path to the root, so under any exchange of columns a row depends only on rows below it, and rows
 * in different subtrees never touch the same column.
 */
public final class ETree {
    private final int[] parent;
    private final int[] childStart;
    private final int[] children;

    /** Builds the tree of a square pattern. The diagonal counts as stored, since an exchange moves it too. */
    public ETree(int n, int[] rowStart, int[] columns) {
        parent = new int[n];
        int[] shortcut = new int[n];
        int[] lastRowOfColumn = new int[n];
        Arrays.fill(lastRowOfColumn, -1);
        for (int row = 0; row < n; row++) {
            parent[row] = -1;
            shortcut[row] = row;
            for (int e = rowStart[row]; e <= rowStart[row + 1]; e++) {
                int column = e < rowStart[row + 1] ? columns[e] : row;
                adoptRootOf(lastRowOfColumn[column], row, shortcut);
                lastRowOfColumn[column] = row;
            }
        }
        childStart = new int[n + 1];
        for (int p : parent) {
            if (p >= 0) {
                childStart[p + 1]++;
            }
        }
        for (int row = 0; row < n; row++) {
            childStart[row + 1] += childStart[row];
        }
        children = new int[childStart[n]];
        int[] next = childStart.clone();
        for (int row = 0; row < n; row++) {
            if (parent[row] >= 0) {
                children[next[parent[row]]++] = row;
            }
        }
    }

    /** Each row's parent, or -1. Not a copy. */
    public int[] parents() {
        return parent;
    }

    /** Where each row's children start in {@link #children()}. Not a copy. */
    public int[] childStart() {
        return childStart;
    }

    /** The children of all rows, rising within each. Not a copy. */
    public int[] children() {
        return children;
    }

    /** Marks a row and every row on its way to the root: those that a new pivot in it may change. */
    public void markPath(int row, boolean[] marked) {
        for (int r = row; r >= 0 && !marked[r]; r = parent[r]) {
            marked[r] = true;
        }
    }

    private void adoptRootOf(int start, int row, int[] shortcut) {
        int node = start;
        while (node >= 0 && node != row) {
            int above = shortcut[node];
            shortcut[node] = row;
            if (above == node) {
                parent[node] = row;
                return;
            }
            node = above;
        }
    }
}
