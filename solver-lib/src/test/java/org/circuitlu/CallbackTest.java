package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.circuitlu.inspect.Phase;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Progress, cancellation, and what a callback's exception leaves behind. */
@NoHang
class CallbackTest {
    private static final int NEVER = Integer.MAX_VALUE;

    private final Random random = new Random(1);
    private final SparseMatrix a = TestMatrices.mesh(16, random);

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void progressRisesToOneOnTheCallersThread(LuOptions options) {
        Thread caller = Thread.currentThread();
        Map<Phase, List<Double>> reports = new EnumMap<>(Phase.class);
        ProgressListener listener = (phase, fraction) -> {
            assertSame(caller, Thread.currentThread());
            reports.computeIfAbsent(phase, p -> new ArrayList<>()).add(fraction);
        };
        try (SparseLu lu = SparseLu.analyze(a, options.withProgress(listener))) {
            lu.factor(a.values());
            lu.refactor(a.values());
            lu.factor(lu.inspect().weakenPivot(a.values(), 100));
        }
        for (Phase phase : List.of(Phase.ANALYSIS, Phase.PIVOTING, Phase.UNCHECKED, Phase.CHECKED, Phase.TAIL)) {
            List<Double> fractions = reports.get(phase);
            assertEquals(fractions.stream().sorted().toList(), fractions, phase::toString);
            assertEquals(0, fractions.get(0));
            double last = fractions.get(fractions.size() - 1);
            assertTrue(phase == Phase.CHECKED ? last <= 1 : last == 1, phase + " ended at " + last);
        }
        assertTrue(options.threads() > 1 || reports.get(Phase.PIVOTING).size() > 10, "Too few steps for a bar");
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void aFactorizationCancelledAtAnyPointLeavesAUsableSolver(LuOptions options) {
        AtomicInteger pollsLeft = new AtomicInteger(NEVER);
        try (SparseLu lu = SparseLu.analyze(a, options.withCancellation(() -> pollsLeft.decrementAndGet() < 0))) {
            lu.factor(a.values());
            double[] weak = lu.inspect().weakenPivot(a.values(), 100);
            for (Consumer<double[]> method :
                    List.<Consumer<double[]>>of(lu::factor, lu::refactor, lu::factorWithPivoting)) {
                int cancellations = 0;
                for (int polls = 0; isCancelled(method, weak, pollsLeft, polls); polls += 1 + polls / 4) {
                    cancellations++;
                    Messages.assertNoFactors(lu, a.rows());
                    SparseMatrix next = TestMatrices.drift(a, random);
                    lu.factor(next.values());
                    ExtractedFactors.assertRight(lu, next, random);
                }
                assertTrue(cancellations >= 2, "The solver asked only at the start");
                lu.factorWithPivoting(a.values());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void theAnalysisCanBeCancelledAtAnyPoint(LuOptions options) {
        AtomicInteger pollsLeft = new AtomicInteger();
        LuOptions cancellable = options.withCancellation(() -> pollsLeft.decrementAndGet() < 0);
        int polls = 0;
        while (isCancelled(values -> SparseLu.analyze(a, cancellable).close(), a.values(), pollsLeft, polls)) {
            polls = 2 * polls + 1;
        }
        assertTrue(polls > 3, "The analysis asked only " + polls + " times");
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void aWorkersExceptionReachesTheCaller(LuOptions preset) {
        for (Throwable planted : List.of(new ArithmeticException("planted"), new OutOfMemoryError("planted"))) {
            Consumer<SparseLu> thrower = lu -> {
                if (planted instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) planted;
            };
            assertSame(planted, failureFromAWorker(preset, thrower, SparseLu::factor));
            assertSame(planted, failureFromAWorker(preset, thrower, SparseLu::factorWithPivoting));
        }
    }

    @Test
    void callingTheSolverFromAWorkersCallbackIsRefused() {
        Throwable failure = failureFromAWorker(LuOptions.paper(), SparseLu::statistics, SparseLu::factor);
        Messages.assertMentions(failure.getMessage(), "callback");
    }

    @Test
    void callingTheSolverFromTheListenerIsRefused() {
        AtomicReference<Runnable> action = new AtomicReference<>(() -> {});
        try (SparseLu lu = SparseLu.analyze(
                a,
                LuOptions.fast().withProgress((phase, fraction) -> action.get().run()))) {
            double[] x = new double[a.rows()];
            for (Runnable call : List.<Runnable>of(lu::statistics, lu::close, () -> lu.solve(x, x))) {
                action.set(call);
                Messages.assertRefused(IllegalStateException.class, () -> lu.factor(a.values()), "callback");
            }
        }
    }

    @Test
    void aListenerThatThrowsAtTheEndStillFailsTheCall() {
        ProgressListener listener = (phase, fraction) -> {
            if (phase == Phase.PIVOTING && fraction == 1) {
                throw new ArithmeticException("planted");
            }
        };
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withProgress(listener))) {
            assertThrows(ArithmeticException.class, () -> lu.factor(a.values()));
            Messages.assertNoFactors(lu, a.rows());
        }
    }

    private static boolean isCancelled(Consumer<double[]> call, double[] values, AtomicInteger pollsLeft, int polls) {
        pollsLeft.set(polls);
        try {
            call.accept(values);
            return false;
        } catch (CancellationException expected) {
            return true;
        } finally {
            pollsLeft.set(NEVER);
        }
    }

    /** Factors until a worker has run the action and the call has thrown, then checks that the solver still works. */
    private Throwable failureFromAWorker(
            LuOptions preset, Consumer<SparseLu> action, BiConsumer<SparseLu, double[]> method) {
        Thread caller = Thread.currentThread();
        AtomicBoolean armed = new AtomicBoolean();
        AtomicReference<SparseLu> solver = new AtomicReference<>();
        LuOptions options = preset.withExactThreads(3).withCancellation(() -> {
            if (armed.get() && Thread.currentThread() == caller) {
                // Gives the workers time to take a task before the caller has done them all.
                LockSupport.parkNanos(200_000);
            } else if (armed.get()) {
                action.accept(solver.get());
            }
            return false;
        });
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            solver.set(lu);
            lu.factor(a.values());
            armed.set(true);
            Throwable failure = null;
            for (int attempt = 0; failure == null; attempt++) {
                assertTrue(attempt < 10_000, "No worker's exception arrived");
                try {
                    method.accept(lu, a.values());
                } catch (RuntimeException | OutOfMemoryError thrown) {
                    failure = thrown;
                }
            }
            armed.set(false);
            Messages.assertNoFactors(lu, a.rows());
            lu.factor(a.values());
            ExtractedFactors.assertRight(lu, a, random);
            return failure;
        }
    }
}
