package org.circuitlu.internal.solve;

import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.solve.Stages.Stage;
import org.circuitlu.internal.team.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a plain or a transposed solve, for one pattern of the factors and any kernel. It holds no values, and
 * any number of callers may run it at once.
 */
final class SolvePlan {
    /** Only a block with at least this part of all entries is shared; between such blocks one thread goes on. */
    private static final int SHARED_BLOCK_DIVISOR = 16;

    final int threads;

    private final Stage[] stages;

    SolvePlan(Factors f, int[] blockStart, long entries, boolean transposed, int threads, SolveSettings settings) {
        this.threads = threads;
        Stages plan = new Stages(f, threads, transposed, settings);
        HybridSolve hybrid = settings.subtreeTasks() ? null : new HybridSolve(plan, settings);
        int blocks = blockStart.length - 1;
        for (int k = 0; k < blocks; k++) {
            int block = transposed ? blocks - 1 - k : k;
            int from = blockStart[block];
            int to = blockStart[block + 1];
            long held = 0;
            for (int row = from; row < to && (threads > 1 || hybrid != null); row++) {
                held += 1 + f.lowerCount(row) + f.upperCount(row);
            }
            if (held * SHARED_BLOCK_DIVISOR < entries) {
                plan.label(Part.ROWS, null, -1, -1);
                plan.on(from, to).block(from, to);
                continue;
            }
            plan.label(Part.OFF_BLOCK, null, -1, -1);
            plan.builder.beginBlock();
            if (!transposed) {
                plan.share(
                        from,
                        to,
                        row -> f.offBlockStart[row + 1] - f.offBlockStart[row],
                        row -> plan.on(row).offBlock(row));
            }
            if (hybrid == null) {
                SubtreeSolve.addBlock(plan, from, to, held);
            } else {
                hybrid.addBlock(from, to);
            }
            plan.label(Part.OFF_BLOCK, null, -1, -1);
            for (int row = to - 1; transposed && row >= from; row--) {
                plan.on(row).offBlock(row);
            }
        }
        stages = plan.finish();
    }

    /** Does every thread's part in turn. Only the caller that leads may give the team, whose trace it then writes. */
    void runAlone(SolveKernel kernel, WorkVector y, @Nullable ThreadTeam team) {
        for (Stage stage : stages) {
            for (int k = 0; k < stage.programs().length; k++) {
                if (team != null) {
                    team.traceAlone(stage.tasks()[k]);
                }
                kernel.run(stage.programs()[k], y);
            }
        }
        if (team != null) {
            // What follows belongs to no task.
            team.enter(Phase.SOLVE);
        }
    }

    /** Does one thread's part, with barriers around the stages that threads share. False if the run is interrupted. */
    boolean runShared(SolveKernel kernel, WorkVector y, ThreadTeam team, int thread) {
        boolean shared = true;
        for (Stage stage : stages) {
            int[][][] programs = stage.programs();
            if ((shared || programs.length > 1) && !team.barrier(thread)) {
                return false;
            }
            shared = programs.length > 1;
            if (thread < programs.length) {
                team.trace(thread, stage.tasks()[thread]);
                kernel.run(programs[thread], y);
            }
        }
        return team.barrier(thread);
    }

    long memoryBytes() {
        long bytes = 0;
        for (Stage stage : stages) {
            for (int[][] programs : stage.programs()) {
                bytes += 72;
                for (int[] program : programs) {
                    bytes += 4L * program.length + 20;
                }
            }
        }
        return bytes;
    }
}
