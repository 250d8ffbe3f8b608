package org.circuitlu.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.schedule.DualModeSchedule;
import org.junit.jupiter.api.Test;

class ScheduleSimulatorTest {
    private static final double PIPELINE_ONLY = Double.POSITIVE_INFINITY;
    private static final double[] ALPHAS = {0, 0.5, 2, 5, PIPELINE_ONLY};

    private record Span(int thread, Activity activity, long start, long end, int task) {}

    private record Played(Outcome outcome, List<Span> spans) {
        List<Span> workOn(int task) {
            return spans.stream()
                    .filter(span -> span.activity == Activity.WORK && span.task == task)
                    .toList();
        }
    }

    @Test
    void randomSchedulesRespectEveryDependencyAndBothBounds() {
        Random random = new Random(1);
        for (int round = 0; round < 1500; round++) {
            int threads = 1 + random.nextInt(random.nextBoolean() ? 4 : 64);
            check(randomGraph(random), threads, ALPHAS[random.nextInt(ALPHAS.length)], random.nextInt(30));
        }
    }

    @Test
    void oneThreadTakesTheTotalWork() {
        Random random = new Random(2);
        for (int round = 0; round < 300; round++) {
            TaskGraph graph = randomGraph(random);
            for (double alpha : ALPHAS) {
                assertEquals(
                        Arrays.stream(graph.cost()).sum(),
                        play(graph, 1, alpha, 1000).outcome.time());
            }
        }
    }

