package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection.KernelShares;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.KernelChoice;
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

    /** Making flat lists takes as long as they save in about this many factorizations. */
    private static final int CALLS_THAT_REPAY_LISTS = 6;

    private static final String UNUSABLE_PIVOT =
            "the reused pivot is zero or its growth overflows, and refactor may not choose another";

    private static final Repivot NO_REPIVOT = new Repivot(new int[0], new int[0], new int[0]);

    private final Workshop shop;
    private final Factors factors;
    private final PivotingFactorization pivoting;
    private final ThreadGovernor governor;
    private final Tally tally;
    private final CostlyExchanges exchanges;
    private final GrowthWatch watch;

    /** The rows whose pattern or addresses may differ from those that {@link #refactorization} was planned for. */
    private final boolean[] changed;

    /** Kept only once pivots have moved, to plan the next move sooner. */
    private @Nullable KernelMap map;

    private @Nullable Refactorization refactorization;
    private long plannedStructure;
    private boolean plannedLists;
    private long calls;
    private long pivotings;
    private State state = State.EMPTY;
    private boolean factored;
    private Repivot repivot = NO_REPIVOT;

    /** How much of the factors' structure can be trusted. */
    private enum State {
        /** Nothing. */
        EMPTY,
        /** The pattern of diagonal pivots, which no values have passed yet. */
        GUESSED,
        /** The pattern and the pivots. */
        PIVOTED
    }

    public Factorizer(
            PermutedMatrix matrix,
            long predictedEntries,
            long predictedFlops,
            FactorSettings settings,
            KernelChoice kernel,
            ThreadTeam team,
            Monitor monitor) {
        factors = matrix.factors;
        tally = new Tally(predictedEntries, predictedFlops);
        watch = new GrowthWatch(matrix, tally);
        shop = new Workshop(matrix, settings, kernel, watch, team, new FinishFlags(factors.n, team), monitor);
        pivoting = new PivotingFactorization(shop, predictedEntries, predictedFlops);
        governor = new ThreadGovernor(settings.threads(), settings.exactThreads());
        changed = new boolean[factors.n];
        exchanges = new CostlyExchanges(matrix, settings, predictedFlops);
    }

    /** Comes before each factorization, so that whatever makes it fail leaves no stale factors to solve with. */
    public void discardValues() {
        factored = false;
        if (repivot.recomputedRows().length > 0) {
            repivot = NO_REPIVOT;
        }
        tally.rowsKept = 0;
        watch.begin(hasPivots());
    }

    /** Chooses every pivot afresh. */
    public void factorWithPivoting(double[] values) {
        shop.team().enter(Phase.PIVOTING);
        pivoting.reserve();
        shop.matrix().load(values, shop.kernel().current());
        tally.useThreads(pivoting.governor());
        pivot(null, false);
        succeed(0);
    }

    /** Reuses the pivots, checks each, and re-pivots only the rows that a failed one can affect. */
    public void factor(double[] values) {
        if (!hasPivots()) {
            if (!triesDiagonal(values)) {
                factorWithPivoting(values);
            }
            return;
        }
        shop.team().enter(Phase.CHECKED);
        Refactorization reuse = planned(listsRepay());
        tally.useThreads(governor);
        if (reuse.run(Phase.CHECKED, values, shop.settings().upperLimit()) && !exchanges.review()) {
            watch.largestTerm = reuse.largestTerm();
        } else {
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
        Refactorization reuse = planned(listsRepay());
        tally.useThreads(governor);
        boolean complete = reuse.run(Phase.UNCHECKED, values, Double.MAX_VALUE);
        watch.largestTerm = reuse.largestTerm();
        if (!complete) {
            int row = reuse.failedRows().get(0);
            throw shop.matrix().unstable(row, row, UNUSABLE_PIVOT);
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
            predictPattern();
            shop.monitor().report(1);
        }
    }

    public Tally tally() {
        return tally;
    }

    public GrowthWatch watch() {
        return watch;
    }

    /** Whether there are pivots to reuse. */
    public boolean hasPivots() {
        return state == State.PIVOTED;
    }

    /** What the last factorization did about failed checks. Not a copy. */
    public Repivot lastRepivot() {
        return repivot;
    }

    public Levels etreeLevels() {
        return levels(pivoting.schedule().graph());
    }

    public Levels egraphLevels() {
        return levels(RefactorPlan.egraph(factors));
    }

    public TaskGraph etreeTasks(int threads) {
        return pivoting.schedule().describe(threads);
    }

    public TaskGraph egraphTasks(int threads) {
        return planned(true).describe(threads);
    }

    public KernelShares kernelShares() {
        return planned(true).kernelShares();
    }

    public long memoryBytes() {
        return factors.memoryBytes()
                + shop.matrix().memoryBytes()
                + pivoting.memoryBytes()
                + watch.memoryBytes()
                + 5L * factors.n
                + (map == null ? 0 : map.memoryBytes())
                + (refactorization == null ? 0 : refactorization.memoryBytes());
    }

    /**
     * A first factorization with much arithmetic runs the checked panels on the pattern of diagonal pivots. If they all
     * pass, they are the ones that pivoting would have chosen, at a fraction of its time.
     */
    private boolean triesDiagonal(double[] values) {
        boolean first = calls == 0 && pivotings == 0;
        if (!first || !shop.settings().supernodes() || !CostModel.panelsBeatPivoting(factors.width, tally)) {
            return false;
        }
        predictPattern();
        shop.team().enter(Phase.CHECKED);
        Refactorization reuse = planned(listsRepay());
        tally.useThreads(governor);
        if (!reuse.run(Phase.CHECKED, values, shop.settings().upperLimit())) {
            watch.begin(false);
            return false;
        }
        watch.largestTerm = reuse.largestTerm();
        state = State.PIVOTED;
        succeed(0);
        return true;
    }

    private void predictPattern() {
        if (state == State.EMPTY) {
            shop.team().enter(Phase.PIVOTING);
            pivoting.reserve();
            pivot(null, true);
            state = State.GUESSED;
        }
    }

    private void succeed(int rowsKept) {
        shop.monitor().report(1);
        factored = true;
        calls++;
        tally.rowsKept = rowsKept;
    }

    /** Pivots on these rows, or on all, and returns the positions that now hold another column. */
    private int[] pivot(int @Nullable [] rows, boolean patternOnly) {
        boolean hadPattern = state != State.EMPTY;
        if (!hadPattern) {
            Arrays.fill(changed, true);
        }
        state = State.EMPTY;
        pivotings += patternOnly ? 0 : 1;
        int[] moved;
        try {
            moved = patternOnly
                    ? pivoting.predictAll(changed)
                    : rows == null ? pivoting.factorAll(changed) : pivoting.factorTail(rows, changed);
        } finally {
            watch.largestTerm = Math.max(watch.largestTerm, pivoting.largestTerm());
        }
        // The same pivots give the same pattern, and then every plan stays.
        if (pivoting.takeMoved() || moved.length > 0 || !hadPattern) {
            shop.matrix().followPivots();
            tally.recount(factors);
        }
        exchanges.pivoted(tally.flops);
        state = State.PIVOTED;
        return moved;
    }

    private void finishWithPivoting(Refactorization reuse) {
        int[] rows = restartRows(reuse);
        int[] failed =
                reuse.failedRows().stream().mapToInt(Integer::intValue).sorted().toArray();
        watch.largestTerm = reuse.largestTerm();
        shop.team().enter(Phase.TAIL);
        repivot = new Repivot(failed, rows, pivot(rows, false));
    }

    /**
     * The paper's restart rows: every unfinished row, and all on its way to the ETree's root. With subtree tasks, rows
     * off the failed rows' paths first go on with their old pivots, so that only those paths are left. Rows whose costly
     * exchange is no longer needed restart too.
     */
    private int[] restartRows(Refactorization reuse) {
        ETree etree = pivoting.schedule().etree;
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

    /** A caller that has outrun its hint is taken to go on for as long again. */
    private boolean listsRepay() {
        int expected = shop.settings().expectedFactorizations();
        return expected == 0 || Math.max(expected - calls, calls) >= CALLS_THAT_REPAY_LISTS;
    }

    private Refactorization planned(boolean wantsLists) {
        boolean addsLists = wantsLists && !plannedLists;
        if (refactorization == null || plannedStructure != tally.structureChanges || addsLists) {
            if (pivotings <= 1) {
                pivoting.release();
            }
            plannedLists |= wantsLists;
            KernelMap present = map;
            if (present == null || addsLists) {
                present = new KernelMap(shop, plannedLists);
            } else {
                present.update(changed);
            }
            refactorization = new Refactorization(shop, governor, present, refactorization);
            map = tally.structureChanges > 1 ? present : null;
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
