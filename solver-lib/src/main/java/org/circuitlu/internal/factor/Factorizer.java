package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.ordering.Preordering;
import org.circuitlu.internal.team.FinishFlags;
import org.circuitlu.internal.team.Monitor;
import org.circuitlu.internal.team.ThreadGovernor;
import org.circuitlu.internal.team.ThreadTeam;
import org.circuitlu.schedule.DualModeSchedule;
import org.circuitlu.schedule.ETree;
import org.jspecify.annotations.Nullable;

/**
 * The three factorizations and the state that they share. {@link #factor} is the paper's fast factorization: checked
 * re-factorization, the choice of restart rows, and the tail with pivoting. One thread at a time may call in.
 */
public final class Factorizer {
    /** Each resumption scans all rows, so after this many the tail takes whatever is unfinished, as in the paper. */
    private static final int MAX_RESUMPTIONS = 16;

    private static final Repivot NO_REPIVOT = new Repivot(new int[0], new int[0], new int[0]);

    private final Workshop shop;
    private final Factors factors;
    private final ETree etree;
    private final PivotingFactorization pivoting;
    private final ThreadGovernor governor;
    private final Tally tally;
    private final CostlyExchanges exchanges;

    /** The rows whose pattern or addresses may differ from those that {@link #refactorization} was planned for. */
    private final boolean[] changed;

    private @Nullable Refactorization refactorization;
    private long plannedStructure;
    private State state = State.EMPTY;
    private boolean factored;
    private Repivot repivot = NO_REPIVOT;

    /** How much of the factors' structure can be trusted. */
    private enum State {
        /** Nothing. */
        EMPTY,
        /** The pattern of diagonal pivots, made for inspection; no values chose them. */
        GUESSED,
        /** The pattern and the pivots. */
        PIVOTED
    }

    /** Prepares to factor; {@code kernel} is null where supernodes are not used. */
    public Factorizer(
            PermutedMatrix matrix,
            Preordering order,
            FactorSettings settings,
            @Nullable DenseKernel kernel,
            ThreadTeam team,
            Monitor monitor) {
        factors = matrix.factors;
        shop = new Workshop(matrix, settings, kernel, team, new FinishFlags(factors.n, team), monitor);
        etree = new ETree(factors.n, factors.entryStart, factors.indices());
        pivoting = new PivotingFactorization(shop, etree, order.predictedEntries(), order.predictedFlops());
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
        changed = new boolean[factors.n];
        tally = new Tally(order.predictedEntries(), order.predictedFlops());
        exchanges = new CostlyExchanges(matrix, settings, order.predictedFlops());
    }

    /** Comes before each factorization, so that whatever makes it fail leaves no stale factors to solve with. */
    public void discardValues() {
        factored = false;
        if (repivot.recomputedRows().length > 0) {
            repivot = NO_REPIVOT;
        }
        tally.rowsKept = 0;
    }

    /** Chooses every pivot afresh. */
    public void factorWithPivoting(double[] values) {
        shop.team().enter(Phase.PIVOTING);
        shop.matrix().load(values);
        tally.useThreads(pivoting.governor());
        pivotAll(false);
        succeed(0);
    }

    /** Reuses the pivots, checks each, and re-pivots only the rows that a failed one can affect. */
    public void factor(double[] values) {
        if (!hasPivots()) {
            factorWithPivoting(values);
            return;
        }
        shop.team().enter(Phase.CHECKED);
        Refactorization reuse = planned();
        tally.useThreads(governor);
        if (!reuse.run(Phase.CHECKED, values, shop.settings().upperLimit()) || exchanges.review()) {
            finishWithPivoting(reuse);
        }
        succeed(factors.n - repivot.recomputedRows().length);
    }

    /** Reuses the pivots unchecked, but refuses one that is zero or not finite. */
    public void refactor(double[] values) {
        if (!hasPivots()) {
            factorWithPivoting(values);
            return;
        }
        shop.team().enter(Phase.UNCHECKED);
        Refactorization reuse = planned();
        tally.useThreads(governor);
        if (!reuse.run(Phase.UNCHECKED, values, Double.MAX_VALUE)) {
            int row = reuse.failedRows().get(0);
            throw shop.matrix()
                    .singular(row, row, "the reused pivot is zero or overflows, and refactor may not choose another");
        }
        succeed(factors.n);
    }

    /** Whether the last factorization succeeded. */
    public boolean isFactored() {
        return factored;
    }

