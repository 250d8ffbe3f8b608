package org.circuitlu.web.engine.measure;

import static org.circuitlu.web.engine.measure.Quantities.about;
import static org.circuitlu.web.engine.measure.Quantities.count;
import static org.circuitlu.web.engine.measure.Quantities.percent;
import static org.circuitlu.web.engine.measure.Quantities.plural;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.circuitlu.LuStatistics;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Finding;
import org.circuitlu.web.engine.report.RunReport.Step;
import org.circuitlu.web.engine.report.RunReport.StepResult;
import org.circuitlu.web.engine.report.Timing;

/** Says in plain sentences what a run's figures mean. */
public final class Findings {
    private static final String COLD = "The JVM was still compiling the solver while it was timed.";

    /** On a quiet machine the middle half of the samples lies within a few percent of their median. */
    private static final double SCATTERED = 0.3;

    private static final double NOTABLE_SHARE = 0.01;

    private final Draft draft;
    private final Draft.Structure structure;
    private final LuStatistics statistics;
    private final Limit limit;
    private final List<Finding> findings = new ArrayList<>();

    Findings(Draft draft, Draft.Structure structure) {
        this.draft = draft;
        this.structure = structure;
        statistics = structure.statistics();
        limit = new Limit(draft, statistics, Runtime.getRuntime().availableProcessors());
    }

    /** Whether the run's own summary says that its times are not the solver's: it was starved, or not yet compiled. */
    public static boolean disturbed(RunReport report) {
        return report.findings().stream()
                .anyMatch(one ->
                        one.text().startsWith(Limit.MACHINE) || one.text().startsWith(COLD));
    }

    List<Finding> all() {
        if (draft.pivoting != null) {
            add("limit", limit.cause());
        }
        add("ordering", ordering());
        if (draft.pivoting != null) {
            add("kernel", kernel());
        }
        add("threads", threads());
        add("pivots", pivots());
        add("sequence", sequence());
        add("timing", timing());
        return List.copyOf(findings);
    }

    private void add(String topic, String text) {
        if (!text.isBlank()) {
            findings.add(new Finding(topic, text.strip()));
        }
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
            text += " The costliest chain of dependent rows holds " + percent((double) path / statistics.flops())
                    + " of the flops, which threads can share only by overlapping those rows.";
        }
        return text + " " + limit.useOfThreads().strip();
    }

    private String sequence() {
        List<Step> steps = draft.sequence;
        if (steps.isEmpty()) {
            return "";
        }
        List<StepResult> checked = steps.stream().map(Step::checked).toList();
        long repivots = checked.stream().filter(StepResult::repivoted).count();
        long rows = checked.stream().mapToLong(StepResult::rowsRecomputed).sum();
        long recoveries =
                checked.stream().filter(step -> step.recovery() != null).count();
        return "Of " + plural(steps.size(), "step") + ", "
                + (repivots == 0
                        ? "none re-pivoted"
                        : count(repivots) + " re-pivoted, computing " + plural(rows, "row") + " again")
                + (recoveries == 0 ? "" : ", and " + count(recoveries) + " needed a recovery")
                + ". With the check, " + worst(checked) + "; without it, "
                + worst(steps.stream().map(Step::unchecked).toList()) + ".";
    }

    private static String worst(List<StepResult> results) {
        long failures =
                results.stream().filter(result -> result.failure() != null).count();
        double error = results.stream()
                .map(StepResult::backwardError)
                .filter(Objects::nonNull)
                .reduce(0.0, Math::max);
        return failures > 0
                ? plural(failures, "step") + " failed"
                : "the largest backward error was " + Quantities.scientific(error);
    }

    private String pivots() {
        Timing pivoting = draft.pivoting;
        Timing checked = draft.checked;
        Timing unchecked = draft.unchecked;
        if (pivoting == null || checked == null || unchecked == null || checked.median() <= 0) {
            return "";
        }
        if (limit.isStarved() || Math.min(pivoting.samples(), checked.samples()) < Stopwatch.FEWEST_SAMPLES) {
            // The noise is then unknown, or larger than the samples show.
            return "";
        }
        double gain = pivoting.median() / checked.median();
        String reuse = gain > 1.05 && !pivoting.withinNoiseOf(checked)
                ? "Reusing the pivots is " + about(gain) + " times as fast as choosing them afresh"
                : "Reusing the pivots is not measurably faster here than choosing them afresh";
        String check = checked.withinNoiseOf(unchecked) || checked.median() <= unchecked.median()
                ? "checking them costs nothing that shows above the noise"
                : "checking them adds " + percent(checked.median() / unchecked.median() - 1);
        return reuse + ", and " + check + ".";
    }

    private String timing() {
        Timing checked = draft.checked;
        if (draft.sampledCold) {
            return COLD + " Run again for settled times.";
        }
        if (checked != null && checked.upperQuartile() - checked.lowerQuartile() > SCATTERED * checked.median()) {
            return "The middle half of the checked calls took from " + Quantities.duration(checked.lowerQuartile())
                    + " to " + Quantities.duration(checked.upperQuartile()) + ". Trust only large differences.";
        }
        return "";
    }
}
