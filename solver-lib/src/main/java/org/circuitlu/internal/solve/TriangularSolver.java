package org.circuitlu.internal.solve;

import org.circuitlu.inspect.Phase;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.factor.Tally;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.ThreadGovernor;
import org.circuitlu.internal.team.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * Solves with finished factors, for any number of callers at once. One of them at a time leads: it has the team and the
 * trace. The others solve alone, each in a vector of its own. Plans are made on first need, once for each pattern.
 */
public final class TriangularSolver {
    /** In model cycles: a solve is bound by memory, and spends about this long on an entry. */
    private static final int COST_PER_ENTRY = 3;

    private final PermutedMatrix matrix;
    private final Factors f;
    private final Tally tally;
    private final SolveSettings settings;
    private final ThreadTeam team;

    // The leader's; the solver's gate hands them from one leader to the next.
    private final ThreadGovernor governor;
    private final double[] leaderVector;
    private @Nullable SolvePlan threaded;
    private long threadedStructure;
    private int threadsUsed = 1;

    private final Pool<double[]> spareVectors;

    /** Written under this object's monitor. */
    private volatile @Nullable Sequential sequential;

    private record Sequential(long structure, SolvePlan plan) {}

    /** Creates a solver that follows the factors, whose changes of pattern the tally counts. */
    public TriangularSolver(PermutedMatrix matrix, Tally tally, SolveSettings settings, ThreadTeam team) {
        this.matrix = matrix;
        this.tally = tally;
        this.settings = settings;
        this.team = team;
        f = matrix.factors;
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
        leaderVector = new double[f.width * (f.n + 1)];
        spareVectors = new Pool<>(() -> new double[leaderVector.length]);
    }

    /** Solves for {@code count} vectors, stored one after another. b may be x. */
    public void solve(double[] b, double[] x, int count, Direction direction, boolean leads) {
        if (leads) {
            team.enter(Phase.SOLVE);
        }
        double[] y = leads ? leaderVector : spareVectors.take();
        for (int k = 0; k < count; k++) {
            solveIn(y, leads, b, x, k * f.n, direction);
        }
        if (!leads) {
            spareVectors.giveBack(y);
        }
    }

    /** The threads of the last solve that led. */
    public int threadsUsed() {
        return threadsUsed;
    }

    public long memoryBytes() {
        Sequential alone = sequential;
        SolvePlan shared = threaded;
        return 8L * leaderVector.length * (1 + spareVectors.size())
                + (alone == null ? 0 : alone.plan.memoryBytes())
                + (shared == null ? 0 : shared.memoryBytes());
    }

    private void solveIn(double[] y, boolean leads, double[] b, double[] x, int offset, Direction direction) {
        Arithmetic arithmetic = matrix.arithmetic;
        if (direction != Direction.PLAIN) {
            arithmetic.gather(b, offset, matrix.columnOrder, matrix.columnScales(), y);
            conjugate(y, direction);
            solveTransposed(y);
            conjugate(y, direction);
            arithmetic.scatter(y, matrix.rowOrder, matrix.rowScales(), x, offset);
            if (leads) {
                threadsUsed = 1;
            }
            return;
        }
        arithmetic.gather(b, offset, matrix.rowOrder, matrix.rowScales(), y);
        if (leads) {
            solveLeading(y);
        } else {
            sequentialPlan().solve(y);
        }
        arithmetic.scatter(y, matrix.columnOrder, matrix.columnScales(), x, offset);
    }

    private void conjugate(double[] y, Direction direction) {
        for (int k = 1; direction == Direction.CONJUGATE_TRANSPOSED && f.width == 2 && k < y.length; k += 2) {
            y[k] = -y[k];
        }
    }

    private void solveLeading(double[] y) {
        if (threadedStructure != tally.structureChanges) {
            threadedStructure = tally.structureChanges;
            threaded = null;
            governor.plan(COST_PER_ENTRY * tally.factorEntries);
        }
        threadsUsed = governor.threads();
        SolvePlan plan = threadsUsed > 1 ? threadedPlan() : sequentialPlan();
        long start = governor.measures() ? System.nanoTime() : 0;
        plan.solve(y);
        if (governor.measures()) {
            governor.record(System.nanoTime() - start);
        }
    }

    private SolvePlan threadedPlan() {
        if (threaded == null) {
            threaded = new SolvePlan(matrix, team, threadsUsed, settings, tally.factorEntries);
        }
        return threaded;
    }

    private SolvePlan sequentialPlan() {
        Sequential known = sequential;
        return known != null && known.structure == tally.structureChanges ? known.plan : planSequential();
    }

    private synchronized SolvePlan planSequential() {
        Sequential known = sequential;
        if (known == null || known.structure != tally.structureChanges) {
            known = new Sequential(
                    tally.structureChanges, new SolvePlan(matrix, team, 1, settings, tally.factorEntries));
            sequential = known;
        }
        return known.plan;
    }

    /** Rows of the factors are columns of their transposes, so each solved entry is subtracted from the rest. */
    private void solveTransposed(double[] y) {
        Arithmetic arithmetic = matrix.arithmetic;
        for (int block = matrix.blockStart.length - 2; block >= 0; block--) {
            int from = matrix.blockStart[block];
            int to = matrix.blockStart[block + 1];
            for (int row = from; row < to; row++) {
                arithmetic.subtractMultiple(y, row, f.upperIndex(row), f.upperValue(row), f.upperCount(row));
            }
            for (int row = to - 1; row >= from; row--) {
                arithmetic.divide(y, row, f.pivot(row));
                arithmetic.subtractMultiple(y, row, f.lowerIndex(row), f.lowerValue(row), f.lowerCount(row));
                int off = f.offBlockStart[row];
                arithmetic.subtractMultiple(y, row, off, off, f.offBlockStart[row + 1] - off);
            }
        }
    }
}
