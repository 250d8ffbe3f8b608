package org.circuitlu.web.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.web.learn.Recording.Lanes;
import org.circuitlu.web.learn.Recording.Span;

/** A simulated schedule whose tasks are single rows, named by the student's numbers. */
record RowSchedule(int threads, Outcome outcome, List<Stretch> stretches) {
    static final double CLUSTER_ONLY = 0;
    static final double PIPELINE_ONLY = Double.POSITIVE_INFINITY;
    static final String UNIT = "cycles";

    /** The row is the one that is worked on or waited for; -1 at a barrier. */
    record Stretch(int thread, Activity activity, long start, long end, int row) {
        boolean isWork() {
            return activity == Activity.WORK;
        }

        Span span(String workKind, long offset) {
            int[] rows = isWork() ? new int[] {row} : new int[0];
            String label = row < 0 ? "" : (isWork() ? "" : "for ") + (row + 1);
            return new Span(thread, isWork() ? workKind : kindOf(activity), start + offset, end + offset, label, rows);
        }
    }

    /** Plays a graph whose task t is the row {@code rows[t]}. */
    static RowSchedule play(TaskGraph graph, int[] rows, int threads, double alpha, long barrierCost) {
        List<Stretch> stretches = new ArrayList<>();
        Outcome outcome = new ScheduleSimulator(threads, alpha, barrierCost)
                .factor(
                        graph,
                        (thread, activity, start, end, task) ->
                                stretches.add(new Stretch(thread, activity, start, end, task < 0 ? -1 : rows[task])));
        return new RowSchedule(threads, outcome, stretches);
    }

    /** Plays only these tasks, given in rising order; all others count as finished. */
    static RowSchedule playOnly(TaskGraph graph, int[] tasks, int threads, double alpha, long barrierCost) {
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
        return play(part, tasks, threads, alpha, barrierCost);
    }

    static String kindOf(Activity activity) {
        return activity.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    long time() {
        return outcome.time();
    }

    long start(int row) {
        return workOn(row).stream().mapToLong(Stretch::start).min().orElse(0);
    }

    long finish(int row) {
        return workOn(row).stream().mapToLong(Stretch::end).max().orElse(0);
    }

    int threadOf(int row) {
        return workOn(row).get(0).thread;
    }

    Lanes lanes(long axisEnd) {
        return new Lanes(
                threads,
                axisEnd,
                UNIT,
                stretches.stream().map(stretch -> stretch.span("work", 0)).toList());
    }

    private List<Stretch> workOn(int row) {
        return stretches.stream()
                .filter(stretch -> stretch.isWork() && stretch.row == row)
                .toList();
    }
}
