package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * The diagonal blocks of a matched matrix: the strong components of the graph in which column c leads to the columns
 * of its matched row (Tarjan). A component is finished after all that it leads to, so the form is lower triangular.
 *
 * @param blockOf the block of each column
 * @param blocks the number of blocks
 */
record BlockTriangularForm(int[] blockOf, int blocks) {
    private static final int OPEN = -1;

    /** The whole matrix as one block. */
    static BlockTriangularForm whole(int n) {
        return new BlockTriangularForm(new int[n], Math.min(n, 1));
    }

    static BlockTriangularForm of(int n, int[] rowStart, int[] columns, int[] matchedRow) {
        int[] blockOf = new int[n];
        Arrays.fill(blockOf, OPEN);
        int[] visit = new int[n]; // one-based
        int[] earliest = new int[n]; // the earliest visit in reach that is still open
        int[] cursor = new int[n];
        int[] path = new int[n];
        int[] open = new int[n];
        int openCount = 0;
        int visits = 0;
        int blocks = 0;
        for (int root = 0; root < n; root++) {
            int depth = visit[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int v = path[depth];
                if (visit[v] == 0) {
                    visit[v] = ++visits;
                    earliest[v] = visits;
                    cursor[v] = rowStart[matchedRow[v]];
                    open[openCount++] = v;
                }
                int p = cursor[v];
                int end = rowStart[matchedRow[v] + 1];
                for (; p < end && visit[columns[p]] != 0; p++) {
                    if (blockOf[columns[p]] == OPEN) {
                        earliest[v] = Math.min(earliest[v], earliest[columns[p]]);
                    }
                }
                if (p < end) {
                    cursor[v] = p; // read again on return, when its reach is known
                    path[++depth] = columns[p];
                    continue;
                }
                depth--;
                if (earliest[v] == visit[v]) {
                    while (blockOf[v] == OPEN) {
                        blockOf[open[--openCount]] = blocks;
                    }
                    blocks++;
                }
            }
        }
        return new BlockTriangularForm(blockOf, blocks);
    }
}
