package org.circuitlu.app;

import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationReport.CircuitFacts;
import org.circuitlu.web.engine.simulate.SimulationReport.NewtonCounts;
import org.circuitlu.web.engine.simulate.SimulationReport.SimulationTimes;

/** A finished simulation's main figures, a line each, and then its first outputs. */
final class SimulateSummary {
    private static final int OUTPUTS_SHOWN = 40;

    private SimulateSummary() {}

    static String of(SimulationReport report, SimulationOutputs outputs) {
        SummaryLines lines = new SummaryLines();
        CircuitFacts circuit = report.circuit();
        NewtonCounts newton = report.newton();
        SimulationTimes times = report.times();
        StringJoiner elements = new StringJoiner(", ");
        circuit.elements().forEach((letter, count) -> elements.add(SummaryLines.format("%,d %s", count, letter)));
        Cautions.ofResults(report.allStandIns()).forEach(caveat -> lines.add("Caution", "%s", caveat));
        lines.add("Circuit", "%s; %s", SummaryLines.count(circuit.nodes(), "node"), elements);
        lines.add(
                "Matrix",
                "%,d rows, %,d entries, %,d in the factors",
                report.matrix().rows(),
                report.matrix().entries(),
                report.factorEntries());
        Long searches = newton.operatingPointSearches();
        if (newton.operatingPointStage() != null) {
            lines.add(
                    "Operating point",
                    "%s%s (%s)",
                    SummaryLines.count(newton.operatingPointIterations(), "iteration"),
                    searches != null && searches > 1 ? " in " + searches + " searches" : "",
                    newton.operatingPointStage().replace('-', ' '));
        }
        if (circuit.steps() > 0) {
            lines.add(
                    "Transient",
                    "%s (%s%s), %,d taken again in shorter ones",
                    SummaryLines.count(Objects.requireNonNullElse(newton.timeSteps(), 0L), "step"),
                    report.options().method(),
                    Objects.equals(report.options().fixedStep(), true) ? ", fixed" : "",
                    newton.splitSteps() + Objects.requireNonNullElse(newton.rejectedSteps(), 0L));
        }
        report.allSweeps()
                .forEach(sweep -> lines.add(
                        sweep.analysis().toUpperCase(Locale.ROOT) + " sweep",
                        "%s of %s",
                        SummaryLines.count(sweep.points(), "point"),
                        String.join(" and ", sweep.variables())));
        lines.add(
                "Factorization",
                "%s: %s, %s, %s computed again",
                report.options().factorization(),
                SummaryLines.count(newton.iterations(), "call"),
                SummaryLines.count(newton.repivots(), "re-pivot"),
                SummaryLines.count(newton.rowsRecomputed(), "row"));
        lines.add("Backward error", "at most %.1e", report.backwardError());
        lines.add(
                "Time",
                "%s: analysis %s, factorizations %s, solves %s",
                SummaryLines.duration(times.total()),
                SummaryLines.duration(times.analysis()),
                SummaryLines.duration(times.factor()),
                SummaryLines.duration(times.solve()));
        StringJoiner parts = new StringJoiner(System.lineSeparator().repeat(2)).add(lines.toString());
        outputs.tables().forEach(table -> parts.add(table(table, outputs.operatingPoint)));
        return parts.toString();
    }

    /** A transient's table starts with the operating point, and that of a sweep with its first point. */
    private static String table(ResultTable table, double[] operatingPoint) {
        int shown = Math.min(OUTPUTS_SHOWN, table.probes.size());
        int width = table.probes.stream()
                .limit(shown)
                .mapToInt(probe -> probe.name().length())
                .reduce(15, Math::max);
        String name = "%-" + width + "s";
        boolean varies = !table.variables.isEmpty();
        boolean timed = table.variables.contains("time");
        StringJoiner rows = new StringJoiner(System.lineSeparator());
        if (varies) {
            rows.add(SummaryLines.format(
                    name + " %13s".repeat(4),
                    timed ? "" : table.title,
                    timed ? "op. point" : "first",
                    "lowest",
                    "highest",
                    "last"));
        }
        for (int k = 0; k < shown; k++) {
            rows.add(SummaryLines.format(
                    name + " %13.6g".repeat(varies ? 4 : 1),
                    table.probes.get(k).name(),
                    timed ? operatingPoint[k] : table.first[k],
                    table.lowest[k],
                    table.highest[k],
                    table.last[k]));
        }
        if (shown < table.probes.size()) {
            rows.add(SummaryLines.format("and %,d more; --out writes them all", table.probes.size() - shown));
        }
        return rows.toString();
    }
}
