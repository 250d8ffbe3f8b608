package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.inspect.Phase;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both dense kernels beside plain elimination, at lengths on either side of every vector width. */
@NoHang
class KernelTest {
    private static final LuOptions AS_TYPED =
            LuOptions.fast().withOrdering(Ordering.NATURAL).withMaxThreads(1);

    private final Random random = new Random(1);

    @Test
    void oneSupernodeOfEverySize() {
        for (int n = 1; n <= 70; n++) {
            double share = compareKernels(TestMatrices.dense(n, random));
            assertTrue(n < 40 || share > 0.8, "Panels did " + share + " of the flops at n = " + n);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 17})
    void supernodesOfEachDepthWithRowsOfEveryLength(int depth) {
        for (int border = 1; border <= 35; border++) {
            double share = compareKernels(TestMatrices.bordered(3, depth, border, random));
            assertTrue(border < 35 || share > 0.5, "Panels did " + share + " of the flops");
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.ContractTest#mixes")
    void eachKindOfKernelRunsOnlyIfItIsSwitchedOn(int mix) {
        SparseMatrix a = TestMatrices.mesh(30, random);
        LuOptions options = Settings.mix(mix).withOrdering(Ordering.AMD).withKernel(Kernel.VECTOR);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factor(a.values());
            KernelShares shares = lu.inspect().kernelShares();
            assertEquals(options.supernodes(), shares.panelFlops() > 0);
            assertEquals(options.flatLists(), shares.flatListFlops() > 0);
            assertEquals(lu.statistics().flops(), shares.panelFlops() + shares.flatListFlops() + shares.rowLoopFlops());
            assertEquals(
                    options.supernodes() ? Kernel.VECTOR : Kernel.SCALAR,
                    lu.statistics().kernel());
        }
    }

    /** A first factor tries the panels on diagonal pivots, and must end as pivoting does whether they pass or not. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFirstFactorizationHasThePivotsThatPivotingChooses(int threads) {
        SparseMatrix real = TestMatrices.bordered(3, 40, 130, random);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            LuOptions options = AS_TYPED.withExactThreads(threads).withRecovery(false);
            try (SparseLu pivoting = SparseLu.analyze(a, options)) {
                pivoting.factorWithPivoting(a.values());
                SparseMatrix weak = TestMatrices.with(a, pivoting.inspect().weakenPivot(a.values(), 150));
                for (SparseMatrix values : List.of(a, weak)) {
                    pivoting.factorWithPivoting(values.values());
                    try (SparseLu first = pivoting.newSolver()) {
                        first.startTrace(1000);
                        first.factor(values.values());
                        assertTrue(first.stopTrace().totals().stream().anyMatch(t -> t.phase() == Phase.CHECKED));
                        assertArrayEquals(
                                pivoting.inspect().columnOrder(),
                                ExtractedFactors.assertRight(first, values, random).columnOrder);
                        assertEquals(values == weak, first.statistics().offDiagonalPivots() > 0);
                        assertEquals(0, first.statistics().repivots());
                    }
                }
            }
        }
    }

    /** A row can continue a supernode, and use the row before it but not the one before that. */
    @Test
    void supernodesWhoseOwnLIsNotFull() {
        for (int gap = 2; gap <= 4; gap++) {
            SparseMatrix dense = TestMatrices.dense(60, random);
            SparseMatrix.Builder a = SparseMatrix.builder(60);
            for (int e = 0; e < dense.entries(); e++) {
                if (dense.row(e) >= 30 || dense.row(e) - dense.column(e) < gap) {
                    a.add(dense.row(e), dense.column(e), dense.value(e));
                }
            }
            assertTrue(compareKernels(a.build()) > 0.5);
        }
    }

    /** Compares a matrix and its complex twin, and returns the least share of flops in panels. */
    private static double compareKernels(SparseMatrix a) {
        double[][] expected = eliminate(a);
        return Math.min(compareKernels(a, expected), compareKernels(GrowthMatrices.complexTwin(a), expected));
    }

    private static double compareKernels(SparseMatrix a, double[][] expected) {
        List<Double> shares = new ArrayList<>();
        for (Kernel kernel : Settings.KERNELS) {
            try (SparseLu lu = SparseLu.analyze(a, AS_TYPED.withKernel(kernel))) {
                assertEquals(kernel, lu.statistics().kernel());
                lu.factorWithPivoting(a.values());
                assertFactors(expected, lu, a);
                // Other values in between, so that a row which the kernel skips cannot pass as right.
                lu.factor(TestMatrices.drift(a, new Random(1)).values());
                lu.factor(a.values());
                assertFactors(expected, lu, a);
                shares.add(lu.inspect().kernelShares().panelFlops()
                        / Math.max(1.0, lu.statistics().flops()));
            }
        }
        return Math.min(shares.get(0), shares.get(1));
    }

    /** The twin's factors have the sizes of the real ones, and their product shows that the angles are right. */
    private static void assertFactors(double[][] expected, SparseLu lu, SparseMatrix a) {
        if (a.isComplex()) {
            new ExtractedFactors(lu, a).assertProduct();
        }
        lu.inspect().forEachFactorRow((row, count, columns, values, fill) -> {
            double[] actual = new double[expected.length];
            for (int k = 0; k < count; k++) {
                actual[columns[k]] = a.isComplex() ? Math.copySign(values[k], expected[row][columns[k]]) : values[k];
            }
            assertArrayEquals(expected[row], actual, 1e-12, () -> "Row " + row + " of " + expected.length);
        });
    }

    /** L + U − I by dense elimination without pivoting. */
    private static double[][] eliminate(SparseMatrix a) {
        int n = a.rows();
        double[][] m = new double[n][n];
        for (int e = 0; e < a.entries(); e++) {
            m[a.row(e)][a.column(e)] = a.value(e);
        }
        for (int k = 0; k < n; k++) {
            for (int j = k + 1; j < n; j++) {
                m[k][j] /= m[k][k];
                for (int i = k + 1; i < n; i++) {
                    m[i][j] -= m[i][k] * m[k][j];
                }
            }
        }
        return m;
    }
}
