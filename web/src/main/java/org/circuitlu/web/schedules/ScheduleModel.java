package org.circuitlu.web.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.TaskGraph;

/**
 * What the simulator needs of one solver, small enough to keep with a run.
 *
 * @param egraph by rising thread count; empty if it was too large to keep
 * @param etree likewise
 * @param solves by rising m; a single one where the rules give no partition
 */
public record ScheduleModel(
        double alpha, int slices, List<FormedTasks> egraph, List<FormedTasks> etree, List<SolveShape> solves) {
    static final int MAX_THREADS = 64;

    /** These two limits keep the stored file to about 10 MB. They hold for the EGraph and for the ETree. */
    static final int MAX_TASKS = 1_200_000;

    static final int MAX_DEPENDENCIES = 1_500_000;

    /** While a graph of single rows is being formed, each entry of L takes up to this many bytes. */
    private static final int BYTES_PER_DEPENDENCY = 32;

    /** Subtree tasks are sized for a thread count. They are kept for these, in this order, while there is room. */
    private static final int[] FORMED_THREADS = {8, 2, MAX_THREADS, 4, 16, 32};

    private static final int[] SLICES = {1, 2, 3, 4, 6, 8, 12, 16, 32, 64};

    public static ScheduleModel capture(Inspection inspection, LuOptions options) {
        Partition partition = inspection.lowerPartition();
        int[] threads = options.subtreeTasks()
                ? including(FORMED_THREADS, Math.max(2, Math.min(MAX_THREADS, options.threads())))
                : new int[] {MAX_THREADS};
        boolean fewTasks = options.subtreeTasks() || inspection.rowOrder().length <= MAX_TASKS;
        boolean fitsHeap = options.subtreeTasks() || partition.entries() * BYTES_PER_DEPENDENCY < freeHeap();
        return new ScheduleModel(
                options.alpha(),
                options.solveSlices(),
                fewTasks && fitsHeap ? form(threads, inspection::egraphTasks) : List.of(),
                fewTasks ? form(threads, inspection::etreeTasks) : List.of(),
                solves(inspection, options, partition));
    }

    /** The solve whose m is nearest to this one. */
    SolveShape solve(int wanted) {
        return solves.stream()
                .min(Comparator.comparingInt(shape -> Math.abs(shape.slices() - wanted)))
                .orElseThrow();
    }

    private static long freeHeap() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    private static int[] including(int[] values, int extra) {
        return IntStream.concat(Arrays.stream(values), IntStream.of(extra))
                .distinct()
                .toArray();
    }

    private static List<FormedTasks> form(int[] threadCounts, IntFunction<TaskGraph> tasks) {
        List<FormedTasks> formed = new ArrayList<>();
        int tasksLeft = MAX_TASKS;
        int dependenciesLeft = MAX_DEPENDENCIES;
        for (int k = 0; k < threadCounts.length; k++) {
            TaskGraph graph = tasks.apply(threadCounts[k]);
            int count = graph.cost().length;
            if (count > Math.min(tasksLeft, dependenciesLeft)) {
                break;
            }
            int share = Math.max(count, dependenciesLeft / (threadCounts.length - k));
            formed.add(FormedTasks.within(share, threadCounts[k], graph));
            tasksLeft -= count;
            dependenciesLeft -= formed.get(k).graph().dependencies().length;
        }
        formed.sort(Comparator.comparingInt(FormedTasks::threads));
        return formed;
    }

    private static List<SolveShape> solves(Inspection inspection, LuOptions options, Partition own) {
        int[] levelOfRow = inspection.egraph().levelOfRow();
        int[] blockStart = inspection.blockStart();
        int[] rowEntries = new int[levelOfRow.length];
        inspection.forEachFactorRow((row, count, columns, values, fill) -> {
            // Entries left of the row's diagonal block are no part of L.
            int block = Arrays.binarySearch(blockStart, row);
            int first = Arrays.binarySearch(columns, 0, count, blockStart[block >= 0 ? block : -block - 2]);
            rowEntries[row] = Arrays.binarySearch(columns, 0, count, row) + 1 - (first >= 0 ? first : -first - 1);
        });
        int[] slices = including(own.cuts().length == 0 ? new int[0] : SLICES, options.solveSlices());
        return Arrays.stream(slices)
                .sorted()
                .mapToObj(m -> SolveShape.of(
                        m,
                        m == options.solveSlices()
                                ? own
                                : inspection.lowerPartition(m, options.denseShare(), options.denseEntries()),
                        levelOfRow,
                        rowEntries))
                .toList();
    }
}
