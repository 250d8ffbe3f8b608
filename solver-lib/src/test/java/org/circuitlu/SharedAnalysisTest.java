package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solvers that share one analysis, and what a hint of the factorizations to come may not change. */
@NoHang
class SharedAnalysisTest {
    private final Random random = new Random(1);

    @Test
    void eightSolversSweepSideBySideWithPivotsOfTheirOwn() throws Exception {
        SparseMatrix a = TestMatrices.circuit(300, random);
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try (SparseLu first = SparseLu.analyze(a, LuOptions.fast().withExactThreads(2))) {
            List<Future<Long>> repivots = new ArrayList<>();
            for (int k = 0; k < 8; k++) {
                Random own = new Random(k);
                repivots.add(pool.submit(() -> sweep(first, a, own)));
            }
            // The first solver moves its own pivots while the others are made from it.
            for (int call = 0; call < 10; call++) {
                first.factor(TestMatrices.scramble(a, random).values());
            }
            for (Future<Long> count : repivots) {
                assertTrue(count.get() > 0);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void aNewSolverStartsFromTheAnalysisAndOutlivesTheFirst() {
        SparseMatrix a = TestMatrices.mesh(12, random);
        SparseLu first = SparseLu.analyze(a, LuOptions.paper());
        first.factor(a.values());
        double[] expected = first.inspect().upper().values();
        first.factor(TestMatrices.scramble(a, random).values());
        assertTrue(first.statistics().offDiagonalPivots() > 0);
        try (SparseLu second = first.newSolver()) {
            first.close();
            assertThrows(IllegalStateException.class, first::newSolver);
            assertEquals(0, second.statistics().factorizations());
            Messages.assertNoFactors(second, a.rows());
            second.factor(a.values());
            assertArrayEquals(expected, second.inspect().upper().values());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1000})
    void aHintPutsOffPlansAndChangesNoBit(int hint) {
        SparseMatrix a = TestMatrices.circuit(900, random);
        LuOptions options = LuOptions.fast().withOrdering(Ordering.AMD).withRefinedOrdering(false);
        try (SparseLu plain = SparseLu.analyze(a, options);
                SparseLu hinted = SparseLu.analyze(a, options.withExpectedFactorizations(hint))) {
            for (int call = 0; call < 12; call++) {
                double[] values = TestMatrices.drift(a, random).values();
                plain.factor(values);
                hinted.factor(values);
                assertArrayEquals(
                        plain.inspect().lower().values(),
                        hinted.inspect().lower().values());
                long saved =
                        plain.statistics().memoryBytes() - hinted.statistics().memoryBytes();
                assertTrue(call != 1 || saved > 0 == hint < 1000, "The lists' memory differs by " + saved);
            }
        }
    }

    private static long sweep(SparseLu first, SparseMatrix a, Random random) {
        try (SparseLu lu = first.newSolver()) {
            for (int call = 0; call < 6; call++) {
                SparseMatrix values = TestMatrices.scramble(a, random);
                lu.factor(values.values());
                double[] b = TestMatrices.vector(a, random);
                double[] x = new double[b.length];
                lu.solve(b, x);
                Residuals.assertError(1e-10, values, b, x);
            }
            return lu.statistics().repivots();
        }
    }
}
