package org.circuitlu.internal.ordering;

import java.util.Arrays;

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
        blockStart = Permutations.starts(form.blockOf(), form.blocks());
        columnAt = Permutations.sortedBy(initialOrder, form.blockOf(), form.blocks());
        int[] positions = new int[n];
        int[] keptBlock = new int[n];
        int[] vertexOfColumn = new int[n];
        int size = 0;
        int kept = 0;
        for (int block = 0; block < form.blocks(); block++) {
            if (blockStart[block + 1] - blockStart[block] > 1) {
                for (int k = blockStart[block]; k < blockStart[block + 1]; k++) {
                    vertexOfColumn[columnAt[k]] = size;
                    keptBlock[size] = kept;
                    positions[size++] = k;
                }
                kept++;
            }
        }
        positionOf = Arrays.copyOf(positions, size);
        blockOf = Arrays.copyOf(keptBlock, size);
        firstVertex = Permutations.starts(blockOf, kept);

        int[] start = new int[size + 1];
        int[] adjacent = new int[rowStart[n]];
        int[] blockOfColumn = form.blockOf();
        int end = 0;
        long outside = 0;
        int vertex = 0;
        for (int k = 0; k < n; k++) {
            int column = columnAt[k];
            for (int p = rowStart[matchedRow[column]]; p < rowStart[matchedRow[column] + 1]; p++) {
                if (blockOfColumn[columns[p]] != blockOfColumn[column]) {
                    outside++;
                } else if (columns[p] != column) {
                    adjacent[end++] = vertexOfColumn[columns[p]];
                }
            }
            if (vertex < size && positionOf[vertex] == k) {
                start[++vertex] = end;
            }
        }
        fixedEntries = n + outside;
        pattern = new Graph(size, start, adjacent);
        graph = pattern.undirected();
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
