package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solution is right, and the same to the last bit with and without a plan, alone or in a block, on any threads. */
@NoHang
class SolvePathsTest {
    /** Around one and two blocks of four lanes and of eight, and more passes than three threads. */
    private static final int[] COUNTS = {1, 2, 5, 8, 11, 25};

    /** Fewer than any plan waits for. */
    private static final int DISTINCT = 3;

    private final Random random = new Random(1);

    private interface Solve {
        void run(SparseLu lu, double[] b, double[] x, int count);
    }

    private enum Form {
        PLAIN(SparseLu::solve, a -> a),
        TRANSPOSED(SparseLu::solveTransposed, TestMatrices::transpose),
        CONJUGATE(SparseLu::solveConjugateTransposed, TestMatrices::adjoint);

        final Solve solve;
        final UnaryOperator<SparseMatrix> matrix;

        Form(Solve solve, UnaryOperator<SparseMatrix> matrix) {
            this.solve = solve;
            this.matrix = matrix;
        }
    }

    /** Dense rows have every length up to their size, and bordered blocks pair rows up with every remainder. */
    @ParameterizedTest
    @EnumSource(names = {"VECTOR", "SCALAR"})
    void rowsOfEveryLength(Kernel kernel) {
        LuOptions options = LuOptions.fast().withKernel(kernel).withOrdering(Ordering.NATURAL);
        for (SparseMatrix a : List.of(
                TestMatrices.dense(1, random),
                TestMatrices.dense(2, random),
                TestMatrices.dense(9, random),
                TestMatrices.dense(61, random),
                TestMatrices.bordered(5, 7, 27, random))) {
            assertAllPathsAgree(a, options, 1, 3);
            assertAllPathsAgree(TestMatrices.complex(a, random), options, 1, 2);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 12, 13, 14, 15})
    void blocksSubtreesAndSlicesUnderEachOption(int mix) {
        LuOptions options = Settings.mix(mix)
                .withKernel(Settings.KERNELS.get(mix >> 1 & 1))
                .withOrdering(mix % 2 == 0 ? Ordering.AMD : Ordering.DISSECTION)
                .withDenseEntries(0)
                .withSolveSlices(3);
        SparseMatrix circuit = TestMatrices.shuffleRows(TestMatrices.circuit(333, random), random);
        SparseMatrix mesh = TestMatrices.mesh(17, random);
        assertAllPathsAgree(mix % 2 == 0 ? circuit : mesh, options, 1, mix == 15 ? 8 : 2);
        assertAllPathsAgree(TestMatrices.complex(mix % 2 == 0 ? mesh : circuit, random), options, 1, 3);
    }

    /** Such orders are no postorders, so subtrees interleave, and L and U have unlike patterns. */
    @Test
    void anyOrderOfAnUnsymmetricMatrix() {
        for (int round = 0; round < 8; round++) {
            int n = 20 + 13 * round;
            LuOptions options = round % 2 == 0
                    ? LuOptions.fast().withPermutation(TestMatrices.permutation(n, random))
                    : LuOptions.fast().withBlocks(false).withOrdering(Ordering.AMD);
            assertAllPathsAgree(TestMatrices.circuit(n, random), options.withKernel(Kernel.SCALAR), 2 + round % 3);
        }
    }

    @Test
    void factorsTooLargeForTheCachesAreFetchedAhead() {
        SparseMatrix a = TestMatrices.bordered(101, 41, 27, random);
        LuOptions options = LuOptions.fast().withKernel(Kernel.SCALAR).withOrdering(Ordering.NATURAL);
        assertTrue(2 * a.entries() > 600_000);
        assertAllPathsAgree(a, options, 2);
    }

