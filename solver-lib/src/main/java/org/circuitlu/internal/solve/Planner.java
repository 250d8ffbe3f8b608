package org.circuitlu.internal.solve;

import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.factor.Tally;
import org.circuitlu.internal.team.ThreadGovernor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the plan of one direction, and decides by counts when to make it. With no hint that is once the solves on this
 * pattern have lost as much time as the plan costs, which at worst doubles the loss.
 */
final class Planner {
    /** In model cycles: a solve is bound by memory, and spends about this long on an entry. */
    static final int COST_PER_ENTRY = 3;

    /** A plan repays itself in about this many solves. */
    private static final int REPAYING_SOLVES = 8;

    /** Planning costs by the row and gains by the entry, so with rows of this mean length it repays twice as soon. */
    private static final int LONG_ROW = 16;

    /** Only for the caller that leads. */
    final ThreadGovernor governor;

    private final PermutedMatrix matrix;
    private final Tally tally;
    private final SolveSettings settings;
    private final boolean transposed;

    /** Written under this object's monitor, like the counts. */
    private volatile @Nullable Planned planned;

    private long countedStructure;
    private long solves;

    private record Planned(long structure, SolvePlan plan) {}

    Planner(PermutedMatrix matrix, Tally tally, SolveSettings settings, boolean transposed) {
        this.matrix = matrix;
        this.tally = tally;
        this.settings = settings;
        this.transposed = transposed;
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
    }

    /** The plan for a call with this many vectors, or null if it is better off without. */
    @Nullable
    SolvePlan planFor(int count) {
        Planned known = planned;
        return known != null && known.structure == tally.structureChanges ? known.plan : decide(count);
    }

    long memoryBytes() {
        Planned known = planned;
        return known == null ? 0 : known.plan.memoryBytes();
    }

    private synchronized @Nullable SolvePlan decide(int count) {
        Planned known = planned;
        if (known != null && known.structure == tally.structureChanges) {
            return known.plan;
        }
        planned = null;
        if (countedStructure != tally.structureChanges) {
            countedStructure = tally.structureChanges;
            solves = 0;
        }
        solves += count;
        // The paper's partition and forced threads are what the caller asked to see.
        boolean forced = !settings.subtreeTasks() || settings.exactThreads() && settings.threads() > 1;
        int repaying = REPAYING_SOLVES / (tally.factorEntries > (long) LONG_ROW * matrix.factors.n ? 2 : 1);
        if (!forced && Math.max(count, solvesAhead()) < repaying) {
            return null;
        }
        int threads = new ThreadGovernor(settings.threads(), settings.exactThreads())
                .plan(COST_PER_ENTRY * tally.factorEntries);
        SolvePlan plan =
                new SolvePlan(matrix.factors, matrix.blockStart, tally.factorEntries, transposed, threads, settings);
        planned = new Planned(tally.structureChanges, plan);
        return plan;
    }

    /**
     * The hint stands for one solve a factorization, until a pivot moves. It alone never makes a transposed plan, as a
     * caller of plain solves may want only a condition estimate.
     */
    private long solvesAhead() {
        long hinted = settings.expectedFactorizations() - solves;
        if (settings.expectedFactorizations() == 1) {
            // One system, refined and its condition estimated, takes a dozen solves and is then done with.
            return solves / 4;
        } else if (hinted < 0 || tally.structureChanges > 1) {
            return solves;
        }
        return transposed ? Math.min(hinted, solves) : hinted;
    }
}
