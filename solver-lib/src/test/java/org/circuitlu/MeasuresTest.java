package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The determinant, the condition estimate, pivot growth, the backward error and the statistics. */
@NoHang
class MeasuresTest {
    private static final LuOptions AS_TYPED = LuOptions.defaults().withOrdering(Ordering.NATURAL);

    private final Random random = new Random(1);

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void theDeterminantIsThatOfDenseElimination(LuOptions preset) {
        forSmallMatrices(preset, (lu, exact) -> {
            Determinant d = lu.determinant();
            double size = Math.hypot(d.mantissa(), d.imaginary());
            double tolerance = 1e-12 + 1e-13 * exact.condition();
            assertTrue(size >= 1 && size < 10, d::toString);
            assertEquals(exact.log10Size, Math.log10(size) + d.exponent(), tolerance);
            assertEquals(Math.cos(exact.angle), d.mantissa() / size, tolerance);
            assertEquals(Math.sin(exact.angle), d.imaginary() / size, tolerance);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0",
        "-1000, 1, -1, 3",
        "0.25, 2, 6.25, -2",
        "2, 2000, 1.148130695274255, 602",
        "-3e-200, 3, -2.7, -599",
        "2e300, 4, 1.6, 1201"
    })
    void theDeterminantOutgrowsADouble(double value, int n, double mantissa, long exponent) {
        SparseMatrix.Builder diagonal = SparseMatrix.builder(n);
        for (int k = 0; k < n; k++) {
            diagonal.add(k, k, value);
        }
        SparseMatrix a = diagonal.build();
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
            lu.factor(a.values());
            assertEquals(mantissa, lu.determinant().mantissa(), 1e-12);
            assertEquals(exponent, lu.determinant().exponent());
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void theConditionEstimateIsWithinTenTimesFromBelow(LuOptions preset) {
        forSmallMatrices(preset, (lu, exact) -> {
            double ratio = lu.conditionEstimate() / exact.condition();
            assertTrue(ratio >= 0.1 && ratio <= 1.01, () -> ratio + " of " + exact.condition());
        });
    }

    /** Wilkinson's matrix, transposed for elimination by rows: the last pivot doubles with each row. */
    @Test
    void pivotGrowthIsFoundWhereItIsKnown() {
        int n = 20;
        double[] values = new double[n * n];
        Arrays.setAll(values, k -> k / n == k % n || k / n == n - 1 ? 1 : k % n > k / n ? -1 : 0);
        try (SparseLu lu = SparseLu.analyze(TestMatrices.full(values), AS_TYPED)) {
            lu.factor(values);
            assertEquals(1 << (n - 1), lu.pivotGrowth());
        }
        SparseMatrix dominant = TestMatrices.paperExample();
        try (SparseLu lu = SparseLu.analyze(dominant, AS_TYPED)) {
            lu.factor(dominant.values());
            assertEquals(1, lu.pivotGrowth(), 0.01);
        }
    }

    @Test
    void theBackwardErrorIsThatOfTheCallersMatrix() {
        SparseMatrix real = TestMatrices.scramble(TestMatrices.circuit(80, random), random);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
                lu.factor(a.values());
                double[] b = TestMatrices.vector(a, random);
                double[] guess = TestMatrices.vector(a, random);
                assertEquals(Residuals.backwardError(a, b, guess), lu.backwardError(b, guess), 1e-14);
                guess[3] = Double.NaN;
                assertTrue(Double.isNaN(lu.backwardError(b, guess)));
            }
        }
    }

    @Test
    void aNormThatOverflowsDoesNotHideAWrongSolution() {
        SparseMatrix a = TestMatrices.full(1e308, 1e308, 1e308, -1e308);
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
            lu.factor(a.values());
            assertFalse(lu.backwardError(new double[] {7e307, 0}, new double[] {1, -0.5}) < 0.01);
        }
    }

    @Test
    void refinementRepairsWhatAWeakUncheckedPivotLost() {
        SparseMatrix a = TestMatrices.mesh(8, random);
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
            lu.factor(a.values());
            SparseMatrix weak = a.withValues(lu.inspect().weakenPivot(a.values(), 0));
            lu.refactor(weak.values());
            double[] b = TestMatrices.vector(a, random);
            double[] x = new double[b.length];
            lu.solve(b, x);
            assertTrue(Residuals.backwardError(weak, b, x) > 1e-13);
            assertTrue(lu.solveRefined(b, x) < 1e-15);
            Residuals.assertError(1e-15, weak, b, x);
        }
    }

    @Test
    void statisticsPredictTheFactorsAndExplainTheChoices() {
        SparseMatrix a = TestMatrices.mesh(12, random);
        SparseLu lu = SparseLu.analyze(a, LuOptions.defaults().withMaxThreads(4));
        LuStatistics predicted = lu.statistics();
        try (lu) {
            lu.factor(a.values());
            lu.factor(a.values());
        }
        LuStatistics actual = lu.statistics();
        assertEquals(List.of(0L, 2L), List.of(predicted.factorizations(), actual.factorizations()));
        assertEquals(predicted.factorEntries(), actual.factorEntries());
        assertEquals(predicted.flops(), actual.flops());
        assertEquals(
                actual.flops(),
                actual.orderingCandidates().stream()
                        .mapToLong(OrderingCandidate::flops)
                        .min()
                        .orElseThrow());
        assertTrue(actual.orderingCandidates().stream().anyMatch(c -> c.name().equals(actual.ordering())));
        assertEquals(1, actual.threadsUsed());
        Messages.assertMentions(actual.threadsReason(), "too little work");
        assertTrue(actual.memoryBytes() > 8 * actual.factorEntries());
        assertEquals(List.of(), actual.warnings());
    }

    /** Real and complex, with conditions from 1 to about 1e10, on pivots that matching and re-pivoting have moved. */
    private void forSmallMatrices(LuOptions preset, BiConsumer<SparseLu, DenseInverse> check) {
        int checked = 0;
        for (int round = 0; round < 300; round++) {
            SparseMatrix real = TestMatrices.shuffleRows(TestMatrices.circuit(1 + random.nextInt(25), random), random);
            SparseMatrix first = round % 3 == 0 ? TestMatrices.complex(real, random) : real;
            try (SparseLu lu = SparseLu.analyze(first, preset.withMaxThreads(1).withScaling(round % 2 == 0))) {
                for (SparseMatrix a : List.of(first, TestMatrices.scramble(first, random))) {
                    lu.factor(a.values());
                    DenseInverse exact = new DenseInverse(a);
                    if (exact.condition() < 1e10) {
                        check.accept(lu, exact);
                        checked++;
                    }
                }
            }
        }
        assertTrue(checked > 450, "Only " + checked + " matrices were well enough conditioned");
    }
}
