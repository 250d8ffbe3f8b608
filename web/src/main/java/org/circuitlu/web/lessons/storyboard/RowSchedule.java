package org.circuitlu.web.lessons.storyboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.web.lessons.storyboard.Recording.Lanes;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.schedules.ScheduleQuery;

/** A simulated schedule whose tasks are single rows, named by the student's numbers. */
public record RowSchedule(int threads, Outcome outcome, List<Stretch> stretches) {
    /** With more busy threads than these, a sentence does not name them. */
    private static final int MOST_NAMED_THREADS = 3;

    /**
     * A time in which a thread does one thing.
     *
     * @param row the row that the thread has in hand; -1 at a barrier
     * @param awaited the row that it waits for; -1 for none, and {@link #CLAIMING} while it takes its row
     */
    public record Stretch(int thread, long start, long end, int row, int awaited) {
        static final int CLAIMING = -2;

        public boolean isWork() {
            return row >= 0 && awaited == -1;
        }

        public boolean isWait() {
            return awaited >= 0;
        }

        public Stretch endingBy(long time) {
            return new Stretch(thread, start, Math.min(end, time), row, awaited);
        }

        public Span span(Span.Kind ofWork) {
            if (isWork()) {
                return new Span(thread, ofWork, start, end, String.valueOf(row + 1), new int[] {row});
            }
            if (awaited == CLAIMING) {
                return new Span(thread, Span.Kind.CLAIM, start, end, "", new int[] {row});
            }
            return isWait()
                    ? new Span(thread, Span.Kind.DEPENDENCY_WAIT, start, end, "for " + (awaited + 1), new int[0])
                    : new Span(thread, Span.Kind.BARRIER_WAIT, start, end, "", new int[0]);
        }
    }

    /** Plays a graph whose task t is the row {@code rows[t]}. */
    public static RowSchedule play(TaskGraph graph, int[] rows, int threads, double alpha, long barrierCost) {
        return play(new ScheduleSimulator(threads, alpha, barrierCost), graph, rows, threads, 0);
    }

    /** As {@link #play}, but a row of the pipeline must first be claimed, which takes time if there are rivals. */
    public static RowSchedule withClaims(SmallFactors lu, int threads, double alpha, long barrierCost, long claimCost) {
        TaskGraph graph = lu.egraphTasks;
        RowSchedule free = play(graph, lu.rowOrder, threads, alpha, barrierCost);
        if (threads == 1 || claimCost == 0) {
            return free;
        }
        int divide = free.outcome.clusterLevels();
        long[] cost = graph.cost().clone();
        long[] before = graph.costBefore().clone();
        lu.rows().filter(row -> lu.level(row) >= divide).forEach(row -> {
            cost[row] += claimCost;
            for (int p = graph.dependencyStart()[row]; p < graph.dependencyStart()[row + 1]; p++) {
                before[p] += claimCost;
            }
        });
        TaskGraph dearer = new TaskGraph(
                graph.firstRow(),
                cost,
                graph.dependencyStart(),
                graph.dependencies(),
                before,
                graph.claimed(),
                graph.pipelineByRow());
        RowSchedule played = play(dearer, lu.rowOrder, threads, alpha, barrierCost);
        List<Stretch> split = new ArrayList<>();
        for (Stretch whole : played.stretches) {
            long start = whole.start;
            if (whole.isWork() && lu.level(whole.row) >= divide && start == played.claim(whole.row)) {
                start += claimCost;
                split.add(new Stretch(whole.thread, whole.start, start, whole.row, Stretch.CLAIMING));
            }
            if (start < whole.end) {
                split.add(new Stretch(whole.thread, start, whole.end, whole.row, whole.awaited));
            }
        }
        // The work and the critical path are those of the rows alone.
        return new RowSchedule(threads, free.outcome, split);
    }

    /** One thread takes the rows from top to bottom. */
    public static RowSchedule topDown(SmallFactors lu) {
        TaskGraph tasks = lu.egraphTasks;
        TaskGraph byRow = new TaskGraph(
                tasks.firstRow(),
                tasks.cost(),
                tasks.dependencyStart(),
                tasks.dependencies(),
                tasks.costBefore(),
                false,
                true);
        return play(byRow, lu.rowOrder, 1, ScheduleQuery.PIPELINE_ONLY, 0);
    }

