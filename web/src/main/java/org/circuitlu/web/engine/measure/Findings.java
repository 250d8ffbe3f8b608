package org.circuitlu.web.engine.measure;

import static org.circuitlu.web.engine.measure.Quantities.about;
import static org.circuitlu.web.engine.measure.Quantities.count;
import static org.circuitlu.web.engine.measure.Quantities.percent;
import static org.circuitlu.web.engine.measure.Quantities.plural;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.circuitlu.LuStatistics;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.RunReport.Finding;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;

/** Says in plain sentences what a run's figures mean. */
final class Findings {
    /** Below this many flops a whole factorization takes about as long as a few cache misses and the call itself. */
    private static final long TINY_FLOPS = 5000;

    /** Below this many flops an entry, fetching the entry costs more than the arithmetic on it. */
    private static final double SPARSE_FLOPS_PER_ENTRY = 20;

    /** Threads that wait for more than this share of their time are what limits the run. */
    private static final double IDLE_SHARE = 0.35;

    /** On a quiet machine the middle half of the samples lies within a few percent of their median. */
    private static final double SCATTERED = 0.3;

    private static final double NOTABLE_SHARE = 0.01;

    private final Draft draft;
    private final Draft.Structure structure;
    private final LuStatistics statistics;
    private final List<Finding> findings = new ArrayList<>();

    Findings(Draft draft, Draft.Structure structure) {
        this.draft = draft;
        this.structure = structure;
        statistics = structure.statistics();
    }

    List<Finding> all() {
        if (draft.pivoting != null) {
            add("limit", limit());
        }
        add("ordering", ordering());
        if (draft.pivoting != null) {
            add("kernel", kernel());
        }
        add("threads", threads());
        add("pivots", pivots());
        add("timing", timing());
        return List.copyOf(findings);
    }

    private void add(String topic, String text) {
        if (!text.isBlank()) {
            findings.add(new Finding(topic, text.strip()));
        }
    }

    private String limit() {
        Waits waits = waits();
        double flopsPerEntry = (double) statistics.flops() / Math.max(1, statistics.factorEntries());
        String fill =
                "The factors have " + about((double) statistics.factorEntries() / Math.max(1, draft.matrix.entries()))
                        + " times the matrix's entries, and each takes " + about(flopsPerEntry) + " flops";
        if (statistics.threadsUsed() > 1 && waits.dependency() + waits.barrier() > IDLE_SHARE) {
            String cause = waits.dependency() > waits.barrier()
                    ? "mostly waiting for rows that another thread had not finished"
                    : "mostly waiting for each other at barriers";
            return "Waiting. The threads stood idle for " + percent(waits.dependency() + waits.barrier())
                    + " of their time, " + cause
                    + (draft.options.threads() == null ? "." : ". Fewer threads may be faster.");
        }
        if (statistics.flops() < TINY_FLOPS) {
            return "The cost of a call. With only " + plural(statistics.flops(), "flop")
                    + " to do, getting started matters as much as the arithmetic.";
        }
        if (flopsPerEntry < SPARSE_FLOPS_PER_ENTRY) {
            return "Memory access. " + fill + ", so the time goes into finding numbers, not multiplying them.";
        }
        return "Arithmetic on fill, the entries that elimination adds. " + fill
                + ", so the ordering and the kernel decide the speed.";
    }

    private String ordering() {
        String chosen = statistics.ordering();
        boolean byFill = Boolean.TRUE.equals(draft.options.orderByFill());
        ToLongFunction<OrderingCandidate> cost = byFill ? OrderingCandidate::factorEntries : OrderingCandidate::flops;
        List<OrderingCandidate> ranked = statistics.orderingCandidates().stream()
                .sorted(Comparator.comparingLong(cost))
                .toList();
        String measure = byFill ? "factor entries" : "flops";
        String choice;
        if (draft.recovery != null && draft.recovery.remedies().contains("rook-pivoting")) {
            choice = statistics.orderingReason();
        } else if (draft.options.permutation() != null || !"auto".equals(draft.options.ordering())) {
            choice = "The options asked for the ordering '" + (ranked.size() > 1 ? draft.options.ordering() : chosen)
                    + "'.";
        } else if (ranked.size() < 2) {
            choice = "Only " + chosen + " was tried. " + statistics.orderingReason();
        } else {
            OrderingCandidate worst = ranked.get(ranked.size() - 1);
            double lead = (double) cost.applyAsLong(worst) / Math.max(1, cost.applyAsLong(ranked.get(0)));
            choice = lead < 1.05
                    ? "All " + ranked.size() + " orderings need about as many " + measure + "; " + chosen + " is used."
                    : "Of " + ranked.size() + " orderings, " + chosen + " needs the fewest " + measure + "; "
                            + worst.name() + " would need " + about(lead) + " times as many.";
        }
        if (statistics.blocks() > 1) {
            choice += " The matrix splits into " + count(statistics.blocks()) + " blocks, which are factored apart.";
        }
        if (statistics.denseRows() > 0) {
            choice += " It put " + plural(statistics.denseRows(), "dense row") + " last.";
        }
        return choice;
    }

