package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.ThreadTeam;

/**
 * The stages of a solve for one pattern of the factors, and the job that runs them. Plans for different numbers of
 * threads do the same arithmetic, so their results are the same to the last bit.
 */
final class SolvePlan implements ThreadTeam.Job {
    /** Only a block with at least this part of all entries is shared; between such blocks one thread goes on. */
    private static final int SHARED_BLOCK_DIVISOR = 16;

    private static final double[] NO_VECTOR = {};

    private final ThreadTeam team;
    private final int threads;
    private final SolveProgram[][] stages;

    /** Set before a run of the team, by the one caller that has it. */
    private double[] y = NO_VECTOR;

    SolvePlan(PermutedMatrix matrix, ThreadTeam team, int threads, SolveSettings settings, long entries) {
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
            if (held * SHARED_BLOCK_DIVISOR < entries || hybrid == null && threads == 1) {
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

    /** Any number of callers may use a plan for one thread at once. */
    void solve(double[] vector) {
        if (threads > 1) {
            y = vector;
            team.run(threads, this);
        } else if (stages.length > 0) {
            stages[0][0].run(vector);
        }
    }

    @Override
    public void run(int thread) {
        for (int s = 0; s < stages.length; s++) {
            if (thread < stages[s].length) {
                stages[s][thread].run(y);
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
