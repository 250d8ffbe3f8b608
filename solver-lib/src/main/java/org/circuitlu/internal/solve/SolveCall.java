package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.team.ThreadTeam;
import org.circuitlu.schedule.DualModeSchedule;
import org.jspecify.annotations.Nullable;

/**
 * The arguments and the work vectors of one caller, reused from call to call. A call is made in passes over the factors,
 * each for as many vectors as its kernel has lanes.
 */
final class SolveCall implements ThreadTeam.Job {
    /** A pass for a whole block costs about as much as solving this many vectors singly. */
    static final int BLOCK_COST = 3;

    private static final double[] NO_VECTOR = {};

    // Set by the caller before a run of the team, whose start publishes them.
    double[] b = NO_VECTOR;
    double[] x = NO_VECTOR;
    int count;
    Direction direction = Direction.PLAIN;
    private @Nullable SolvePlan plan;
    private SolveKernel kernel;
    private int threads;
    private boolean byPasses;

    /** Whether this is the leader's, which alone may write the trace. */
    boolean leads;

    private final RightHandSides sides;
    private final int[] blockStart;
    private final SolveKernel single;
    private final ThreadTeam team;

    /** One for each thread that has taken passes of its own. */
    private WorkVector[] vectors = {};

    SolveCall(RightHandSides sides, int[] blockStart, SolveKernel single, ThreadTeam team) {
        this.sides = sides;
        this.blockStart = blockStart;
        this.single = single;
        this.team = team;
        kernel = single;
    }

    /**
     * Solves, with no plan if there is none. Several threads take whole passes if {@code byPasses}, and otherwise share
     * each as the plan says.
     */
    void make(
            double[] b,
            double[] x,
            int count,
            Direction direction,
            @Nullable SolvePlan plan,
            SolveKernel kernel,
            int threads,
            boolean byPasses) {
        provideVectors(byPasses ? threads : 1, kernel);
        this.b = b;
        this.x = x;
        this.count = count;
        this.direction = direction;
        this.plan = plan;
        this.kernel = kernel;
        this.threads = threads;
        this.byPasses = byPasses;
        try {
            if (threads == 1) {
                solveAlone(0, count, vectors[0]);
            } else {
                team.run(threads, this);
            }
        } finally {
            this.b = NO_VECTOR;
            this.x = NO_VECTOR;
            this.plan = null;
        }
    }

    @Override
    public void run(int thread) {
        SolvePlan stages = plan;
        if (byPasses || stages == null) {
            int passes = kernel.passes(count);
            long to = (long) kernel.lanes * share(passes, thread + 1);
            solveAlone(kernel.lanes * share(passes, thread), (int) Math.min(count, to), vectors[thread]);
            return;
        }
        int from = share(kernel.f.n, thread);
        int to = share(kernel.f.n, thread + 1);
        for (int first = 0; first < count && (first == 0 || team.barrier(thread)); first += kernel.lanes) {
            sides.load(this, first, kernel, vectors[0], from, to);
            if (stages.runShared(kernel, vectors[0], team, thread)) {
                sides.store(this, first, kernel, vectors[0], from, to);
            }
        }
    }

    long memoryBytes() {
        long bytes = 0;
        for (WorkVector y : vectors) {
            bytes += y.memoryBytes();
        }
        return bytes;
    }

    private void solveAlone(int from, int to, WorkVector y) {
        for (int first = from; first < to; ) {
            SolveKernel now = to - first < BLOCK_COST ? single : kernel;
            sides.load(this, first, now, y, 0, now.f.n);
            if (plan != null) {
                plan.runAlone(now, y, leads && threads == 1 ? team : null);
            } else if (direction == Direction.PLAIN) {
                Substitution.solve(now, blockStart, y);
            } else {
                Substitution.solveTransposed(now, blockStart, y);
            }
            sides.store(this, first, now, y, 0, now.f.n);
            first += now.lanes;
        }
    }

    private int share(int items, int thread) {
        return DualModeSchedule.shareStart(0, items, thread, threads);
    }

    private void provideVectors(int needed, SolveKernel user) {
        for (int k = 0; k < needed; k++) {
            if (k == vectors.length || !vectors[k].suits(user)) {
                WorkVector made = new WorkVector(user);
                vectors = Arrays.copyOf(vectors, Math.max(vectors.length, k + 1));
                vectors[k] = made;
            }
        }
    }
}
