package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forces pivot failures under every combination of options; {@link Exercise} holds what must be true after each. */
@NoHang
class ContractTest {
    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void everyRowOfSmallMatricesCanFail(LuOptions preset) {
        Random random = new Random(preset.threads());
        int n = 10;
        int failures = 0;
        int solvers = 0;
        for (LuOptions ordered : Settings.orderings(preset, n, random)) {
            for (int choice = 0; choice < 8; choice++, solvers++) {
                LuOptions options =
                        ordered.withKernel(Settings.KERNELS.get(choice & 1)).withScaling((choice & 2) != 0);
                SparseMatrix a = TestMatrices.circuit(n, random);
                a = random.nextBoolean() ? TestMatrices.shuffleRows(a, random) : a;
                a = (choice & 4) != 0 ? TestMatrices.complex(a, random) : a;
                failures += Exercise.run(a, options, random, Exercise::failEveryRow);
            }
        }
        assertTrue(failures >= 4 * solvers, failures + " failures were forced in " + solvers + " solvers");
    }

    @ParameterizedTest
    @MethodSource("mixes")
    void randomRowsOfLargeMatricesCanFail(int mix) {
        Random random = new Random(100 + mix);
        for (int threads : Settings.THREADS) {
            for (SparseMatrix real :
                    new SparseMatrix[] {TestMatrices.mesh(18, random), TestMatrices.circuit(700, random)}) {
                SparseMatrix a = random.nextInt(4) == 0 ? TestMatrices.complex(real, random) : real;
                LuOptions options = Settings.vary(Settings.mix(mix), random)
                        .withOrdering(Ordering.values()[random.nextInt(4)])
                        .withExactThreads(threads);
                int failures = Exercise.run(a, options, random, exercise -> {
                    for (int round = 0; round < 2; round++) {
                        exercise.factorNearBase();
                        exercise.failRandomRow();
                        exercise.assertRefines();
                    }
                    exercise.reuse();
                });
                assertEquals(2, failures);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void everyRowInsideAPanelCanFail(int threads) {
        Random random = new Random(threads);
        for (int choice = 0; choice < 4; choice++) {
            Kernel kernel = Settings.KERNELS.get(choice & 1);
            SparseMatrix real = TestMatrices.bordered(2, 13, 22, random);
            SparseMatrix a = choice < 2 ? real : TestMatrices.complex(real, random);
            LuOptions options = LuOptions.fast()
                    .withOrdering(Ordering.NATURAL)
                    .withKernel(kernel)
                    .withExactThreads(threads);
            int failures = Exercise.run(a, options, random, exercise -> {
                KernelShares shares = exercise.lu.inspect().kernelShares();
                assertTrue(shares.panelFlops() > 0.8 * exercise.lu.statistics().flops(), shares::toString);
                exercise.failEveryRow();
            });
            assertEquals(a.rows() - 1, failures);
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void whollyNewValuesFailManyRowsAndOutgrowTheStorage(LuOptions preset) {
        Random random = new Random(200 + preset.threads());
        SparseMatrix mesh = TestMatrices.mesh(20, random);
        for (SparseMatrix a : new SparseMatrix[] {mesh, TestMatrices.complex(mesh, random)}) {
            Exercise.run(a, preset, random, exercise -> {
                LuStatistics first = exercise.lu.statistics();
                assertTrue(exercise.factorScrambled());
                assertTrue(exercise.lu.inspect().lastRepivot().movedColumns().length > 20);
                exercise.reuse();
                assertTrue(exercise.factorScrambled());
                LuStatistics last = exercise.lu.statistics();
                assertTrue(last.factorEntries() > 1.3 * first.factorEntries(), "Too little fill to need more room");
                assertTrue(last.memoryBytes() > first.memoryBytes());
                exercise.pivotAfresh();
                assertEquals(first.factorEntries(), exercise.lu.statistics().factorEntries());
                exercise.reuse();
            });
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void automaticThreadsStayRightWhileTheyChange(LuOptions preset) {
        Random random = new Random(7);
        int failures = Exercise.run(TestMatrices.mesh(50, random), preset.withMaxThreads(3), random, exercise -> {
            for (int round = 0; round < 4; round++) {
                exercise.factorNearBase();
                exercise.factorNearBase();
                exercise.failRandomRow();
            }
        });
        assertEquals(4, failures);
    }

    static IntStream mixes() {
        return IntStream.range(0, Settings.MIXES);
    }
}
