package org.circuitlu.web.learn;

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
import org.circuitlu.web.learn.Recording.Lanes;
import org.circuitlu.web.learn.Recording.RowState;
import org.circuitlu.web.learn.Recording.Span;

/** A simulated schedule whose tasks are single rows, named by the student's numbers. */
record RowSchedule(int threads, Outcome outcome, List<Stretch> stretches) {
    static final double CLUSTER_ONLY = 0;
    static final double PIPELINE_ONLY = Double.POSITIVE_INFINITY;

    /** With more busy threads than these, a sentence does not name them. */
    private static final int MOST_NAMED_THREADS = 3;

    /**
     * A time in which a thread does one thing.
     *
     * @param row the row that the thread has in hand; -1 at a barrier
     * @param awaited the row that it waits for; -1 for none
     */
    record Stretch(int thread, long start, long end, int row, int awaited) {
        boolean isWork() {
            return row >= 0 && awaited < 0;
        }

        boolean isWait() {
            return awaited >= 0;
        }

        Stretch endingBy(long time) {
            return new Stretch(thread, start, Math.min(end, time), row, awaited);
        }

        Span span(Span.Kind ofWork) {
            if (isWork()) {
                return new Span(thread, ofWork, start, end, String.valueOf(row + 1), new int[] {row});
            }
            return isWait()
                    ? new Span(thread, Span.Kind.DEPENDENCY_WAIT, start, end, "for " + (awaited + 1), new int[0])
                    : new Span(thread, Span.Kind.BARRIER_WAIT, start, end, "", new int[0]);
        }
    }

    /** Plays a graph whose task t is the row {@code rows[t]}. */
    static RowSchedule play(TaskGraph graph, int[] rows, int threads, double alpha, long barrierCost) {
        return play(new ScheduleSimulator(threads, alpha, barrierCost), graph, rows, threads, 0);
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
    static RowSchedule pipeline(TaskGraph graph, int[] tasks, int threads, long from) {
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
        return play(new ScheduleSimulator(threads, PIPELINE_ONLY, 0), part, tasks, threads, from);
    }

    static String explainWaits(List<Stretch> waits) {
        int[] rows = waits.stream().mapToInt(Stretch::row).toArray();
        int[] awaited = waits.stream().mapToInt(Stretch::awaited).distinct().toArray();
        return Words.capital(Words.rows(rows)) + " can get no further without " + Words.rows(awaited) + ", and "
                + Words.agree(rows, "waits.", "wait.");
    }

    /** When the last thread ends. */
    long time() {
        return stretches.stream().mapToLong(Stretch::end).max().orElseThrow();
    }

    /** When a thread takes the row in hand. */
    long claim(int row) {
        return holding(row).mapToLong(Stretch::start).min().orElseThrow();
    }

    long finish(int row) {
        return holding(row).mapToLong(Stretch::end).max().orElseThrow();
    }

    int threadOf(int row) {
        return holding(row).findFirst().orElseThrow().thread;
    }

    List<Stretch> waits(int row) {
        return holding(row).filter(Stretch::isWait).toList();
    }

    RowState stateAt(int row, long time) {
        return holding(row)
                .filter(stretch -> stretch.start <= time && time < stretch.end)
                .map(stretch -> stretch.isWait() ? RowState.WAITING : RowState.ACTIVE)
                .findFirst()
                .orElse(time < claim(row) ? RowState.PENDING : RowState.DONE);
    }

    /** "thread 0 gets rows 1 and 2; thread 1 gets row 3". */
    String assignments(int[] rows, String verb) {
        int[] busy = Arrays.stream(rows).map(this::threadOf).distinct().sorted().toArray();
        if (busy.length > MOST_NAMED_THREADS) {
            return Words.rows(rows) + " go to " + busy.length + " threads";
        }
        return Arrays.stream(busy)
                .mapToObj(thread -> "thread " + thread + " " + verb + " "
                        + Words.rows(Arrays.stream(rows)
                                .filter(row -> threadOf(row) == thread)
                                .toArray()))
                .collect(Collectors.joining("; "));
    }

    List<Span> spansUntil(long time, IntFunction<Span.Kind> ofWorkOnRow) {
        return stretches.stream()
                .filter(stretch -> stretch.end <= time)
                .map(stretch -> stretch.span(ofWorkOnRow.apply(stretch.row)))
                .toList();
    }

    Lanes lanes(long axisEnd) {
        return lanes(0, axisEnd, spansUntil(time(), row -> Span.Kind.WORK));
    }

    Lanes lanes(long axisStart, long axisEnd, List<Span> spans) {
        return new Lanes(threads, axisStart, axisEnd, "cycles", spans);
    }

    private Stream<Stretch> holding(int row) {
        return stretches.stream().filter(stretch -> stretch.row == row);
    }
}
