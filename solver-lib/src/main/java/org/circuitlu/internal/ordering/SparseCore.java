package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * The blocks without their dense rows. A supply rail touches most of a circuit: it would make minimum degree quadratic
 * and lie in every separator, and any good order puts it last anyway.
 */
final class SparseCore {
    /** A row is dense from this many times the root of its block's size, the usual rule for minimum degree. */
    private static final double DENSE_FACTOR = 10;

    final Graph graph;

    private final DiagonalBlocks blocks;
    /** The blocks' vertices: those of the core in its own numbering, then the dense ones by rising degree. */
    private final int[] vertices;

    SparseCore(DiagonalBlocks blocks) {
        this.blocks = blocks;
        int n = blocks.size();
        int[] denseDegree = new int[n];
        int sparse = n;
        for (int block = 0; block < blocks.blocks(); block++) {
            double limit = DENSE_FACTOR * Math.sqrt(blocks.blockSize(block));
            for (int v = blocks.firstVertex[block]; v < blocks.firstVertex[block + 1]; v++) {
                if (blocks.graph.degree(v) > limit) {
                    denseDegree[v] = blocks.graph.degree(v);
                    sparse--;
                }
            }
        }
        int[] all = Permutations.identity(n);
        vertices = sparse == n ? all : Permutations.sortedBy(all, denseDegree, n);
        graph = sparse == n ? blocks.graph : blocks.graph.induced(Arrays.copyOf(vertices, sparse));
    }

    int denseRows() {
        return vertices.length - graph.size();
    }

    /** Returns the blocks' vertex for a vertex of the core. */
    int vertex(int coreVertex) {
        return vertices[coreVertex];
    }

    /** Turns an order of the core into one of the blocks, each with its dense rows last. */
    int[] complete(int[] coreOrder) {
        int[] order = vertices.clone();
        for (int k = 0; k < coreOrder.length; k++) {
            order[k] = vertices[coreOrder[k]];
        }
        return blocks.byBlock(order);
    }
}
