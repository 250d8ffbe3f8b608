package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.ThreadTeam;

/** The stages of a threaded solve for one pattern of the factors, and the job that runs them. */
final class ThreadedSolve implements ThreadTeam.Job {
    /** Only a block with at least this part of all entries is shared; between such blocks one thread goes on. */
    private static final int SHARED_BLOCK_DIVISOR = 16;

    private static final double[] NO_VECTOR = {};

    private final PermutedMatrix matrix;
    private final ThreadTeam team;
    private final int threads;
    private final SolveProgram[][] stages;

    /** Set by the caller before the run. */
    private double[] y = NO_VECTOR;

    ThreadedSolve(PermutedMatrix matrix, ThreadTeam team, int threads, SolveSettings settings, long entries) {
        this.matrix = matrix;
        this.team = team;
        this.threads = threads;
        Factors f = matrix.factors;
        Stages plan = new Stages(f, threads, settings.flatLists());
        HybridSolve hybrid = settings.subtreeTasks() ? null : new HybridSolve(plan, settings);
        for (int block = 0; block + 1 < matrix.blockStart.length; block++) {
            int from = matrix.blockStart[block];
            int to = matrix.blockStart[block + 1];
            long held = 0;
            for (int row = from; row < to; row++) {
                held += 1 + f.lowerCount(row) + f.upperCount(row);
            }
            if (held * SHARED_BLOCK_DIVISOR < entries) {
                plan.builder.block(from, to);
                continue;
            }
            plan.share(from, to, row -> f.offBlockStart[row + 1] - f.offBlockStart[row], plan.builder::offBlock);
            if (hybrid == null) {
                SubtreeSolve.addBlock(plan, from, to);
            } else {
                hybrid.addBlock(from, to);
            }
        }
        stages = plan.finish();
    }

    void solve(double[] vector) {
        y = vector;
        team.run(threads, this);
    }

    @Override
    public void run(int thread) {
        for (int s = 0; s < stages.length; s++) {
            if (thread < stages[s].length) {
                stages[s][thread].run(matrix.factors, matrix.arithmetic, y);
            }
            // The end of the run is the last barrier.
            if (s + 1 < stages.length && !team.barrier(thread)) {
                return;
            }
        }
    }

    long memoryBytes() {
        return Arrays.stream(stages)
                .flatMap(Arrays::stream)
                .mapToLong(SolveProgram::memoryBytes)
                .sum();
    }
}
