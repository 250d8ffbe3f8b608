package org.circuitlu.internal.ordering;

import java.util.Objects;
import org.circuitlu.internal.matching.BlockTriangularForm;
import org.circuitlu.internal.matching.Matching;
import org.jspecify.annotations.Nullable;

/** Pre-processing from end to end: matching and scaling, block triangular form, then an order for the blocks. */
public final class Preprocessor {
    private Preprocessor() {}

    /**
     * What to do.
     *
     * @param method how to order
     * @param givenOrder for {@link Method#GIVEN}, the caller's column at each position, which brings its matched row
     * @param matching whether to match and scale by value; if not, rows move only as far as the blocks need
     * @param blocks whether to find the block triangular form
     * @param byFill whether the contest compares factor entries instead of flops
     * @param refines whether contraction and annealing, which are not in the paper, are used
     * @param expectedFactorizations how many factorizations must repay the contest, or 0 if that is not known
     * @param jobs the threads to use, which never change the result
     * @param checkpoint called often, from any of the threads; throws to cancel
     */
    public record Request(
            Method method,
            int @Nullable [] givenOrder,
            boolean matching,
            boolean blocks,
            boolean byFill,
            boolean refines,
            int expectedFactorizations,
            Jobs jobs,
            Runnable checkpoint) {

        /** A request with no hint of the factorizations to come. */
        public Request(
                Method method,
                int @Nullable [] givenOrder,
                boolean matching,
                boolean blocks,
                boolean byFill,
                boolean refines,
                Jobs jobs,
                Runnable checkpoint) {
            this(method, givenOrder, matching, blocks, byFill, refines, 0, jobs, checkpoint);
        }

        private boolean ordersAsGiven() {
            return method == Method.NATURAL || method == Method.GIVEN;
        }

        private boolean findsBlocks() {
            return blocks && !ordersAsGiven();
        }
    }

    /**
     * Pre-processes a square matrix stored by rows, with sorted columns and no repeats. The arrays are only read.
     *
     * @param magnitudes the finite absolute value of each entry, or null for a pattern
     * @throws org.circuitlu.matrix.SingularMatrixException if the matrix is structurally singular
     */
    public static Preordering run(
            int n, int[] rowStart, int[] columns, double @Nullable [] magnitudes, Request settings) {
        long began = System.nanoTime();
        Matching matching = match(n, rowStart, columns, magnitudes, settings);
        int[] matchedRow = matching.matchedRow();
        long matched = System.nanoTime();

        settings.checkpoint().run();
        BlockTriangularForm form = settings.findsBlocks()
                ? BlockTriangularForm.of(n, rowStart, columns, matchedRow)
                : BlockTriangularForm.whole(n);
        int[] initialOrder = settings.method() == Method.GIVEN
                ? Objects.requireNonNull(settings.givenOrder(), "givenOrder")
                : Permutations.identity(n);
        DiagonalBlocks blocks = new DiagonalBlocks(rowStart, columns, matchedRow, form, initialOrder);
        settings.checkpoint().run();
        Effort effort = new Effort(settings);
        Outcome outcome = settings.ordersAsGiven()
                ? Outcome.unchanged(blocks, settings.method(), settings.checkpoint())
                : Contest.run(blocks, settings, effort);

        int[] columnOrder = blocks.columnOrder(outcome.order());
        return new Preordering(
                Permutations.gather(matchedRow, columnOrder),
                columnOrder,
                matchedRow,
                matching.rowScale(),
                matching.columnScale(),
                blocks.blockStart,
                (int) (blocks.fixedEntries - n),
                outcome.winner().name(),
                effort,
                outcome.candidates(),
                outcome.separators(),
                outcome.denseRows(),
                outcome.winner().factorEntries(),
                outcome.winner().flops(),
                matched - began,
                System.nanoTime() - matched);
    }

    private static Matching match(
            int n, int[] rowStart, int[] columns, double @Nullable [] magnitudes, Request settings) {
        if (settings.matching() && magnitudes != null) {
            return Matching.ofValues(n, rowStart, columns, magnitudes, settings.checkpoint());
        }
        return settings.matching() || settings.findsBlocks()
                ? Matching.ofPattern(n, rowStart, columns, settings.checkpoint())
                : Matching.identity(n, rowStart, columns, settings.checkpoint());
    }
}
