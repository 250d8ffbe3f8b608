package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/** The life of the worker threads. */
@NoHang
class WorkersTest {
    private static final LuOptions FOUR_THREADS = LuOptions.fast().withExactThreads(4);

    private final Random random = new Random(1);
    private final SparseMatrix a = TestMatrices.mesh(10, random);
    private final Set<Thread> earlier = Thread.getAllStackTraces().keySet();

    @Test
    void idleWorkersAreParkedDaemonsAndEndWithTheSolver() throws InterruptedException {
        SparseLu lu = SparseLu.analyze(a, FOUR_THREADS);
        lu.factor(a.values());
        Set<Thread> workers = workers();
        assertEquals(3, workers.size());
        assertTrue(workers.stream().allMatch(Thread::isDaemon));
        await("the workers to use no processor time", () -> areAsleep(workers));
        workers.forEach(Thread::interrupt);
        await("interrupted workers to sleep again", () -> areAsleep(workers));

        lu.factor(a.values());
        ExtractedFactors.assertRight(lu, a, random);
        assertEquals(workers, workers());

        lu.close();
        lu.close();
        await("the workers to end", () -> workers().isEmpty());
        double[] x = new double[a.rows()];
        Messages.assertRefused(IllegalStateException.class, () -> lu.factor(a.values()), "closed");
        Messages.assertRefused(IllegalStateException.class, () -> lu.solve(x, x), "closed");
        Messages.assertRefused(IllegalStateException.class, () -> lu.inspect().lower(), "closed");
    }

    @Test
    void aSmallMatrixStartsNoThread() {
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withMaxThreads(8))) {
            lu.factor(a.values());
            lu.factor(a.values());
            Residuals.assertRefines(lu, a, random);
            assertEquals(Set.of(), workers());
        }
    }

    @Test
    void aSolverThatIsDroppedUnclosedLosesItsWorkers() throws InterruptedException {
        assertEquals(3, workersOfADroppedSolver());
        await("the workers to end", () -> {
            System.gc();
            return workers().isEmpty();
        });
    }

    @Test
    void aFailedAnalysisLeavesNoWorker() throws InterruptedException {
        Thread caller = Thread.currentThread();
        LuOptions options = FOUR_THREADS.withCancellation(
                () -> Thread.currentThread() != caller || !workers().isEmpty());
        SparseMatrix large = TestMatrices.mesh(80, random);
        Messages.assertRefused(CancellationException.class, () -> SparseLu.analyze(large, options));
        await("the workers to end", () -> workers().isEmpty());
    }

    @Test
    void anInterruptedCallerGetsItsAnswerAndKeepsItsFlag() {
        Thread.currentThread().interrupt();
        try {
            assertEquals(1, Exercise.run(a, FOUR_THREADS, random, Exercise::failRandomRow));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    private int workersOfADroppedSolver() {
        SparseLu lu = SparseLu.analyze(a, FOUR_THREADS);
        lu.factor(a.values());
        int started = workers().size();
        Reference.reachabilityFence(lu);
        return started;
    }

    private Set<Thread> workers() {
        Set<Thread> found = new HashSet<>(Thread.getAllStackTraces().keySet());
        found.removeIf(thread -> earlier.contains(thread) || !thread.getName().startsWith("circuitlu-worker"));
        return found;
    }

    private static boolean areAsleep(Set<Thread> workers) {
        List<Long> before = processorTimes(workers);
        long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(50);
        while (System.nanoTime() < until) {
            if (workers.stream().anyMatch(worker -> worker.getState() != Thread.State.WAITING)) {
                return false;
            }
        }
        return before.equals(processorTimes(workers));
    }

    private static List<Long> processorTimes(Set<Thread> workers) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return workers.stream()
                .map(worker -> threads.getThreadCpuTime(worker.getId()))
                .toList();
    }

    private static void await(String what, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, "Waited in vain for " + what);
            Thread.sleep(20);
        }
    }
}
