package org.circuitlu.internal.matching;

/**
 * The diagonal blocks of a matched matrix: the strong components of the graph in which column c leads to the columns
 * of its matched row (Tarjan). A component is finished after all that it leads to, so the form is lower triangular.
 */
public final class BlockTriangularForm {
    /** The reach of a column whose block is finished, which lowers no other's. */
    private static final int FINISHED = Integer.MAX_VALUE;

    /** The block of each column. Until that is known, where the search goes on in the column's row. */
    public final int[] blockOf;

    private int blocks;

    /** For each column, the earliest place in {@link #open} that it is known to reach; 0 before its visit. */
    private final int[] reach;
    /** From place 1, the columns that are visited and in no block yet. */
    private final int[] open;
    /** The places in {@link #open} of the columns that the search will return to. */
    private final int[] path;

    private int openCount;
    private int depth;

    private BlockTriangularForm(int n, int searched) {
        blockOf = new int[n];
        reach = new int[searched];
        open = new int[searched + 1];
        path = new int[searched];
    }

    /** The whole matrix as one block. */
    public static BlockTriangularForm whole(int n) {
        BlockTriangularForm form = new BlockTriangularForm(n, 0);
        form.blocks = Math.min(n, 1);
        return form;
    }

    public static BlockTriangularForm of(int n, int[] rowStart, int[] columns, int[] matchedRow) {
        BlockTriangularForm form = new BlockTriangularForm(n, n);
        for (int root = 0; root < n; root++) {
            if (form.reach[root] == 0) {
                form.visit(root, rowStart[matchedRow[root]]);
                while (form.depth > 0) {
                    form.step(rowStart, columns, matchedRow);
                }
            }
        }
        return form;
    }

    /** Returns the number of blocks. */
    public int blocks() {
        return blocks;
    }

    private void visit(int column, int firstEntry) {
        open[++openCount] = column;
        reach[column] = openCount;
        path[depth++] = openCount;
        blockOf[column] = firstEntry;
    }

    /** Reads on in the deepest column's row, up to a column that is new or to the end. */
    private void step(int[] rowStart, int[] columns, int[] matchedRow) {
        int place = path[depth - 1];
        int v = open[place];
        int earliest = reach[v];
        for (int p = blockOf[v], end = rowStart[matchedRow[v] + 1]; p < end; p++) {
            int reached = reach[columns[p]];
            if (reached == 0) {
                reach[v] = earliest;
                blockOf[v] = p; // read again on return, when its reach is known
                visit(columns[p], rowStart[matchedRow[columns[p]]]);
                return;
            }
            earliest = Math.min(earliest, reached);
        }
        reach[v] = earliest;
        depth--;
        if (earliest == place) {
            for (; openCount >= place; openCount--) {
                blockOf[open[openCount]] = blocks;
                reach[open[openCount]] = FINISHED;
            }
            blocks++;
        }
    }
}
