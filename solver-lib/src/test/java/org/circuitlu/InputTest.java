package org.circuitlu;

import static org.circuitlu.Messages.assertBadArgument;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways to give a matrix and its options. */
@NoHang
class InputTest {
    private final Random random = new Random(1);

    /** Each form is [4 1 0; 0 5 2; 3 0 6], out of order and with its 4 given as 1 + 3. */
    @Test
    void rowsColumnsTripletsAndTheBuilderGiveOneMatrix() {
        SparseMatrix.Builder builder = SparseMatrix.builder(3);
        int[] rows = {2, 0, 1, 0, 2, 1, 0};
        int[] columns = {2, 0, 2, 1, 0, 1, 0};
        double[] values = {6, 1, 2, 1, 3, 5, 3};
        IntStream.range(0, 7).forEach(k -> builder.add(rows[k], columns[k], values[k]));
        int[] start = {0, 3, 5, 7};
        for (SparseMatrix a : List.of(
                SparseMatrix.fromRows(3, start, new int[] {0, 1, 0, 2, 1, 2, 0}, new double[] {1, 1, 3, 2, 5, 6, 3}),
                SparseMatrix.fromColumns(3, start, new int[] {0, 2, 0, 1, 0, 2, 1}, new double[] {1, 3, 3, 5, 1, 6, 2}),
                SparseMatrix.fromTriplets(3, 3, rows, columns, values),
                builder.build())) {
            SparseMatrix sorted = a.canonical();
            assertArrayEquals(new double[] {4, 1, 5, 2, 3, 6}, sorted.values());
            assertArrayEquals(new int[] {0, 2, 4, 6}, a.rowStart());
            assertSame(sorted, sorted.canonical());
            assertArrayEquals(new double[] {6, 16, 21}, a.multiply(new double[] {1, 2, 3}));
            try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
                double[] x = new double[3];
                lu.factor(a.values());
                lu.solve(new double[] {6, 16, 21}, x);
                assertArrayEquals(new double[] {1, 2, 3}, x, 1e-14);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void laterValuesFollowTheCallersOrderAndRepeats(LuOptions options) {
        SparseMatrix clean = TestMatrices.circuit(60, random);
        int[] source = Arrays.stream(TestMatrices.permutation(3 * clean.entries(), random))
                .map(k -> k / 3)
                .toArray();
        SparseMatrix repeated = SparseMatrix.fromTriplets(
                60,
                60,
                Arrays.stream(source).map(clean::row).toArray(),
                Arrays.stream(source).map(clean::column).toArray(),
                Arrays.stream(source)
                        .mapToDouble(e -> clean.value(e) * (0.3 + 0.01 * random.nextDouble()))
                        .toArray());
        for (SparseMatrix a : List.of(repeated, TestMatrices.complex(repeated, random))) {
            double[] x = TestMatrices.vector(a, random);
            assertArrayEquals(Residuals.product(a, x), a.multiply(x), 1e-13);
            Exercise.run(a, options, random, exercise -> {
                exercise.factorNearBase();
                exercise.failRandomRow();
                exercise.factorScrambled();
                exercise.assertRefines();
            });
        }
    }

    @Test
    void slotsStayWhereTheyWereFirstGiven() {
        int n = 50_000;
        SparseMatrix.Builder builder = SparseMatrix.builder(n);
        int corner = builder.slot(n - 1, n - 1);
        SparseMatrix early = builder.build();
        for (int k = 0; k < 100; k++) {
            assertEquals(k + 1, builder.add(n - 2 - k, k, k));
        }
        assertEquals(corner, builder.add(n - 1, n - 1, 2));
        assertEquals(corner, builder.add(n - 1, n - 1, 3));
        SparseMatrix a = builder.build();
        assertEquals(101, a.entries());
        assertEquals(5, a.value(corner));
        assertEquals(List.of(n - 41, 39), List.of(a.row(40), a.column(40)));
        assertArrayEquals(new double[] {0}, early.values());
    }

    @Test
    void aMatrixCopiesItsArrays() {
        int[] start = {0, 1, 2};
        int[] columns = {1, 0};
        double[] values = {2, 3};
        SparseMatrix a = SparseMatrix.fromRows(2, start, columns, values);
        start[1] = 0;
        columns[0] = 0;
        values[0] = 9;
        a.values()[1] = 9;
        assertArrayEquals(new double[] {20, 3}, a.multiply(new double[] {1, 10}));
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void aPatternIsAnalyzedAndTakesValuesLater(LuOptions options) {
        SparseMatrix a = TestMatrices.shuffleRows(TestMatrices.circuit(90, random), random)
                .canonical();
        int[] columns = IntStream.range(0, a.entries()).map(a::column).toArray();
        try (SparseLu lu = SparseLu.analyze(SparseMatrix.fromRows(90, a.rowStart(), columns, null), options)) {
            SparseMatrix lower = lu.inspect().lower();
            assertFalse(lower.hasValues());
            assertEquals(
                    lu.statistics().factorEntries(),
                    lower.entries()
                            + lu.inspect().upper().entries()
                            + lu.inspect().offDiagonal().entries()
                            - 90);
            Messages.assertNoFactors(lu, 90);
            lu.refactor(a.values());
            ExtractedFactors.assertRight(lu, a, random);
            lu.factor(a.values());
            ExtractedFactors.assertRight(lu, a, random);
        }
    }

    @Test
    void malformedArraysAreRefusedByName() {
        int[] two = {0, 1};
        assertBadArgument(() -> SparseMatrix.fromRows(2, two, two, null), "rowStart", "2", "3");
        assertBadArgument(() -> SparseMatrix.fromRows(2, new int[] {1, 2, 3}, two, null), "rowStart[0]", "zero-based");
        assertBadArgument(() -> SparseMatrix.fromColumns(2, new int[] {0, 2, 1}, two, null), "columnStart", "falls");
        assertBadArgument(() -> SparseMatrix.fromRows(2, new int[] {0, 1, 3}, two, null), "columns", "2", "3");
        assertBadArgument(() -> SparseMatrix.fromRows(2, new int[] {0, 1, 2}, new int[] {0, 2}, null), "columns[1]");
        assertBadArgument(() -> SparseMatrix.fromTriplets(2, 2, two, two, new double[3]), "values", "3", "2");
        assertBadArgument(() -> SparseMatrix.fromTriplets(2, 2, new int[] {0, -1}, two, null), "rows[1]", "-1");
        assertBadArgument(() -> TestMatrices.full(1).withComplexValues(new double[1]), "values", "1", "2");
        assertBadArgument(() -> SparseMatrix.builder(-1), "-1");
        assertBadArgument(() -> SparseMatrix.builder(2).slot(0, 2), "(0, 2)");
    }

    @Test
    void optionsAreImmutableAndRefuseNonsenseByName() {
        LuOptions options = LuOptions.defaults();
        assertEquals(0.5, options.withPivotThreshold(0.5).pivotThreshold());
        assertEquals(0.001, options.pivotThreshold());
        assertBadArgument(() -> options.withMaxThreads(0), "threads", "0");
        assertBadArgument(() -> options.withExactThreads(100_000), "threads", "100000");
        assertBadArgument(() -> options.withPivotThreshold(0), "pivotThreshold");
        assertBadArgument(() -> options.withPivotThreshold(Double.NaN), "pivotThreshold");
        assertBadArgument(() -> options.withAlpha(-1), "alpha");
        assertBadArgument(() -> options.withExpectedFactorizations(-1), "expectedFactorizations", "-1");
        assertEquals(7, options.withExpectedFactorizations(7).expectedFactorizations());
        assertEquals(0, options.expectedFactorizations());
        assertBadArgument(() -> options.withSolveSlices(0), "solveSlices");
        assertBadArgument(() -> options.withDenseShare(70), "denseShare");
        assertBadArgument(() -> options.withDenseEntries(-1), "denseEntries");
        assertBadArgument(() -> options.withPermutation(new int[] {0, 0}), "permutation[1]");
        assertBadArgument(() -> options.withPermutation(new int[] {1, 2}), "permutation[1]");
    }
}