    /** Makes sure that the factors have a pattern: that of diagonal pivots, if no factorization has given one. */
    public void ensurePattern() {
        if (state == State.EMPTY) {
            shop.team().enter(Phase.PIVOTING);
            shop.matrix().loadIdentity();
            pivotAll(true);
            state = State.GUESSED;
            shop.monitor().report(1);
        }
    }

    public Tally tally() {
        return tally;
    }

    /** What the last factorization did about failed checks. Not a copy. */
    public Repivot lastRepivot() {
        return repivot;
    }

    public int[] etreeParents() {
        return etree.parents().clone();
    }

    public Levels etreeLevels() {
        return levels(pivoting.graph());
    }

    public Levels egraphLevels() {
        return levels(RefactorPlan.egraph(factors));
    }

    public TaskGraph etreeTasks(int threads) {
        return pivoting.describe(threads);
    }

    public TaskGraph egraphTasks(int threads) {
        return planned().describe(threads);
    }

    public KernelShares kernelShares() {
        return planned().kernelShares();
    }

    public long memoryBytes() {
        return factors.memoryBytes()
                + shop.matrix().memoryBytes()
                + pivoting.memoryBytes()
                + 17L * factors.n
                + (refactorization == null ? 0 : refactorization.memoryBytes());
    }

    private boolean hasPivots() {
        return state == State.PIVOTED;
    }

    private void succeed(int rowsKept) {
        shop.monitor().report(1);
        factored = true;
        tally.factorizations++;
        tally.rowsKept = rowsKept;
    }

    private void pivotAll(boolean patternOnly) {
        boolean hadPattern = state != State.EMPTY;
        if (!hadPattern) {
            Arrays.fill(changed, true);
        }
        state = State.EMPTY;
        adoptPivots(pivoting.factorAll(patternOnly, changed), hadPattern);
    }

    private void finishWithPivoting(Refactorization reuse) {
        int[] rows = restartRows(reuse);
        int[] failed =
                reuse.failedRows().stream().mapToInt(Integer::intValue).sorted().toArray();
        tally.repivots++;
        shop.team().enter(Phase.TAIL);
        state = State.EMPTY;
        int[] moved = pivoting.factorTail(rows, changed);
        adoptPivots(moved, true);
        repivot = new Repivot(failed, rows, moved);
    }

    /**
     * The paper's restart rows: every unfinished row, and all on its way to the ETree's root. With subtree tasks, rows
     * off the failed rows' paths first go on with their old pivots, so that only those paths are left. Rows whose costly
     * exchange is no longer needed restart too.
     */
    private int[] restartRows(Refactorization reuse) {
        boolean[] restart = new boolean[factors.n];
        exchanges.forEachNeedless(row -> etree.markPath(row, restart));
        int resumptions = shop.settings().subtreeTasks() ? MAX_RESUMPTIONS : 0;
        do {
            reuse.failedRows().forEach(row -> etree.markPath(row, restart));
        } while (resumptions-- > 0 && !reuse.resume(restart));
        // Paths lead to later rows, so each row's mark is final when the loop comes to it.
        IntStream.Builder rows = IntStream.builder();
        for (int row = 0; row < factors.n; row++) {
            if (restart[row] || !shop.flags().isFinished(row)) {
                etree.markPath(row, restart);
                rows.add(row);
            }
        }
        return rows.build().toArray();
    }

    /** The same pivots give the same pattern, and then every plan stays. */
    private void adoptPivots(int[] movedColumns, boolean hadPattern) {
        if (pivoting.takeMoved() || movedColumns.length > 0 || !hadPattern) {
            shop.matrix().followPivots();
            tally.recount(factors);
        }
        exchanges.pivoted(tally.flops);
        state = State.PIVOTED;
    }

    private Refactorization planned() {
        if (refactorization == null || plannedStructure != tally.structureChanges) {
            refactorization = new Refactorization(shop, governor, refactorization, changed);
            plannedStructure = tally.structureChanges;
            Arrays.fill(changed, false);
        }
        return refactorization;
    }

    private Levels levels(Tasks.RowGraph graph) {
        int[] level = Arrays.stream(graph.heaviestChains(factors.n, row -> 1))
                .mapToInt(rows -> (int) rows - 1)
                .toArray();
        long longest = Arrays.stream(graph.heaviestChains(factors.n, factors::flops))
                .max()
                .orElse(0);
        int[] sizes = DualModeSchedule.levelSizes(level);
        FactorSettings settings = shop.settings();
        return new Levels(
                level, sizes, DualModeSchedule.dividingLevel(sizes, settings.threads(), settings.alpha()), longest);
    }
}