    /** With scaling, b and x are scaled; without, the squares of complex pivots leave the range of a double. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-170, 1e170})
    void extremeUnits(double unit) {
        SparseMatrix real = TestMatrices.circuit(41, random);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            SparseMatrix scaled = TestMatrices.with(
                    a, Arrays.stream(a.values()).map(value -> value * unit).toArray());
            assertAllPathsAgree(scaled, LuOptions.fast().withKernel(Kernel.VECTOR), 1, 2);
            assertAllPathsAgree(
                    scaled,
                    LuOptions.fast()
                            .withKernel(Kernel.VECTOR)
                            .withScaling(false)
                            .withRecovery(false),
                    1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VECTOR", "SCALAR"})
    void plansAndBlocksFollowThePivots(Kernel kernel) {
        SparseMatrix a = TestMatrices.mesh(9, random);
        try (SparseLu lu =
                SparseLu.analyze(a, LuOptions.fast().withKernel(kernel).withMaxThreads(1))) {
            lu.factor(a.values());
            for (int row : new int[] {3, 40}) {
                a = a.withValues(lu.inspect().weakenPivot(a.values(), row));
                lu.factor(a.values());
                assertTrue(lu.statistics().repivoted());
                for (Form form : Form.values()) {
                    double[][] b = vectors(a);
                    assertBlocksAgree(lu, form, b, solveSingly(lu, a, form, b));
                }
            }
        }
    }

    @Test
    void aPlanIsMadeWhenCountsSayThatItPaysAndIsSmall() {
        SparseMatrix a = TestMatrices.mesh(12, random);
        assertEquals(8, solvesUntilPlanned(a, 0, Form.PLAIN));
        assertEquals(1, solvesUntilPlanned(a, 100, Form.PLAIN));
        // Not at the last of the solves that were announced.
        assertEquals(9, solvesUntilPlanned(a, 8, Form.PLAIN));
        assertEquals(8, solvesUntilPlanned(a, 100, Form.TRANSPOSED));
        // One system, with its refinement and its condition estimate, needs none.
        assertEquals(32, solvesUntilPlanned(a, 1, Form.PLAIN));
        assertEquals(4, solvesUntilPlanned(TestMatrices.dense(30, random), 0, Form.PLAIN));
    }

    private int solvesUntilPlanned(SparseMatrix a, int hint, Form form) {
        LuOptions options = LuOptions.fast().withMaxThreads(1).withExpectedFactorizations(hint);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factor(a.values());
            long unplanned = lu.statistics().memoryBytes() + 8L * a.rows();
            double[] x = new double[a.rows()];
            int solves = 0;
            for (; solves < 100 && lu.statistics().memoryBytes() <= unplanned; solves++) {
                form.solve.run(lu, x, x, 1);
            }
            long perEntry = form == Form.PLAIN ? 6 : 12;
            long plan = lu.statistics().memoryBytes() - unplanned;
            assertTrue(plan <= perEntry * lu.statistics().factorEntries() + 16L * a.rows(), plan + " bytes");
            return solves;
        }
    }

    private void assertAllPathsAgree(SparseMatrix a, LuOptions options, int... threadCounts) {
        double[][] b = vectors(a);
        List<double[][]> expected = new ArrayList<>();
        try (SparseLu first = SparseLu.analyze(a, options.withMaxThreads(1))) {
            for (Form form : Form.values()) {
                try (SparseLu fresh = first.newSolver()) {
                    fresh.factor(a.values());
                    expected.add(solveSingly(fresh, a, form, b));
                }
            }
        }
        for (int threads : threadCounts) {
            try (SparseLu lu = SparseLu.analyze(a, options.withExactThreads(threads))) {
                lu.factor(a.values());
                for (Form form : Form.values()) {
                    assertBlocksAgree(lu, form, b, expected.get(form.ordinal()));
                    assertEquals(threads, lu.statistics().solveThreadsUsed());
                }
            } catch (AssertionError failure) {
                throw new AssertionError(a + ", " + Settings.describe(options.withExactThreads(threads)), failure);
            }
        }
    }

    private double[][] vectors(SparseMatrix a) {
        double[][] b = new double[DISTINCT][];
        Arrays.setAll(b, k -> TestMatrices.vector(a, random));
        return b;
    }

    private static double[][] solveSingly(SparseLu lu, SparseMatrix a, Form form, double[][] b) {
        SparseMatrix solved = form.matrix.apply(a);
        double[][] x = new double[b.length][b[0].length];
        for (int k = 0; k < b.length; k++) {
            form.solve.run(lu, b[k], x[k], 1);
            Residuals.assertError(1e-12, solved, b[k], x[k]);
        }
        return x;
    }

    /** The largest block comes first, so that the others are planned too. One vector of each is NaN, and harms no other. */
    private void assertBlocksAgree(SparseLu lu, Form form, double[][] b, double[][] expected) {
        int length = b[0].length;
        for (int c = COUNTS.length - 1; c >= 0; c--) {
            int count = COUNTS[c];
            int[] choice = random.ints(count, 0, b.length).toArray();
            int spoiled = count > 1 ? random.nextInt(count) : -1;
            double[] block = new double[count * length];
            Arrays.setAll(block, k -> k / length == spoiled ? Double.NaN : b[choice[k / length]][k % length]);
            double[] x = c % 2 == 0 ? block : new double[block.length];
            form.solve.run(lu, block, x, count);
            for (int k = 0; k < count; k++) {
                if (k != spoiled) {
                    assertArrayEquals(
                            expected[choice[k]],
                            Arrays.copyOfRange(x, k * length, (k + 1) * length),
                            form + ", vector " + k + " of " + count);
                }
            }
        }
    }
}
