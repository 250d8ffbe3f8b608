package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The forms of solving: in place, for several vectors, and from several threads. */
@NoHang
class SolveTest {
    private static final int CALLERS = 8;

    private final Random random = new Random(1);

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void severalRightHandSidesApartAndInPlace(LuOptions options) {
        SparseMatrix real = TestMatrices.shuffleRows(TestMatrices.circuit(200, random), random);
        for (SparseMatrix a : List.of(real, TestMatrices.complex(real, random))) {
            int length = TestMatrices.width(a) * a.rows();
            double[] b = random.doubles(3L * length).toArray();
            try (SparseLu lu = SparseLu.analyze(a, options)) {
                lu.factor(a.values());
                lu.solve(new double[0], new double[0], 0);
                double[] x = new double[b.length];
                double[] inPlace = b.clone();
                double[] transposed = b.clone();
                lu.solveTransposed(transposed, transposed, 3);
                double[] adjoint = new double[b.length];
                lu.solveConjugateTransposed(b, adjoint, 3);
                lu.solve(b, x, 3);
                lu.solve(inPlace, inPlace, 3);
                assertArrayEquals(x, inPlace);
                assertEquals(options.threads(), lu.statistics().solveThreadsUsed());
                for (int at = 0; at < b.length; at += length) {
                    double[] one = Arrays.copyOfRange(b, at, at + length);
                    Residuals.assertError(1e-13, a, one, Arrays.copyOfRange(x, at, at + length));
                    Residuals.assertError(
                            1e-13, TestMatrices.transpose(a), one, Arrays.copyOfRange(transposed, at, at + length));
                    Residuals.assertError(
                            1e-13, TestMatrices.adjoint(a), one, Arrays.copyOfRange(adjoint, at, at + length));
                    double[] refined = one.clone();
                    lu.solveRefined(refined, refined);
                    Residuals.assertError(Residuals.REFINED, a, one, refined);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void argumentsAreNeitherChangedNorKept(LuOptions options) {
        SparseMatrix a = TestMatrices.circuit(50, random);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            double[] values = a.values();
            lu.factor(values);
            lu.factor(values);
            assertArrayEquals(a.values(), values);
            Arrays.fill(values, Double.NaN);
            for (int[] copy : List.of(
                    lu.inspect().rowOrder(),
                    lu.inspect().columnOrder(),
                    lu.inspect().analysisColumnOrder(),
                    lu.inspect().blockStart(),
                    lu.inspect().etreeParents())) {
                Arrays.fill(copy, -7);
            }
            double[] b = TestMatrices.vector(a, random);
            double[] given = b.clone();
            double[] x = new double[b.length];
            lu.solve(given, x);
            lu.solveTransposed(given, x);
            lu.solveRefined(given, x);
            assertArrayEquals(b, given);
            Residuals.assertError(Residuals.REFINED, a, b, x);
            lu.factorWithPivoting(a.values());
            ExtractedFactors.assertRight(lu, a, random);
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void eightCallersShareOneFactorization(LuOptions options) throws Exception {
        SparseMatrix a = TestMatrices.mesh(24, random);
        SparseMatrix transposed = TestMatrices.transpose(a);
        try (SparseLu lu = SparseLu.analyze(a, options.withDenseEntries(0))) {
            lu.factor(a.values());
            together(caller -> {
                Random own = new Random(caller);
                double[][] b = new double[30][];
                double[][] x = new double[b.length][a.rows()];
                Arrays.setAll(b, k -> TestMatrices.vector(a, own));
                for (int k = 0; k < b.length; k += 3) {
                    lu.solve(b[k], x[k]);
                    lu.solveRefined(b[k + 1], x[k + 1]);
                    lu.solveTransposed(b[k + 2], x[k + 2]);
                }
                double[] block =
                        Arrays.stream(b).flatMapToDouble(Arrays::stream).toArray();
                lu.solveTransposed(block, block, b.length);
                assertArrayEquals(x[b.length - 1], Arrays.copyOfRange(block, block.length - a.rows(), block.length));
                for (int k = 0; k < b.length; k++) {
                    Residuals.assertError(Residuals.REFINED, k % 3 == 2 ? transposed : a, b[k], x[k]);
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void aSolveBesideAFactorizationSeesWholeFactors(LuOptions preset) throws Exception {
        SparseMatrix a = TestMatrices.mesh(16, random);
        try (SparseLu lu = SparseLu.analyze(a, preset.withExactThreads(2))) {
            lu.factor(a.values());
            SparseMatrix other = a.withValues(lu.inspect().weakenPivot(a.values(), 5));
            double[] b = TestMatrices.vector(a, random);
            together(caller -> {
                double[] x = new double[b.length];
                for (int round = 0; round < 40; round++) {
                    if (caller == 0) {
                        lu.factorWithPivoting(a.values());
                        lu.factor(other.values());
                    } else {
                        lu.solveRefined(b, x);
                        double error = Math.min(Residuals.backwardError(a, b, x), Residuals.backwardError(other, b, x));
                        assertTrue(error <= Residuals.REFINED, "x solves neither matrix: " + error);
                    }
                }
            });
            assertEquals(40, lu.statistics().repivots());
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void valuesThatAreNotFiniteDoNotOutliveTheirCall(LuOptions options) {
        SparseMatrix a = TestMatrices.circuit(300, random);
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factor(a.values());
            double[] x = new double[a.rows()];
            Arrays.fill(x, Double.NaN);
            lu.solve(x, x);
            lu.solveTransposed(x, x);
            assertTrue(Double.isNaN(lu.solveRefined(x, x)));
            ExtractedFactors.assertRight(lu, a, random);
            Residuals.assertRefines(lu, a, random);
        }
    }

    /** The first factorization lasts until the other caller is seen waiting, so the load does not matter. */
    @Test
    void aLoopOfFactorizationsStarvesNoOtherCaller() throws Exception {
        SparseMatrix a = TestMatrices.paperExample();
        double[] x = new double[a.rows()];
        for (Consumer<SparseLu> call : List.<Consumer<SparseLu>>of(lu -> lu.solve(x, x), SparseLu::statistics)) {
            AtomicReference<Runnable> whileFactoring = new AtomicReference<>(() -> {});
            LuOptions options = LuOptions.fast()
                    .withProgress(
                            (phase, done) -> whileFactoring.getAndSet(() -> {}).run());
            try (SparseLu lu = SparseLu.analyze(a, options)) {
                FutureTask<Boolean> other = new FutureTask<>(() -> call.accept(lu), true);
                Thread thread = new Thread(other);
                whileFactoring.set(() -> {
                    thread.start();
                    while (thread.getState() != Thread.State.TIMED_WAITING
                            && thread.getState() != Thread.State.WAITING) {
                        Thread.yield();
                    }
                });
                lu.factor(a.values());
                // If this call got in first, it would wait in vain for the other caller to end.
                whileFactoring.set(() -> assertDoesNotThrow(() -> other.get(2, TimeUnit.MINUTES)));
                lu.factor(a.values());
                assertTrue(other.get());
            }
        }
    }

    private static void together(IntConsumer work) throws InterruptedException, ExecutionException {
        CyclicBarrier start = new CyclicBarrier(CALLERS);
        List<Callable<Integer>> callers = new ArrayList<>();
        for (int k = 0; k < CALLERS; k++) {
            callers.add(() -> {
                int caller = start.await();
                work.accept(caller);
                return caller;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(CALLERS);
        try {
            for (Future<Integer> done : pool.invokeAll(callers)) {
                done.get();
            }
        } finally {
            pool.shutdown();
        }
    }
}
