package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.Consumer;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.matrix.SparseMatrix;

/** One solver taken through factorizations of every kind, with the whole contract checked after each. */
final class Exercise {
    /** Exchanges that add more flops than this may restart too, to be undone. */
    private static final long BLOAT_FLOPS = 500_000;

    final SparseLu lu;

    private final SparseMatrix base;
    private final LuOptions options;
    private final Random random;
    private final int[] parents;
    private SparseMatrix current;
    private ExtractedFactors factors;
    private int forcedFailures;

    private Exercise(SparseLu lu, SparseMatrix base, LuOptions options, Random random) {
        this.lu = lu;
        this.base = base;
        this.options = options;
        this.random = random;
        parents = lu.inspect().etreeParents();
        pivotAfresh();
    }

    /** Analyzes and factors a matrix, then runs the steps. Returns the number of pivot failures that they forced. */
    static int run(SparseMatrix a, LuOptions options, Random random, Consumer<Exercise> steps) {
        // A recovery would replace the very pivots whose fate is checked here.
        try (SparseLu lu = SparseLu.analyze(a, options.withRecovery(false))) {
            Exercise exercise = new Exercise(lu, a, options, random);
            steps.accept(exercise);
            return exercise.forcedFailures;
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(a + ", " + Settings.describe(options) + ": " + failure, failure);
        }
    }

    /** The rows on the way from some rows to the root of the ETree. */
    static BitSet paths(int[] parents, int... rows) {
        BitSet marked = new BitSet();
        for (int row : rows) {
            for (int r = row; r >= 0 && !marked.get(r); r = parents[r]) {
                marked.set(r);
            }
        }
        return marked;
    }

    ExtractedFactors factors() {
        return factors;
    }

    /** The values factored last. */
    double[] values() {
        return current.values();
    }

    void pivotAfresh() {
        lu.factorWithPivoting(base.values());
        check(base);
    }

    /** Factors values near the first ones, with whichever pivots the solver has by now. */
    void factorNearBase() {
        factor(TestMatrices.drift(base, random));
    }

    /** Factors wholly new values, and returns whether a pivot failed. */
    boolean factorScrambled() {
        factor(TestMatrices.scramble(base, random));
        boolean failed = lu.inspect().lastRepivot().failedRows().length > 0;
        forcedFailures += failed ? 1 : 0;
        return failed;
    }

    /** The pivots that were just chosen pass their check, and serve unchecked for values nearby. */
    void reuse() {
        SparseMatrix same = current;
        SparseMatrix near = TestMatrices.drift(same, random);
        long structure = lu.statistics().structureChanges();
        lu.refactor(near.values());
        ExtractedFactors unchecked = new ExtractedFactors(lu, near);
        unchecked.assertProduct();
        unchecked.assertSolves(random);
        factor(same);
        assertFalse(lu.statistics().repivoted());
        assertEquals(structure, lu.statistics().structureChanges());
    }

    /** Forces a failure at every row that can fail, each time from the first pivots. */
    void failEveryRow() {
        for (int row : factors.rowsThatCanFail()) {
            failAt(row);
            factor(current);
            pivotAfresh();
        }
    }

    /** Forces a failure at a random row, if any can fail. */
    void failRandomRow() {
        int[] rows = factors.rowsThatCanFail();
        if (rows.length > 0) {
            failAt(rows[random.nextInt(rows.length)]);
        }
    }

    /** Makes one pivot nearly cancel. That row alone must fail, and take another column. */
    Repivot failAt(int row) {
        int pivotBefore = factors.columnOrder[row];
        LuStatistics before = lu.statistics();
        boolean mayUndo = options.sparsePivots() && before.offDiagonalPivots() > 0;
        factor(TestMatrices.with(current, lu.inspect().weakenPivot(current.values(), row)));
        Repivot repivot = lu.inspect().lastRepivot();
        assertArrayEquals(new int[] {row}, repivot.failedRows());
        // An earlier restart row that goes back to its diagonal changes this row, whose pivot may then pass.
        boolean rowChanged = mayUndo && repivot.movedColumns()[0] < row;
        assertTrue(rowChanged || factors.columnOrder[row] != pivotBefore, "The failed pivot was kept");
        if (options.subtreeTasks() && !(mayUndo && before.flops() > BLOAT_FLOPS)) {
            assertArrayEquals(paths(parents, row).stream().toArray(), repivot.recomputedRows());
        }
        forcedFailures++;
        return repivot;
    }

    void assertRefines() {
        Residuals.assertRefines(lu, current, random);
    }

    private void factor(SparseMatrix a) {
        int[] before = factors.columnOrder;
        long repivots = lu.statistics().repivots();
        long flopsBefore = lu.statistics().flops();
        lu.factor(a.values());
        check(a);
        Repivot repivot = lu.inspect().lastRepivot();
        BitSet recomputed = paths(parents, repivot.recomputedRows());
        assertArrayEquals(recomputed.stream().toArray(), repivot.recomputedRows(), "Restart rows are whole paths");
        assertTrue(Arrays.stream(repivot.failedRows()).allMatch(recomputed::get), "A failed row was kept");
        BitSet moved = new BitSet();
        for (int k = 0; k < before.length; k++) {
            moved.set(k, before[k] != factors.columnOrder[k]);
        }
        assertArrayEquals(moved.stream().toArray(), repivot.movedColumns());
        assertTrue(moved.stream().allMatch(recomputed::get), "A kept row has another pivot");
        LuStatistics statistics = lu.statistics();
        assertTrue(repivot.failedRows().length > 0 || recomputed.isEmpty() || flopsBefore > BLOAT_FLOPS);
        assertEquals(!recomputed.isEmpty(), statistics.repivoted());
        assertEquals(repivots + (statistics.repivoted() ? 1 : 0), statistics.repivots());
        assertEquals(recomputed.cardinality(), statistics.rowsRecomputed());
        assertEquals(a.rows() - recomputed.cardinality(), statistics.rowsKept());
    }

    private void check(SparseMatrix a) {
        current = a;
        factors = ExtractedFactors.assertRight(lu, a, random);
        if (options.exactThreads()) {
            assertEquals(options.threads(), lu.statistics().threadsUsed());
        }
    }
}
