package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pivoting in panels, which only the vector kernel does, gives the bits of pivoting row by row. */
@NoHang
class PivotingPanelTest {
    private static final LuOptions PLAIN = LuOptions.fast().withRecovery(false);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 7, 17})
    void supernodesOfEachDepth(int depth) {
        Random random = new Random(depth);
        compare(TestMatrices.bordered(5, depth, 116 + depth, random), Ordering.NATURAL, random);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aMeshWithEntriesMissingAndNegativeZeros(int seed) {
        Random random = new Random(seed);
        SparseMatrix mesh = TestMatrices.mesh(56, random);
        SparseMatrix.Builder a = SparseMatrix.builder(mesh.rows());
        for (int e = 0; e < mesh.entries(); e++) {
            int fate = mesh.row(e) == mesh.column(e) ? 2 : random.nextInt(10 * seed);
            if (fate > 0) {
                a.add(mesh.row(e), mesh.column(e), fate == 1 ? -0.0 : mesh.value(e));
            }
        }
        compare(a.build(), Ordering.AMD, random);
    }

    @Test
    void aDenseMatrixIsTakenInPanels() {
        SparseMatrix a = TestMatrices.dense(130, new Random(1));
        try (SparseLu lu = SparseLu.analyze(a, PLAIN.withKernel(Kernel.VECTOR).withMaxThreads(1))) {
            lu.startTrace(1000);
            lu.factorWithPivoting(a.values());
            assertTrue(lu.stopTrace().spans().size() < a.rows() / 2);
            ExtractedFactors.assertRight(lu, a, new Random(1));
        }
    }

    @Test
    void aRowThatFailsInsideASupernodeAgainChangesNoStructure() {
        SparseMatrix a = TestMatrices.dense(130, new Random(1));
        double[] weak = a.values();
        for (int e = 0; e < weak.length; e++) {
            weak[e] *= a.row(e) == 40 && a.column(e) == 90 ? 1e9 : 1;
        }
        LuOptions options =
                PLAIN.withOrdering(Ordering.NATURAL).withKernel(Kernel.VECTOR).withMaxThreads(1);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factorWithPivoting(weak);
            assertTrue(lu.statistics().offDiagonalPivots() > 0);
            lu.factorWithPivoting(weak);
            long changes = lu.statistics().structureChanges();
            lu.factorWithPivoting(weak);
            assertEquals(changes, lu.statistics().structureChanges());
        }
    }

    private static void compare(SparseMatrix a, Ordering ordering, Random random) {
        LuOptions options = PLAIN.withOrdering(ordering);
        double[] weak = a.values();
        for (int e = 0; e < weak.length; e++) {
            // Rows in which the diagonal fails, inside panels and between them.
            weak[e] *= a.row(e) % 41 == 7 && a.column(e) == a.row(e) + 1 ? 1e6 * (1 + random.nextDouble()) : 1;
        }
        List<double[]> byRows =
                history(a, weak, options.withKernel(Kernel.SCALAR).withMaxThreads(1));
        for (int threads : new int[] {1, 5}) {
            List<double[]> byPanels =
                    history(a, weak, options.withKernel(Kernel.VECTOR).withExactThreads(threads));
            for (int k = 0; k < byRows.size(); k++) {
                assertArrayEquals(byRows.get(k), byPanels.get(k), "result " + k + " on " + threads);
            }
        }
    }

    private static List<double[]> history(SparseMatrix a, double[] weak, LuOptions options) {
        List<double[]> all = new ArrayList<>();
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            for (double[] values : List.of(a.values(), weak, a.values())) {
                lu.factorWithPivoting(values);
                assertEquals(values == weak, lu.statistics().offDiagonalPivots() > 0);
                assertTrue(lu.statistics().flops() > 1_000_000, "too small for panels");
                Inspection view = lu.inspect();
                all.add(Arrays.stream(view.columnOrder()).asDoubleStream().toArray());
                all.add(view.lower().values());
                all.add(view.upper().values());
                all.add(new double[] {lu.statistics().flops()});
            }
            lu.factor(weak);
            assertTrue(lu.statistics().repivoted());
            ExtractedFactors.assertRight(lu, a.withValues(weak), new Random(1));
        }
        return all;
    }
}
