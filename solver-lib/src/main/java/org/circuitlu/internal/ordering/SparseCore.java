package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * The graph that every method orders: the blocks after {@link Contraction}, without their dense rows. A supply rail
 * touches most of a circuit: it would make minimum degree quadratic and lie in every separator, and any good order puts
 * it last anyway.
 */
final class SparseCore {
    /** A row is dense from this many times the root of its block's size, the usual rule for minimum degree. */
    private static final long DENSE_FACTOR = 10;

    private SparseCore() {}

    /** Returns the core, with the dense rows placed last by rising degree. */
    static Reduction of(DiagonalBlocks blocks, boolean contracts) {
        Reduction contracted = contracts ? Contraction.of(blocks.pattern) : Reduction.none(blocks.graph);
        Graph graph = contracted.graph();
        int n = graph.size();
        int[] denseDegree = new int[n];
        int sparse = n;
        for (int v = 0; v < n; v++) {
            long degree = graph.degree(v);
            if (degree > DENSE_FACTOR
                    && degree * degree
                            > DENSE_FACTOR
                                    * DENSE_FACTOR
                                    * blocks.blockSize(blocks.blockOf[contracted.kept()[v]])) {
                denseDegree[v] = graph.degree(v);
                sparse--;
            }
        }
        if (sparse == n) {
            return contracted;
        }
        int[] sorted = Permutations.sortedBy(Permutations.identity(n), denseDegree, n);
        int[] core = Arrays.copyOf(sorted, sparse);
        return new Reduction(
                contracted.first(),
                Permutations.gather(contracted.kept(), core),
                Permutations.gather(contracted.kept(), Arrays.copyOfRange(sorted, sparse, n)),
                graph.induced(core));
    }
}
