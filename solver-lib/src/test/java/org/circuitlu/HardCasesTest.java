package org.circuitlu;

import static org.circuitlu.Messages.assertBadArgument;
import static org.circuitlu.Messages.assertNoFactors;
import static org.circuitlu.Messages.assertRefused;
import static org.circuitlu.TestMatrices.full;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small inputs on which sparse solvers are known to go wrong. */
@NoHang
class HardCasesTest {
    private static final String ON_THREADS = "org.circuitlu.Settings#presetsOnThreads";
    private static final String PRESETS = "org.circuitlu.Settings#presets";

    private final Random random = new Random(1);

    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void aPivotThatTurnsTinyIsReplacedByFactorButNotByRefactor(LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(full(1, 1, 1, 2), options.withOrdering(Ordering.NATURAL))) {
            double[] b = {2, 5};
            double[] x = new double[2];
            lu.factor(new double[] {1, 1, 1, 2});
            lu.refactor(new double[] {1e-16, 1, 1, 2});
            lu.solve(b, x);
            assertTrue(lu.backwardError(b, x) > 0.01, "This case should defeat unchecked pivots");
            assertTrue(lu.pivotGrowth() > 1e15);
            assertFalse(lu.statistics().warnings().isEmpty());

            lu.factor(new double[] {1e-16, 1, 1, 2});
            lu.solve(b, x);
            assertArrayEquals(new double[] {1, 2}, x, 1e-15);
            assertEquals(1, lu.statistics().repivots());
            assertEquals(List.of(), lu.statistics().warnings());
        }
    }

    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void storedZerosMayBecomeTheLargestEntries(LuOptions options) {
        SparseMatrix mesh = TestMatrices.mesh(7, random);
        double[] first = mesh.values();
        double[] later = mesh.values();
        Arrays.setAll(first, e -> mesh.row(e) == mesh.column(e) ? first[e] : 0);
        Arrays.setAll(later, e -> mesh.row(e) == mesh.column(e) ? later[e] : 1e6 * later[e]);
        try (SparseLu lu = SparseLu.analyze(mesh.withValues(first), options)) {
            lu.factor(first);
            lu.factor(later);
            assertTrue(lu.statistics().repivoted());
            ExtractedFactors.assertRight(lu, mesh.withValues(later), random);
            Residuals.assertRefines(lu, mesh.withValues(later), random);
        }
    }

    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void numericallySingularValuesAreRefusedAndGoodOnesThenWork(LuOptions options) {
        SparseMatrix good = full(2, 1, 1, 3);
        for (SparseMatrix singular : List.of(full(1, 1, 1, 1), full(1, 0, 1, 0), full(0, 0, 0, 0))) {
            try (SparseLu lu = SparseLu.analyze(singular, options)) {
                // Twice each: first with no pivots to reuse, then with those of the good values.
                for (Consumer<double[]> method : factorizations(lu)) {
                    for (int round = 0; round < 2; round++) {
                        SingularMatrixException refusal = assertRefused(
                                SingularMatrixException.class, () -> method.accept(singular.values()), "numerically");
                        assertFalse(refusal.isStructural());
                        Messages.assertMentions(refusal.getMessage(), "row " + (refusal.row() + 1));
                        assertNoFactors(lu, 2);
                        lu.factor(good.values());
                        ExtractedFactors.assertRight(lu, good, random);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void aRowOfZerosIsNamedInTheCallersNumbering(LuOptions options) {
        SparseMatrix real = TestMatrices.shuffleRows(TestMatrices.mesh(16, random), random);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            try (SparseLu lu = SparseLu.analyze(a, options)) {
                lu.factor(a.values());
                for (Consumer<double[]> method : factorizations(lu)) {
                    int row = random.nextInt(a.rows());
                    double[] values = a.values();
                    Arrays.setAll(values, k -> a.row(k / TestMatrices.width(a)) == row ? 0 : values[k]);
                    assertEquals(
                            row,
                            assertRefused(SingularMatrixException.class, () -> method.accept(values))
                                    .row());
                    assertFalse(lu.inspect().lower().hasValues());
                    lu.factor(a.values());
                    ExtractedFactors.assertRight(lu, a, random);
                }
            }
        }
    }

    /** The row that fails has been updated by others by then, and must leave nothing behind in a workspace. */
    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void aFailureHalfwayThroughARowLeavesNoTrace(LuOptions options) {
        SparseMatrix a = TestMatrices.mesh(9, random);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            for (Consumer<double[]> method : factorizations(lu)) {
                lu.factor(a.values());
                int column = random.nextInt(a.rows());
                double[] values = a.values();
                Arrays.setAll(values, e -> a.column(e) == column ? 0 : values[e]);
                assertEquals(
                        column,
                        assertRefused(SingularMatrixException.class, () -> method.accept(values))
                                .column());
                lu.factor(a.values());
                ExtractedFactors.assertRight(lu, a, random);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void aSingularPatternNamesItsRowAndColumn(LuOptions preset) {
        SparseMatrix a =
                SparseMatrix.fromRows(3, new int[] {0, 2, 4, 4}, new int[] {0, 1, 0, 1}, new double[] {1, 2, 1, 2});
        assertEquals(2, SparseLu.structuralRank(a));
        for (LuOptions options : Settings.orderings(preset, 3, random)) {
            SingularMatrixException refusal = assertRefused(
                    SingularMatrixException.class,
                    () -> SparseLu.analyze(a, options),
                    "structurally",
                    "row 3",
                    "column 3");
            assertTrue(refusal.isStructural());
            assertEquals(List.of(2, 2), List.of(refusal.row(), refusal.column()));
        }
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void aMatrixSingularUpToRoundingIsNeverAQuietSuccess(LuOptions preset) {
        for (SparseMatrix a :
                List.of(full(0.1, 0.2, 0.3, 0.6), full(0.1, 0.3, 0.7, 2.1), full(.1, .2, .3, .4, .5, .6, .7, .8, .9))) {
            for (LuOptions options : Settings.orderings(preset, a.rows(), random)) {
                assertNotQuiet(a, options);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void aNetworkWithNoGroundIsNeverAQuietSuccess(LuOptions preset) {
        for (int side : new int[] {2, 3, 3, 4, 5, 5, 10, 10, 30, 60}) {
            SparseMatrix.Builder network = SparseMatrix.builder(side * side);
            SparseMatrix links = TestMatrices.mesh(side, random);
            for (int e = 0; e < links.entries(); e++) {
                if (links.row(e) != links.column(e)) {
                    network.add(links.row(e), links.column(e), links.value(e));
                    network.add(links.row(e), links.row(e), -links.value(e));
                }
            }
            assertNotQuiet(network.build(), preset.withOrdering(Ordering.AMD));
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void valuesThatAreNotFiniteAreRefusedWithTheirPosition(LuOptions options) {
        SparseMatrix real = full(4, 1, 0, 1, 4, 1, 0, 1, 4);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
                double[] values = a.values();
                int at = 6 * TestMatrices.width(a) - 1;
                values[at] = bad;
                String[] position = {"values[" + at + "]", "row 2", "column 3"};
                assertBadArgument(() -> SparseLu.analyze(TestMatrices.with(a, values), options), position);
                try (SparseLu lu = SparseLu.analyze(a, options)) {
                    for (Consumer<double[]> method : factorizations(lu)) {
                        lu.factor(a.values());
                        assertBadArgument(() -> method.accept(values), position);
                        assertNoFactors(lu, 3 * TestMatrices.width(a));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void overflowDuringEliminationIsNotASuccess(LuOptions preset) {
        LuOptions options = preset.withRecovery(false);
        try (SparseLu lu = SparseLu.analyze(full(2, 1, 1, 2), options.withOrdering(Ordering.NATURAL))) {
            for (Consumer<double[]> method : factorizations(lu)) {
                lu.factor(new double[] {2, 1, 1, 2});
                assertRefused(
                        SingularMatrixException.class,
                        () -> method.accept(new double[] {1, 100, 1e307, 1}),
                        "overflow");
            }
        }
    }

    @Test
    void aWrongLengthNamesTheArgumentAndBothSizes() {
        SparseMatrix a = TestMatrices.paperExample();
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
            assertNoFactors(lu, 10);
            for (Consumer<double[]> method : factorizations(lu)) {
                assertBadArgument(() -> method.accept(new double[21]), "values ", "21", "22");
            }
            lu.factor(a.values());
            assertBadArgument(() -> lu.solve(new double[9], new double[10]), "b ", "9", "10");
            assertBadArgument(() -> lu.solveRefined(new double[10], new double[11]), "x ", "11", "10");
            assertBadArgument(() -> lu.solveTransposed(new double[10], new double[30], 3), "b ", "10", "30");
            assertBadArgument(() -> lu.solve(new double[0], new double[0], -1), "count", "-1");
            Residuals.assertRefines(lu, a, random);
        }
        assertBadArgument(
                () -> SparseLu.analyze(a, LuOptions.defaults().withPermutation(new int[] {1, 0})),
                "permutation",
                "2",
                "10");
        SparseMatrix wide = SparseMatrix.fromTriplets(2, 3, new int[] {0}, new int[] {2}, new double[] {1});
        assertBadArgument(() -> SparseLu.analyze(wide, LuOptions.defaults()), "2 rows", "3 columns");
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void tinyMatricesOnManyThreads(LuOptions preset) {
        for (int threads : new int[] {1, 2, 3, 4, 5, 7, 9, 10, 11, 16, 32}) {
            for (int n = 0; n <= 10; n++) {
                SparseMatrix a = TestMatrices.circuit(n, random);
                Exercise.run(a, preset.withExactThreads(threads).withDenseEntries(0), random, Exercise::failRandomRow);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(PRESETS)
    void theEmptyMatrixHasEveryMeasure(LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(full(), options)) {
            factorizations(lu).forEach(method -> method.accept(new double[0]));
            assertEquals(0, lu.solveRefined(new double[0], new double[0]));
            assertEquals(new Determinant(1, 0, 0), lu.determinant());
            assertEquals(1, lu.conditionEstimate());
            assertEquals(0, lu.inspect().egraph().sizes().length);
            assertEquals(0, lu.inspect().lowerPartition().cuts().length);
        }
    }

    @Test
    void fiftyThousandRowsOverflowNoIndex() {
        SparseMatrix a = TestMatrices.arrow(50_000);
        assertEquals(3 * 50_000 - 2, a.entries());
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults().withExactThreads(2))) {
            lu.factor(a.values());
            lu.factor(a.values());
            assertEquals(a.entries(), lu.statistics().factorEntries());
            assertEquals(1, lu.statistics().denseRows());
            Residuals.assertRefines(lu, a, random);
        }
    }

    @Test
    void ruinousFillIsRefusedWithTheMemoryThatItNeeds() {
        SparseMatrix a = TestMatrices.arrow(70_000);
        MatrixTooLargeException refusal = assertRefused(
                MatrixTooLargeException.class,
                () -> SparseLu.analyze(a, LuOptions.defaults().withOrdering(Ordering.NATURAL)),
                "4,900,000,000 entries",
                "MB");
        assertTrue(refusal.requiredBytes() >= 8L * 70_000 * 70_000);
    }

    @ParameterizedTest
    @MethodSource(ON_THREADS)
    void anOrderThatIsNotItsOwnInverse(LuOptions options) {
        SparseMatrix a = TestMatrices.paperExample();
        int[] rotation = {3, 4, 5, 6, 7, 8, 9, 0, 1, 2};
        try (SparseLu lu = SparseLu.analyze(a, options.withPermutation(rotation))) {
            lu.factor(a.values());
            assertArrayEquals(rotation, lu.inspect().columnOrder());
            double[] expected = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
            double[] x = new double[10];
            lu.solve(Residuals.product(a, expected), x);
            assertArrayEquals(expected, x, 1e-13);
            lu.solveTransposed(Residuals.product(TestMatrices.transpose(a), expected), x);
            assertArrayEquals(expected, x, 1e-13);
        }
    }

    private static void assertNotQuiet(SparseMatrix singular, LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(singular, options)) {
            lu.factor(singular.values());
            assertFalse(lu.statistics().warnings().isEmpty(), singular::toString);
            assertTrue(lu.conditionEstimate() > 1e15);
        } catch (SingularMatrixException refusal) {
            assertFalse(refusal.isStructural());
        }
    }

    private static List<Consumer<double[]>> factorizations(SparseLu lu) {
        return List.of(lu::refactor, lu::factor, lu::factorWithPivoting);
    }
}
