package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.inspect.Trace.Mode;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.inspect.Trace.Span;
import org.circuitlu.inspect.Trace.Task;
import org.circuitlu.inspect.Trace.Total;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The record of each thread's work and waits. */
@NoHang
class TraceTest {
    private final SparseMatrix a = TestMatrices.mesh(16, new Random(1));

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void everyThreadAppearsInEveryPhaseAndSpansAddUpToTheTotals(LuOptions options) {
        long start = System.nanoTime();
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.startTrace(1_000_000);
            everyPhase(lu);
            Trace trace = lu.stopTrace();
            assertOrdered(trace, System.nanoTime() - start);
            assertFalse(trace.coarsened());
            assertEquals(options.threads(), trace.threads());
            assertEquals(
                    options.threads() * (Phase.values().length - 1),
                    trace.totals().size());
            for (Total total : trace.totals()) {
                assertEquals(total.workNanos(), nanos(trace, total, Activity.WORK));
                assertEquals(total.dependencyWaitNanos(), nanos(trace, total, Activity.DEPENDENCY_WAIT));
                assertEquals(total.barrierWaitNanos(), nanos(trace, total, Activity.BARRIER_WAIT));
                assertEquals(options.threads() > 1, total.barrierWaitNanos() + total.dependencyWaitNanos() > 0);
            }
        }
    }

    @Test
    void theContestOfOrderingsIsTracedOnEveryThread() {
        SparseMatrix large = TestMatrices.circuit(12_000, new Random(1));
        try (SparseLu lu =
                SparseLu.analyze(large, LuOptions.paper().withExactThreads(2).withTrace(1000))) {
            List<Total> totals = lu.stopTrace().totals();
            assertEquals(List.of(0, 1), totals.stream().map(Total::thread).toList());
            assertTrue(totals.stream().allMatch(total -> total.phase() == Phase.ANALYSIS && total.workNanos() > 0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 500})
    void aLongTraceStaysWithinItsBoundAndKeepsItsTotals(int maxSpans) {
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.paper().withExactThreads(2))) {
            long start = System.nanoTime();
            lu.startTrace(maxSpans);
            for (int round = 0; round < 30; round++) {
                everyPhase(lu);
            }
            Trace trace = lu.stopTrace();
            assertOrdered(trace, System.nanoTime() - start);
            assertTrue(trace.coarsened());
            assertTrue(trace.spans().size() <= maxSpans, trace.spans().size() + " spans");
            Set<Phase> phases = trace.totals().stream().map(Total::phase).collect(Collectors.toSet());
            assertEquals(EnumSet.complementOf(EnumSet.of(Phase.ANALYSIS)), phases);
            long counted = trace.totals().stream()
                    .mapToLong(t -> t.workNanos() + t.dependencyWaitNanos() + t.barrierWaitNanos())
                    .sum();
            long covered = trace.spans().stream()
                    .mapToLong(s -> s.endNanos() - s.startNanos())
                    .sum();
            assertTrue(counted > 0 && counted <= covered, counted + " ns counted in spans of " + covered);
        }
    }

    /** Each row of a dense matrix needs the one before, so two threads that both take rows must wait. */
    @Test
    void aWaitNamesTheRowAndTheThreadThatItIsFor() {
        SparseMatrix dense = TestMatrices.dense(200, new Random(1));
        try (SparseLu lu = SparseLu.analyze(
                dense, LuOptions.paper().withOrdering(Ordering.NATURAL).withExactThreads(3))) {
            lu.factor(dense.values());
            List<Span> waits = List.of();
            List<Span> spans = List.of();
            while (waits.isEmpty()) {
                lu.startTrace(100_000);
                lu.factor(dense.values());
                spans = lu.stopTrace().spans();
                waits = spans.stream()
                        .filter(span -> span.activity() == Activity.DEPENDENCY_WAIT)
                        .toList();
            }
            assertTrue(waits.stream().allMatch(span -> span.row() >= 0 && span.row() < 199));
            for (Span wait : waits) {
                assertEquals(Mode.PIPELINE, wait.task().mode());
                assertTrue(wait.row() < wait.task().firstRow());
                assertTrue(
                        spans.stream()
                                .anyMatch(span -> span.thread() == wait.awaitedThread()
                                        && span.task() != null
                                        && span.task().firstRow() == wait.row()),
                        wait::toString);
            }
        }
    }

    @Test
    void aTraceHoldsOnlyWhatCameAfterItsStartAndSurvivesAFailure() {
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withExactThreads(2))) {
            Messages.assertRefused(IllegalStateException.class, lu::stopTrace, "trace");
            lu.factor(a.values());
            long start = System.nanoTime();
            lu.startTrace(1000);
            Messages.assertRefused(SingularMatrixException.class, () -> lu.refactor(new double[a.entries()]));
            lu.refactor(a.values());
            Trace trace = lu.stopTrace();
            assertOrdered(trace, System.nanoTime() - start);
            assertEquals(
                    Set.of(Phase.UNCHECKED),
                    trace.spans().stream().map(Span::phase).collect(Collectors.toSet()));
            Messages.assertRefused(IllegalStateException.class, lu::stopTrace, "trace");
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void everyRowIsInOneTaskOfEachFactorization(LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            // The first call may run out of room, and take a task up again.
            lu.factor(a.values());
            List<Runnable> calls = List.of(() -> lu.factorWithPivoting(a.values()), () -> lu.factor(a.values()));
            for (Runnable call : calls) {
                int[] computed = new int[a.rows()];
                for (Task task : tasks(trace(lu, call))) {
                    IntStream.range(task.firstRow(), task.endRow()).forEach(row -> computed[row]++);
                }
                assertTrue(Arrays.stream(computed).allMatch(times -> times == 1));
            }
        }
    }

    @Test
    void thePapersTasksHaveTheLevelsAndModesOfItsGraphs() {
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.paper().withExactThreads(3))) {
            Trace pivoting = trace(lu, () -> lu.factorWithPivoting(a.values()));
            Trace checked = trace(lu, () -> lu.factor(a.values()));
            Map.of(pivoting, lu.inspect().etree(), checked, lu.inspect().egraph())
                    .forEach((trace, levels) -> {
                        for (Task task : tasks(trace)) {
                            assertEquals(levels.levelOfRow()[task.firstRow()], task.level());
                            assertEquals(
                                    task.level() < levels.firstPipelineLevel() ? Mode.CLUSTER : Mode.PIPELINE,
                                    task.mode());
                        }
                    });
            // At each barrier, all but the last thread to come name that one.
            long named = checked.spans().stream()
                    .filter(span -> span.activity() == Activity.BARRIER_WAIT && span.awaitedThread() >= 0)
                    .count();
            assertEquals(2L * (lu.inspect().egraph().firstPipelineLevel() + 1), named);

            double[] weak = lu.inspect().weakenPivot(a.values(), 3);
            int[] tail = trace(lu, () -> lu.factor(weak)).spans().stream()
                    .filter(span -> span.phase() == Phase.TAIL && span.task() != null)
                    .mapToInt(span -> span.task().firstRow())
                    .distinct()
                    .sorted()
                    .toArray();
            assertArrayEquals(lu.inspect().lastRepivot().recomputedRows(), tail);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aSolvesTasksFollowThePartition(int threads) {
        try (SparseLu lu = SparseLu.analyze(
                a, LuOptions.paper().withDenseEntries(0).withSolveSlices(4).withExactThreads(threads))) {
            lu.factor(a.values());
            double[] x = new double[a.rows()];
            List<Task> tasks = tasks(trace(lu, () -> lu.solve(x, x)));
            for (Trace.Factor factor : Trace.Factor.values()) {
                Partition partition = factor == Trace.Factor.LOWER
                        ? lu.inspect().lowerPartition()
                        : lu.inspect().upperPartition();
                int[] cuts = partition.cuts();
                for (int k = 0; k < 4; k++) {
                    int slice = k;
                    assertTrue(tasks.contains(
                            new Task(cuts[k], cuts[k + 1], Mode.SEQUENTIAL, -1, Part.TRIANGLE, factor, k)));
                    List<Task> shares = tasks.stream()
                            .filter(task ->
                                    task.factor() == factor && task.slice() == slice && task.part() == Part.RECTANGLE)
                            .toList();
                    assertEquals(partition.rectangleEntries()[k] > 0, !shares.isEmpty());
                    assertTrue(shares.stream()
                            .allMatch(task -> task.firstRow() >= cuts[slice] && task.endRow() <= cuts[slice + 1]));
                }
                assertEquals(
                        cuts[0],
                        tasks.stream()
                                .filter(task -> task.factor() == factor && task.part() == Part.SPARSE_BLOCK)
                                .mapToInt(Task::endRow)
                                .max()
                                .orElseThrow());
            }
        }
    }

    /** A listener that sleeps keeps the caller off its core in the middle of a call, as another program would. */
    @Test
    void aThreadThatIsKeptFromItsCoreGetsLessThanItWants() {
        long[] slept = {0};
        LuOptions options = LuOptions.paper().withExactThreads(1).withProgress((phase, fraction) -> {
            long start = System.nanoTime();
            LockSupport.parkNanos(phase == Phase.PIVOTING && fraction == 1 ? 50_000_000 : 0);
            slept[0] += phase == Phase.PIVOTING ? System.nanoTime() - start : 0;
        });
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            Trace.ProcessorTime time = trace(lu, () -> lu.factorWithPivoting(a.values()))
                    .processorTimes()
                    .get(0);
            assertTrue(time.usedNanos() > 0 && time.wantedNanos() - time.usedNanos() > slept[0] / 2, time::toString);
        }
    }

    private static Trace trace(SparseLu lu, Runnable call) {
        lu.startTrace(1_000_000);
        call.run();
        return lu.stopTrace();
    }

    private static List<Task> tasks(Trace trace) {
        return trace.spans().stream()
                .map(Span::task)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private void everyPhase(SparseLu lu) {
        double[] x = new double[a.rows()];
        lu.factorWithPivoting(a.values());
        lu.refactor(a.values());
        lu.factor(lu.inspect().weakenPivot(a.values(), 3));
        lu.solve(x, x);
    }

    private static void assertOrdered(Trace trace, long elapsed) {
        long[] end = new long[trace.threads()];
        for (Span span : trace.spans()) {
            assertTrue(end[span.thread()] <= span.startNanos(), "Spans of one thread overlap");
            assertTrue(span.startNanos() < span.endNanos() && span.endNanos() <= elapsed, span::toString);
            end[span.thread()] = span.endNanos();
        }
    }

    private static long nanos(Trace trace, Total total, Activity activity) {
        return trace.spans().stream()
                .filter(s -> s.thread() == total.thread() && s.phase() == total.phase() && s.activity() == activity)
                .mapToLong(s -> s.endNanos() - s.startNanos())
                .sum();
    }
}
