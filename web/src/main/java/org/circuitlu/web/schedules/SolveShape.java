package org.circuitlu.web.schedules;

import java.util.Arrays;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.jspecify.annotations.Nullable;

/** What the simulator needs to play the solve with L: its partition, and the levels of its sparse block. */
public record SolveShape(int slices, Partition partition, int[] levelRows, long[] levelEntries) {
    /**
     * Levelizes the sparse block. A row of L needs the same rows in the solve as in the factorization.
     *
     * @param levelOfRow each row's level in the EGraph
     * @param rowEntries each row's entries in L
     */
    public static SolveShape of(int slices, Partition partition, int[] levelOfRow, int[] rowEntries) {
        int end = partition.cuts().length == 0 ? levelOfRow.length : partition.cuts()[0];
        int levels = Arrays.stream(levelOfRow, 0, end).max().orElse(-1) + 1;
        int[] levelRows = new int[levels];
        long[] levelEntries = new long[levels];
        for (int row = 0; row < end; row++) {
            levelRows[levelOfRow[row]]++;
            levelEntries[levelOfRow[row]] += rowEntries[row];
        }
        return new SolveShape(slices, partition, levelRows, levelEntries);
    }

    public Outcome play(ScheduleSimulator simulator, ScheduleSimulator.@Nullable Observer observer) {
        return simulator.solve(partition, levelRows, levelEntries, observer);
    }

    /** The share of L that one thread solves alone, which is Amdahl's serial fraction. */
    public double serialShare(int clusterLevels) {
        long serial = Arrays.stream(partition.triangleEntries()).sum()
                + Arrays.stream(levelEntries).skip(clusterLevels).sum();
        return (double) serial / Math.max(1, partition.entries());
    }
}
