package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.ThreadTeam;

/**
 * The stages of a plain or a transposed solve, for one pattern of the factors and any kernel. It holds no values, and
 * any number of callers may run it at once.
 */
final class SolvePlan {
    /** Only a block with at least this part of all entries is shared; between such blocks one thread goes on. */
    private static final int SHARED_BLOCK_DIVISOR = 16;

    final int threads;

    /** By stage and thread, a {@link SolveProgram}. */
    private final int[][][] stages;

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
                plan.builder.block(from, to);
                continue;
            }
            plan.builder.beginBlock();
            if (!transposed) {
                plan.share(from, to, row -> f.offBlockStart[row + 1] - f.offBlockStart[row], plan.builder::offBlock);
            }
            if (hybrid == null) {
                SubtreeSolve.addBlock(plan, from, to, held);
            } else {
                hybrid.addBlock(from, to);
            }
            for (int row = to - 1; transposed && row >= from; row--) {
                plan.builder.offBlock(row);
            }
        }
        stages = plan.finish();
    }

    /** Does every thread's part in turn. */
    void runAlone(SolveKernel kernel, WorkVector y) {
        for (int[][] stage : stages) {
            for (int[] program : stage) {
                kernel.run(program, y);
            }
        }
    }

    /** Does one thread's part, with a barrier before each stage and after the last. False if the run is interrupted. */
    boolean runShared(SolveKernel kernel, WorkVector y, ThreadTeam team, int thread) {
        for (int[][] stage : stages) {
            if (!team.barrier(thread)) {
                return false;
            }
            if (thread < stage.length) {
                kernel.run(stage[thread], y);
            }
        }
        return team.barrier(thread);
    }

    long memoryBytes() {
        long bytes = 0;
        for (int[][] stage : stages) {
            for (int[] program : stage) {
                bytes += 4L * program.length + 24;
            }
        }
        return bytes;
    }
}