    @Test
    void aThreadForEveryTaskReachesTheCriticalPath() {
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            Outcome outcome = play(randomGraph(random), 64, PIPELINE_ONLY, 0).outcome;
            assertEquals(outcome.criticalPath(), outcome.time());
        }
    }

    @Test
    void tasksGoToThreadsAsTheSolversScheduleSays() {
        Random random = new Random(4);
        for (int round = 0; round < 300; round++) {
            TaskGraph graph = randomGraph(random);
            int threads = 2 + random.nextInt(3);
            int[] level = DualModeSchedule.levels(graph.dependencyStart(), graph.dependencies());
            DualModeSchedule schedule =
                    new DualModeSchedule(level, graph.cost(), threads, 1, graph.claimed(), graph.pipelineByRow());
            Played played = play(graph, threads, 1, 3);
            assertEquals(schedule.clusterLevels(), played.outcome.clusterLevels());
            for (int thread = 0; thread < threads; thread++) {
                int lane = thread;
                List<Integer> inSequence = IntStream.range(0, schedule.size())
                        .mapToObj(schedule::task)
                        .filter(task -> played.workOn(task).get(0).thread == lane)
                        .toList();
                List<Integer> inTime = inSequence.stream()
                        .sorted(Comparator.comparingLong(
                                task -> played.workOn(task).get(0).start))
                        .toList();
                assertEquals(inSequence, inTime);
            }
        }
    }

    @Test
    void evenSharesIgnoreCostsAndClaimsBalanceThem() {
        long[] cost = {10, 10, 1, 1};
        int[] rows = {0, 1, 2, 3, 4};
        TaskGraph shared = new TaskGraph(rows, cost, new int[5], new int[0], new long[0], false, false);
        TaskGraph claimed = new TaskGraph(rows, cost, new int[5], new int[0], new long[0], true, false);
        assertEquals(20 + 5, play(shared, 2, 2, 5).outcome.time());
        assertEquals(11 + 5, play(claimed, 2, 2, 5).outcome.time());
    }

    @Test
    void thePipelineOverlapsAChainAndClustersCannot() {
        TaskGraph chain = new TaskGraph(
                new int[] {0, 1, 2, 3},
                new long[] {10, 10, 10},
                new int[] {0, 0, 1, 2},
                new int[] {0, 1},
                new long[] {8, 8},
                false,
                false);
        assertEquals(new Outcome(14, 30, 14, 3, 0), play(chain, 3, PIPELINE_ONLY, 0).outcome);
        assertEquals(new Outcome(20, 30, 14, 3, 0), play(chain, 2, PIPELINE_ONLY, 0).outcome);
        assertEquals(new Outcome(33, 30, 14, 3, 3), play(chain, 3, 0, 1).outcome);
    }

    @Test
    void aSolveSharesWideLevelsAndRectanglesOnly() {
        Partition partition =
                new Partition(new int[] {9, 13, 16}, 100, 20, new long[] {30, 34}, new long[] {10, 6}, "");
        int[] levelRows = {8, 1};
        long[] levelEntries = {16, 4};
        Outcome two = new ScheduleSimulator(2, 2, 1).solve(partition, levelRows, levelEntries, null);
        assertEquals(8 + 4 + 15 + 10 + 17 + 6 + 6, two.time());
        assertEquals(1, two.clusterLevels());
        for (int threads = 1; threads <= 64; threads++) {
            List<Span> spans = new ArrayList<>();
            Outcome outcome =
                    new ScheduleSimulator(threads, 2, 7).solve(partition, levelRows, levelEntries, collect(spans));
            checkLanesAndBounds(new Played(outcome, spans), threads);
            List<Span> work = spans.stream().filter(span -> span.task >= 0).toList();
            for (Span early : work) {
                assertTrue(work.stream().allMatch(late -> late.task <= early.task || late.start >= early.end));
            }
        }
    }

    @Test
    void badArgumentsAreNamed() {
        assertMessage("threads", () -> new ScheduleSimulator(0, 2, 0));
        assertMessage("alpha", () -> new ScheduleSimulator(1, Double.NaN, 0));
        assertMessage("barrierCost", () -> new ScheduleSimulator(1, 2, -1));
        TaskGraph cycle = new TaskGraph(
                new int[] {0, 1}, new long[] {1}, new int[] {0, 1}, new int[] {0}, new long[] {0}, false, false);
        assertMessage("not an earlier task", () -> play(cycle, 2, 2, 0));
        Partition none = new Partition(new int[0], 5, 5, new long[0], new long[0], "");
        assertMessage(
                "levelEntries", () -> new ScheduleSimulator(2, 2, 0).solve(none, new int[] {4}, new long[] {4}, null));
    }

    private static void assertMessage(String part, Runnable call) {
        String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
        assertTrue(message.contains(part), message);
    }

    /** Judges a schedule by its timeline alone. */
    static void check(TaskGraph graph, int threads, double alpha, long barrierCost) {
        Played played = play(graph, threads, alpha, barrierCost);
        checkLanesAndBounds(played, threads);
        long[] finish = new long[graph.cost().length];
        for (int task = 0; task < finish.length; task++) {
            List<Span> work = played.workOn(task);
            assertEquals(graph.cost()[task], doneBy(work, Long.MAX_VALUE));
            assertEquals(1, work.stream().map(Span::thread).distinct().count());
            finish[task] = work.get(work.size() - 1).end;
            for (int p = graph.dependencyStart()[task]; p < graph.dependencyStart()[task + 1]; p++) {
                long ready = finish[graph.dependencies()[p]];
                long allowed = alpha == 0 ? 0 : graph.costBefore()[p];
                assertTrue(doneBy(work, ready) <= allowed, "task " + task + " ran ahead of a dependency");
            }
        }
    }

    private static void checkLanesAndBounds(Played played, int threads) {
        Outcome outcome = played.outcome;
        long[] clock = new long[threads];
        long work = 0;
        for (Span span : played.spans) {
            assertEquals(clock[span.thread], span.start);
            assertTrue(span.end > span.start);
            clock[span.thread] = span.end;
            work += span.activity == Activity.WORK ? span.end - span.start : 0;
        }
        assertTrue(Arrays.stream(clock).allMatch(end -> end == outcome.time()));
        assertEquals(work, outcome.work());
        assertTrue(outcome.time() * threads >= work);
        assertTrue(outcome.time() >= outcome.criticalPath());
        assertTrue(threads > 1 || outcome.time() == work);
    }

    private static long doneBy(List<Span> work, long time) {
        return work.stream()
                .mapToLong(span -> Math.max(0, Math.min(span.end, time) - span.start))
                .sum();
    }

    private static Played play(TaskGraph graph, int threads, double alpha, long barrierCost) {
        List<Span> spans = new ArrayList<>();
        return new Played(new ScheduleSimulator(threads, alpha, barrierCost).factor(graph, collect(spans)), spans);
    }

    private static ScheduleSimulator.Observer collect(List<Span> spans) {
        return (thread, activity, start, end, task) -> spans.add(new Span(thread, activity, start, end, task));
    }

    private static TaskGraph randomGraph(Random random) {
        int tasks = random.nextInt(60);
        double density = Math.pow(random.nextDouble(), 3);
        long[] cost = random.longs(tasks, 1, 100).toArray();
        int[] start = new int[tasks + 1];
        int[] dependencies = new int[tasks * tasks];
        long[] before = new long[tasks * tasks];
        int count = 0;
        for (int task = 0; task < tasks; task++) {
            for (int earlier = 0; earlier < task; earlier++) {
                if (random.nextDouble() < density) {
                    dependencies[count] = earlier;
                    before[count++] = random.nextInt((int) cost[task]);
                }
            }
            Arrays.sort(before, start[task], count);
            start[task + 1] = count;
        }
        return new TaskGraph(
                IntStream.rangeClosed(0, tasks).toArray(),
                cost,
                start,
                Arrays.copyOf(dependencies, count),
                Arrays.copyOf(before, count),
                random.nextBoolean(),
                random.nextBoolean());
    }
}
