package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a failed pivot check costs: which rows are computed again, and when plans are made again. */
@NoHang
class RestartTest {
    private static final int RAIL = 149;

    private final Random random = new Random(1);

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void theETreeIsThatOfTheProductWithTheTranspose(LuOptions preset) {
        for (int round = 0; round < 20; round++) {
            SparseMatrix a = TestMatrices.shuffleRows(TestMatrices.circuit(5 + 3 * round, random), random);
            for (LuOptions options : Settings.orderings(preset.withMaxThreads(1), a.rows(), random)) {
                try (SparseLu lu = SparseLu.analyze(a, options)) {
                    assertArrayEquals(
                            bruteForceParents(a, lu.inspect()), lu.inspect().etreeParents());
                }
            }
        }
    }

    @Test
    void theEGraphFollowsThePivotsAndStaysWithinTheETree() {
        SparseMatrix a = TestMatrices.circuit(120, random);
        Exercise.run(a, LuOptions.paper().withMaxThreads(1), random, exercise -> {
            int[] parents = exercise.lu.inspect().etreeParents();
            for (int round = 0; round < 10; round++) {
                assertTrue(exercise.factorScrambled());
                SparseMatrix lower = exercise.factors().lower;
                int[] level = new int[a.rows()];
                for (int e = 0; e < lower.entries(); e++) {
                    assertTrue(Exercise.paths(parents, lower.column(e)).get(lower.row(e)));
                    if (lower.column(e) < lower.row(e)) {
                        level[lower.row(e)] = Math.max(level[lower.row(e)], level[lower.column(e)] + 1);
                    }
                }
                assertArrayEquals(level, exercise.lu.inspect().egraph().levelOfRow());
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void aFailureRecomputesItsETreePathAndKeepsEveryOtherRow(int threads) {
        // Six chains of 30 rows, whose ends the last row joins: a path is the rest of one chain, and that row.
        int last = 6 * 30;
        SparseMatrix.Builder chains = SparseMatrix.builder(last + 1);
        chains.add(last, last, 9);
        for (int row = 0; row < last; row++) {
            boolean ends = row % 30 == 29;
            chains.add(row, row, 4);
            chains.add(row, ends ? row : row + 1, -1);
            chains.add(ends ? last : row + 1, row, -1);
        }
        LuOptions options = LuOptions.fast().withOrdering(Ordering.NATURAL).withExactThreads(threads);
        Exercise.run(chains.build(), options, random, exercise -> {
            for (int row : new int[] {0, 28, 75, 178}) {
                IntStream path = IntStream.concat(IntStream.range(row, row / 30 * 30 + 30), IntStream.of(last));
                assertArrayEquals(path.toArray(), exercise.failAt(row).recomputedRows());
                exercise.pivotAfresh();
            }
        });
    }

    /** On one thread the paper's order is known: level by level, and rising within a level. */
    @Test
    void thePaperRestartsFromEveryUnfinishedRow() {
        SparseMatrix a = TestMatrices.mesh(12, random);
        LuOptions options = LuOptions.paper().withExactThreads(1).withAlpha(1e9);
        Exercise.run(a, options, random, exercise -> {
            int[] parents = bruteForceParents(a, exercise.lu.inspect());
            int[] level = exercise.lu.inspect().egraph().levelOfRow();
            for (int row : exercise.factors().rowsThatCanFail()) {
                int[] unfinished = IntStream.range(0, a.rows())
                        .filter(r -> level[r] > level[row] || level[r] == level[row] && r >= row)
                        .toArray();
                assertArrayEquals(
                        Exercise.paths(parents, unfinished).stream().toArray(),
                        exercise.failAt(row).recomputedRows());
                exercise.pivotAfresh();
            }
        });
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void aLateFailureRecomputesOnlyTheLastRows(LuOptions options) {
        SparseMatrix a = TestMatrices.mesh(20, random);
        int n = a.rows();
        Exercise.run(
                a,
                options,
                random,
                exercise -> assertArrayEquals(
                        new int[] {n - 2, n - 1}, exercise.failAt(n - 2).recomputedRows()));
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void theStructureChangesOnlyWithThePivots(LuOptions options) {
        Exercise.run(TestMatrices.mesh(16, random), options, random, exercise -> {
            SparseLu lu = exercise.lu;
            assertEquals(1, lu.statistics().structureChanges());
            exercise.factorNearBase();
            exercise.reuse();
            exercise.pivotAfresh();
            assertEquals(1, lu.statistics().structureChanges());

            exercise.failRandomRow();
            assertEquals(2, lu.statistics().structureChanges());
            exercise.reuse();
            assertEquals(2, lu.statistics().structureChanges());
            assertFalse(lu.statistics().repivoted());

            exercise.pivotAfresh();
            assertEquals(3, lu.statistics().structureChanges());
            assertEquals(0, lu.statistics().offDiagonalPivots());
            assertEquals(9, lu.statistics().factorizations());
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-6})
    void theThresholdBoundsEveryEntryOfU(double threshold) {
        SparseMatrix a = TestMatrices.mesh(14, random);
        try (SparseLu lu =
                SparseLu.analyze(a, LuOptions.fast().withRecovery(false).withPivotThreshold(threshold))) {
            double largest = 0;
            for (int round = 0; round < 10; round++) {
                SparseMatrix values = round == 0 ? a : TestMatrices.scramble(a, random);
                lu.factor(values.values());
                ExtractedFactors factors = new ExtractedFactors(lu, values);
                factors.assertProduct();
                factors.assertPivotRule(threshold);
                largest = Math.max(
                        largest, Arrays.stream(factors.upper.values()).max().orElseThrow());
            }
            assertTrue(largest > 0.05 / threshold, "Pivots within the threshold should be kept");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSparsePivotIsTheNearestLargeEntry(boolean sparse) {
        SparseMatrix a = TestMatrices.full(1e-9, 0.01, 0.5, 1, 1, 4, 0, 0, 1, 0, 4, 0, 1, 0, 0, 4);
        try (SparseLu lu = SparseLu.analyze(
                a, LuOptions.fast().withOrdering(Ordering.NATURAL).withSparsePivots(sparse))) {
            lu.factor(a.values());
            assertEquals(sparse ? 2 : 3, ExtractedFactors.assertRight(lu, a, random).columnOrder[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sparsePivotsUndoACostlyExchangeAtTheNextFailure(boolean sparse) {
        LuOptions options = LuOptions.fast().withOrdering(Ordering.NATURAL).withSparsePivots(sparse);
        SparseMatrix a = withRail();
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factor(a.values());
            lu.factor(lu.inspect().weakenPivot(a.values(), 0));
            lu.refactor(a.values());
            // The first failure finds that row 0 could go back, and the second takes it along.
            double[] values = lu.inspect().weakenPivot(a.values(), RAIL - 4);
            lu.factor(values);
            assertTrue(lu.statistics().flops() > 1_000_000);
            values = lu.inspect().weakenPivot(values, RAIL - 2);
            lu.factor(values);
            assertArrayEquals(new int[] {RAIL - 2}, lu.inspect().lastRepivot().failedRows());
            assertEquals(sparse, lu.statistics().flops() < 10_000);
            assertEquals(sparse ? 0 : RAIL, lu.inspect().columnOrder()[0]);
            ExtractedFactors.assertRight(lu, a.withValues(values), random);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aCostlyExchangeIsUndoneWithoutAFailureOnceItIsNeedless(int threads) {
        LuOptions options = LuOptions.fast().withOrdering(Ordering.NATURAL).withExactThreads(threads);
        Exercise.run(withRail(), options, random, exercise -> {
            long lean = exercise.lu.statistics().flops();
            exercise.failAt(0);
            double[] weak = exercise.values();
            for (int call = 0; call < 20; call++) {
                exercise.lu.factor(weak);
            }
            assertEquals(1, exercise.lu.statistics().repivots(), "The exchange is still needed");
            exercise.factorNearBase();
            assertEquals(0, exercise.lu.inspect().lastRepivot().failedRows().length);
            assertEquals(lean, exercise.lu.statistics().flops());

            exercise.lu.factorWithPivoting(weak);
            assertEquals(RAIL, exercise.lu.inspect().columnOrder()[0]);
            exercise.lu.factor(withRail().values());
            assertEquals(lean, exercise.lu.statistics().flops());
        });
    }

    @Test
    void attemptsThatShedNoFillBecomeRare() {
        SparseMatrix a = withRail();
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withOrdering(Ordering.NATURAL))) {
            lu.factor(a.values());
            double[] needsRail = lu.inspect().weakenPivot(a.values(), 0);
            lu.factor(needsRail);
            long costly = lu.statistics().flops();
            int undone = 0;
            for (int round = 0; round < 200; round++) {
                if (lu.inspect().columnOrder()[RAIL - 2] == RAIL - 2) {
                    lu.factor(lu.inspect().weakenPivot(needsRail, RAIL - 2));
                }
                lu.factor(needsRail);
                undone += lu.statistics().repivoted() ? 1 : 0;
                assertTrue(lu.statistics().flops() > costly / 2);
            }
            assertTrue(undone >= 2 && undone <= 20, undone + " attempts in 200 calls");
        }
    }

    /** Row 0 is dense, and every row holds the last column: as row 0's pivot, that column fills the whole matrix. */
    private static SparseMatrix withRail() {
        SparseMatrix.Builder builder = SparseMatrix.builder(RAIL + 1);
        for (int k = 0; k <= RAIL; k++) {
            builder.add(k, k, 4);
            builder.add(k, RAIL, 1);
            builder.add(0, k, 0.01);
        }
        return builder.build();
    }

    /** Forms B·Bᵀ within the diagonal blocks, and eliminates it as a graph. */
    private static int[] bruteForceParents(SparseMatrix a, Inspection view) {
        int n = a.rows();
        int[] rowPosition = ExtractedFactors.inverse(view.rowOrder());
        int[] columnPosition = ExtractedFactors.inverse(view.analysisColumnOrder());
        int[] blockStart = view.blockStart();
        int[] block = new int[n];
        for (int b = 0; b + 1 < blockStart.length; b++) {
            Arrays.fill(block, blockStart[b], blockStart[b + 1], b);
        }
        BitSet[] rows = new BitSet[n];
        Arrays.setAll(rows, i -> new BitSet());
        for (int e = 0; e < a.entries(); e++) {
            int i = rowPosition[a.row(e)];
            int j = columnPosition[a.column(e)];
            assertTrue(block[j] <= block[i], "The matrix is not block lower triangular");
            rows[i].set(j, block[i] == block[j]);
            rows[i].set(i);
        }
        BitSet[] later = new BitSet[n];
        Arrays.setAll(later, i -> new BitSet());
        int[] parents = new int[n];
        for (int i = 0; i < n; i++) {
            for (int k = i + 1; k < n; k++) {
                if (rows[i].intersects(rows[k])) {
                    later[i].set(k);
                }
            }
            parents[i] = later[i].nextSetBit(i + 1);
            for (int k = parents[i]; k >= 0; k = later[i].nextSetBit(k + 1)) {
                later[k].or(later[i]);
            }
        }
        return parents;
    }
}