    private static RowSchedule play(ScheduleSimulator simulator, TaskGraph graph, int[] rows, int threads, long from) {
        List<Stretch> stretches = new ArrayList<>();
        Outcome outcome = simulator.factor(
                graph,
                (thread, activity, start, end, task) -> stretches.add(new Stretch(
                        thread,
                        from + start,
                        from + end,
                        activity == Activity.WORK ? rows[task] : -1,
                        activity == Activity.DEPENDENCY_WAIT ? rows[task] : -1)));
        // The simulator does not say which row a waiting thread holds: it is the one that it works on next.
        int[] held = new int[threads];
        for (int k = stretches.size() - 1; k >= 0; k--) {
            Stretch stretch = stretches.get(k);
            if (stretch.isWait()) {
                stretches.set(
                        k,
                        new Stretch(stretch.thread, stretch.start, stretch.end, held[stretch.thread], stretch.awaited));
            } else {
                held[stretch.thread] = stretch.row;
            }
        }
        return new RowSchedule(threads, outcome, stretches);
    }

    /** Plays these tasks, given in rising order, as a pipeline from some time on. All others count as finished. */
    public static RowSchedule pipeline(TaskGraph graph, int[] tasks, int threads, long from) {
        int[] start = new int[tasks.length + 1];
        int[] dependencies = new int[graph.dependencies().length];
        long[] costBefore = new long[dependencies.length];
        int count = 0;
        for (int t = 0; t < tasks.length; t++) {
            for (int p = graph.dependencyStart()[tasks[t]]; p < graph.dependencyStart()[tasks[t] + 1]; p++) {
                int needed = Arrays.binarySearch(tasks, graph.dependencies()[p]);
                if (needed >= 0) {
                    dependencies[count] = needed;
                    costBefore[count++] = graph.costBefore()[p];
                }
            }
            start[t + 1] = count;
        }
        TaskGraph part = new TaskGraph(
                IntStream.rangeClosed(0, tasks.length).toArray(),
                Arrays.stream(tasks).mapToLong(task -> graph.cost()[task]).toArray(),
                start,
                dependencies,
                costBefore,
                graph.claimed(),
                graph.pipelineByRow());
        return play(new ScheduleSimulator(threads, ScheduleQuery.PIPELINE_ONLY, 0), part, tasks, threads, from);
    }

    public static String explainWaits(List<Stretch> waits) {
        int[] rows = waits.stream().mapToInt(Stretch::row).toArray();
        int[] awaited = waits.stream().mapToInt(Stretch::awaited).distinct().toArray();
        return Phrases.capital(Phrases.rows(rows)) + " can get no further without " + Phrases.rows(awaited) + ", and "
                + Phrases.agree(rows, "waits.", "wait.");
    }

    /** When the last thread ends. */
    public long time() {
        return stretches.stream().mapToLong(Stretch::end).max().orElseThrow();
    }

    /** When a thread takes the row in hand. */
    public long claim(int row) {
        return holding(row).mapToLong(Stretch::start).min().orElseThrow();
    }

    public long finish(int row) {
        return holding(row).mapToLong(Stretch::end).max().orElseThrow();
    }

    public int threadOf(int row) {
        return holding(row).findFirst().orElseThrow().thread;
    }

    public List<Stretch> waits(int row) {
        return holding(row).filter(Stretch::isWait).toList();
    }

    public RowState stateAt(int row, long time) {
        return holding(row)
                .filter(stretch -> stretch.start <= time && time < stretch.end)
                .map(stretch -> stretch.isWait() ? RowState.WAITING : RowState.ACTIVE)
                .findFirst()
                .orElse(time < claim(row) ? RowState.PENDING : RowState.DONE);
    }

    /** "thread 0 gets rows 1 and 2; thread 1 gets row 3". */
    public String assignments(int[] rows, String verb) {
        int[] busy = Arrays.stream(rows).map(this::threadOf).distinct().sorted().toArray();
        if (busy.length > MOST_NAMED_THREADS) {
            return Phrases.rows(rows) + " go to " + busy.length + " threads";
        }
        return Arrays.stream(busy)
                .mapToObj(thread -> "thread " + thread + " " + verb + " "
                        + Phrases.rows(Arrays.stream(rows)
                                .filter(row -> threadOf(row) == thread)
                                .toArray()))
                .collect(Collectors.joining("; "));
    }

    public List<Span> spansUntil(long time, IntFunction<Span.Kind> ofWorkOnRow) {
        return stretches.stream()
                .filter(stretch -> stretch.end <= time)
                .map(stretch -> stretch.span(ofWorkOnRow.apply(stretch.row)))
                .toList();
    }

    public Lanes lanes(long axisEnd) {
        return lanes(0, axisEnd, spansUntil(time(), row -> Span.Kind.WORK));
    }

    public Lanes lanes(long axisStart, long axisEnd, List<Span> spans) {
        return new Lanes(threads, axisStart, axisEnd, "cycles", spans);
    }

    private Stream<Stretch> holding(int row) {
        return stretches.stream().filter(stretch -> stretch.row == row);
    }
}
