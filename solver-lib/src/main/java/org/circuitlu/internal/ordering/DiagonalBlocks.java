package org.circuitlu.internal.ordering;

import java.util.Arrays;
import org.circuitlu.internal.matching.BlockTriangularForm;

/**
 * What is left to order: the diagonal blocks of more than one row, side by side in one graph, so that a method is set
 * up once however many blocks there are. Vertices are numbered block by block, and an order of them keeps each block
 * in its range.
 */
final class DiagonalBlocks {
    /** The off-diagonal entries inside the blocks, by rows. */
    final Graph pattern;
    /** The pattern of A + Aᵀ. */
    final Graph graph;
    /** The block of each vertex, counting only the blocks that are kept. */
    final int[] blockOf;
    /** The first vertex of each kept block, then the number of vertices. */
    final int[] firstVertex;
    /** The first position in the matrix of every block, single rows included, then n. */
    final int[] blockStart;
    /** The factor entries that no order changes: the diagonal and the off-diagonal blocks. */
    final long fixedEntries;

    /** The caller's column at each position, before the blocks are ordered. */
    private final int[] columnAt;
    /** The position in {@link #columnAt} of each vertex. */
    private final int[] positionOf;

    DiagonalBlocks(int[] rowStart, int[] columns, int[] matchedRow, BlockTriangularForm form, int[] initialOrder) {
        int n = matchedRow.length;
        boolean whole = form.blocks() <= 1;
        blockStart = whole && n > 0 ? new int[] {0, n} : Permutations.starts(form.blockOf, form.blocks());
        columnAt = whole ? initialOrder : Permutations.sortedBy(initialOrder, form.blockOf, blockStart.clone());
        firstVertex = keptStarts(blockStart);
        int size = firstVertex[blocks()];
        positionOf = new int[size];
        blockOf = new int[size];
        int[] vertexOfColumn = numberVertices(n);
        int[] start = new int[size + 1];
        int[] adjacent = new int[rowStart[n] - (n - size)];
        for (int v = 0; v < size; v++) {
            int row = matchedRow[columnAt[positionOf[v]]];
            start[v + 1] = copyRow(v, columns, rowStart[row], rowStart[row + 1], vertexOfColumn, adjacent, start[v]);
        }
        // Only a matrix that is left whole can lack a diagonal entry.
        fixedEntries = whole ? n : rowStart[n] - start[size];
        pattern = new Graph(size, start, adjacent);
        graph = MissingArcs.addedTo(Permutations.rises(initialOrder) ? pattern : pattern.reversed(size));
    }

    private static int[] keptStarts(int[] blockStart) {
        int[] first = new int[blockStart.length];
        int kept = 0;
        for (int block = 1; block < blockStart.length; block++) {
            int rows = blockStart[block] - blockStart[block - 1];
            if (rows > 1) {
                first[kept + 1] = first[kept] + rows;
                kept++;
            }
        }
        return Arrays.copyOf(first, kept + 1);
    }

    /** Returns each column's vertex plus one, or 0 if it is a block by itself. */
    private int[] numberVertices(int n) {
        int[] vertexOfColumn = new int[n];
        int v = 0;
        for (int block = 1, kept = 0; block < blockStart.length; block++) {
            if (blockStart[block] - blockStart[block - 1] > 1) {
                for (int k = blockStart[block - 1]; k < blockStart[block]; k++) {
                    blockOf[v] = kept;
                    positionOf[v] = k;
                    vertexOfColumn[columnAt[k]] = ++v;
                }
                kept++;
            }
        }
        return vertexOfColumn;
    }

    /** Appends the arcs of vertex v. Entries outside its block lie in earlier ones, and so have lower numbers. */
    private int copyRow(int v, int[] columns, int from, int to, int[] vertexOfColumn, int[] adjacent, int start) {
        int first = firstVertex[blockOf[v]];
        int end = start;
        for (int p = from; p < to; p++) {
            int u = vertexOfColumn[columns[p]] - 1;
            if (u >= first && u != v) {
                adjacent[end++] = u;
            }
        }
        return end;
    }

    int size() {
        return graph.size();
    }

    int blocks() {
        return firstVertex.length - 1;
    }

    int blockSize(int block) {
        return firstVertex[block + 1] - firstVertex[block];
    }

    boolean isSymmetric() {
        return graph.arcs() == pattern.arcs();
    }

    /** Gathers each block's vertices into its range, in the order given. */
    int[] byBlock(int[] order) {
        return blocks() == 1 ? order : Permutations.sortedBy(order, blockOf, blocks());
    }

    /** Returns the position in the matrix of the k-th vertex of an order. */
    int matrixPosition(int k) {
        return positionOf[k];
    }

    /** Returns the caller's column at each position of the matrix, under an order of the vertices. */
    int[] columnOrder(int[] order) {
        int[] columnOrder = columnAt.clone();
        for (int k = 0; k < order.length; k++) {
            columnOrder[positionOf[k]] = columnAt[positionOf[order[k]]];
        }
        return columnOrder;
    }
}