    private String kernel() {
        Inspection.KernelShares shares = structure.shares();
        double total = (double) shares.panelFlops() + shares.flatListFlops() + shares.rowLoopFlops();
        List<String> parts = new ArrayList<>();
        addShare(parts, shares.panelFlops(), total, "run in dense panels");
        addShare(parts, shares.flatListFlops(), total, "run from precomputed lists");
        addShare(parts, shares.rowLoopFlops(), total, "run row by row");
        return statistics.kernelReason() + (parts.isEmpty() ? "" : " Of the flops, " + String.join(", ", parts) + ".");
    }

    private static void addShare(List<String> parts, long flops, double total, String how) {
        if (flops > 0 && flops >= NOTABLE_SHARE * total) {
            parts.add(percent(flops / total) + " " + how);
        }
    }

    private String threads() {
        String text = draft.pivoting == null
                ? ""
                : "It factored on " + plural(statistics.threadsUsed(), "thread") + ". " + statistics.threadsReason();
        long path = structure.egraph().criticalPathFlops();
        if (path > 0) {
            text += " The longest chain of dependent rows holds " + percent((double) path / statistics.flops())
                    + " of the flops, which threads can share only by overlapping those rows.";
        }
        Waits waits = waits();
        if (statistics.threadsUsed() > 1 && waits.traced()) {
            text += " In the traced call the threads worked for " + percent(1 - waits.dependency() - waits.barrier())
                    + " of their time.";
        }
        return text;
    }

    private String pivots() {
        Timing pivoting = draft.pivoting;
        Timing checked = draft.checked;
        Timing unchecked = draft.unchecked;
        if (pivoting == null || checked == null || unchecked == null || checked.median() <= 0) {
            return "";
        }
        double gain = pivoting.median() / checked.median();
        String reuse = gain > 1.05
                ? "Reusing the pivots is " + about(gain) + " times as fast as choosing them afresh"
                : "Reusing the pivots is no faster here than choosing them afresh";
        String check = checked.withinNoiseOf(unchecked) || checked.median() <= unchecked.median()
                ? "checking them costs nothing that shows above the noise"
                : "checking them adds " + percent(checked.median() / unchecked.median() - 1);
        return reuse + ", and " + check + ".";
    }

    private String timing() {
        Timing checked = draft.checked;
        if (draft.sampledCold) {
            return "The JVM was still compiling the solver while it was timed. Run again for settled times.";
        }
        if (checked != null && checked.upperQuartile() - checked.lowerQuartile() > SCATTERED * checked.median()) {
            return "The samples are widely scattered, as when other programs are busy. Trust only large differences.";
        }
        return "";
    }

    /** The shares of the threads' time in the traced checked factorization. */
    private record Waits(boolean traced, double dependency, double barrier) {}

    private Waits waits() {
        double all = 0;
        double dependency = 0;
        double barrier = 0;
        for (Timeline timeline : draft.timelines) {
            if (timeline.call().equals("checked")) {
                for (Lanes.Total total : timeline.totals()) {
                    dependency += (double) total.dependencyWaitNanos();
                    barrier += (double) total.barrierWaitNanos();
                    all += (double) (total.workNanos() + total.dependencyWaitNanos() + total.barrierWaitNanos());
                }
            }
        }
        return all == 0 ? new Waits(false, 0, 0) : new Waits(true, dependency / all, barrier / all);
    }
}
