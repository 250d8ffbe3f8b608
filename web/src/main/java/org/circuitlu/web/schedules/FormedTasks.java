package org.circuitlu.web.schedules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.inspect.TaskGraph;

/**
 * The solver's tasks for up to this many threads.
 *
 * @param mostDependencies how many dependencies of each task were kept; 0 if all were
 */
record FormedTasks(int threads, int mostDependencies, TaskGraph graph) {
    /**
     * Thins a graph to a number of dependencies, which must allow one for each task. A task keeps those that come last
     * in the schedule: they set its level, and the earlier ones are nearly always finished when it starts.
     */
    static FormedTasks within(int budget, int threads, TaskGraph graph) {
        if (graph.dependencies().length <= budget) {
            return new FormedTasks(threads, 0, graph);
        }
        int most = 1;
        while (keptWith(graph, most + 1 + most / 8) <= budget) {
            most += 1 + most / 8;
        }
        return new FormedTasks(threads, most, thin(graph, most));
    }

    static FormedTasks forThreads(List<FormedTasks> formed, int threads) {
        return formed.stream()
                .filter(tasks -> tasks.threads >= threads)
                .findFirst()
                .orElse(formed.get(formed.size() - 1));
    }

    private static int keptWith(TaskGraph graph, int most) {
        int[] start = graph.dependencyStart();
        return IntStream.range(0, start.length - 1)
                .map(task -> Math.min(most, start[task + 1] - start[task]))
                .sum();
    }

    private static TaskGraph thin(TaskGraph graph, int most) {
        int tasks = graph.cost().length;
        int[] start = new int[tasks + 1];
        int[] dependencies = new int[keptWith(graph, most)];
        long[] costBefore = new long[dependencies.length];
        // The level in the high half and the number in the low half sort as the schedule does.
        long[] place = new long[tasks];
        int kept = 0;
        for (int task = 0; task < tasks; task++) {
            int from = graph.dependencyStart()[task];
            int to = graph.dependencyStart()[task + 1];
            long[] places = Arrays.stream(graph.dependencies(), from, to)
                    .mapToLong(needed -> place[needed])
                    .sorted()
                    .toArray();
            place[task] = (from == to ? 0 : (places[places.length - 1] >> 32) + 1) << 32 | task;
            for (int p = from; p < to; p++) {
                if (place[graph.dependencies()[p]] >= places[Math.max(0, places.length - most)]) {
                    dependencies[kept] = graph.dependencies()[p];
                    costBefore[kept++] = graph.costBefore()[p];
                }
            }
            start[task + 1] = kept;
        }
        return new TaskGraph(
                graph.firstRow(),
                graph.cost(),
                start,
                dependencies,
                costBefore,
                graph.claimed(),
                graph.pipelineByRow());
    }
}
