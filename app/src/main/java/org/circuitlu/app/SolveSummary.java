package org.circuitlu.app;

import java.util.StringJoiner;
import org.circuitlu.Determinant;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** A report's main figures, a line each. What the run did not reach is left out. */
final class SolveSummary {
    private final SummaryLines lines = new SummaryLines();

    private SolveSummary() {}

    static String of(String fileFormat, RunReport report) {
        SolveSummary summary = new SolveSummary();
        summary.addStructure(fileFormat, report);
        summary.addTimes(report.times());
        summary.addAccuracy(report);
        return summary.lines.toString();
    }

    private void addStructure(String fileFormat, RunReport report) {
        RunReport.MatrixSize matrix = report.matrix();
        String field = matrix.patternOnly() ? "pattern only" : matrix.complex() ? "complex" : "real";
        lines.add("Matrix", "%,d rows, %,d entries, %s (%s)", matrix.rows(), matrix.entries(), field, fileFormat);
        RunReport.OrderingChoice ordering = report.ordering();
        if (ordering != null) {
            int candidates = ordering.candidates().size();
            lines.add(
                    "Ordering",
                    "%s%s, %s",
                    ordering.chosen(),
                    candidates > 1 ? " (best of " + candidates + ")" : "",
                    SummaryLines.count(ordering.blocks(), "block"));
        }
        if (report.factorEntries() != null && report.flops() != null) {
            double fill = (double) report.factorEntries() / Math.max(1, matrix.entries());
            lines.add(
                    "Factors", "%,d entries (%.2f times A's), %,d flops", report.factorEntries(), fill, report.flops());
        }
        if (report.egraph() != null && report.etree() != null) {
            lines.add(
                    "Levels",
                    "%,d in the EGraph, %,d in the ETree",
                    report.egraph().height(),
                    report.etree().height());
        }
        if (report.kernel() != null && report.threadsUsed() != null) {
            lines.add(
                    "Ran with",
                    "the %s preset, the %s kernel, %s",
                    report.options().preset(),
                    report.kernel(),
                    SummaryLines.count(report.threadsUsed(), "thread"));
        }
    }

    private void addTimes(RunReport.Times times) {
        StringJoiner phases = new StringJoiner(", ");
        addTime(phases, "analysis", times.analysis());
        addTime(phases, "factorization", times.pivoting());
        addTime(phases, "solve", times.solve());
        lines.add("First calls", "%s (no warm-up)", phases);
    }

    private static void addTime(StringJoiner phases, String phase, @Nullable Timing timing) {
        if (timing != null) {
            phases.add(phase + " " + SummaryLines.duration(timing.first()));
        }
    }

    private void addAccuracy(RunReport report) {
        RunReport.Accuracy accuracy = report.accuracy();
        if (accuracy == null) {
            return;
        }
        RunReport.Recovered recovery = report.recovery();
        if (recovery != null) {
            lines.add("Recovery", "%s", recovery.summary());
        }
        int given = accuracy.rightHandSides();
        lines.add(
                "Solved for",
                "%s",
                given == 0 ? "b = A times a vector of ones" : SummaryLines.count(given, "right-hand side"));
        lines.add(
                "Backward error",
                "%.1e (%.1e before refinement)",
                report.backwardError(),
                accuracy.unrefinedBackwardError());
        if (Boolean.TRUE.equals(accuracy.grown())) {
            lines.add("Condition", "%s", "unknown, as is the determinant: the factors have grown");
            return;
        }
        if (accuracy.conditionEstimate() != null) {
            lines.add("Condition", "about %.1e in the 1-norm", accuracy.conditionEstimate());
        }
        Determinant determinant = accuracy.determinant();
        if (report.matrix().complex()) {
            lines.add(
                    "Determinant",
                    "(%.5f%+.5fi)e%d",
                    determinant.mantissa(),
                    determinant.imaginary(),
                    determinant.exponent());
        } else {
            lines.add("Determinant", "%.5fe%d", determinant.mantissa(), determinant.exponent());
        }
    }
}
