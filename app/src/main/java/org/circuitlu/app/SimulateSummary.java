package org.circuitlu.app;

import java.util.StringJoiner;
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
        lines.add("Circuit", "%s; %s", SummaryLines.count(circuit.nodes(), "node"), elements);
        lines.add(
                "Matrix",
                "%,d rows, %,d entries, %,d in the factors",
                report.matrix().rows(),
                report.matrix().entries(),
                report.factorEntries());
        if (newton.operatingPointStage() != null) {
            lines.add(
                    "Operating point",
                    "%s (%s)",
                    SummaryLines.count(newton.operatingPointIterations(), "iteration"),
                    newton.operatingPointStage().replace('-', ' '));
        }
        if (circuit.steps() > 0) {
            lines.add(
                    "Transient",
                    "%s (%s), %s%s",
                    SummaryLines.count(circuit.steps(), "step"),
                    report.options().method(),
                    SummaryLines.count(newton.iterations() - newton.operatingPointIterations(), "factorization"),
                    newton.splitSteps() == 0 ? "" : ", " + SummaryLines.count(newton.splitSteps(), "split step"));
        }
        lines.add(
                "Factorization",
                "%s: %s, %s computed again",
                report.options().factorization(),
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
        return lines + System.lineSeparator().repeat(2) + table(outputs, circuit.steps() > 0);
    }

    private static String table(SimulationOutputs outputs, boolean timed) {
        int shown = Math.min(OUTPUTS_SHOWN, outputs.probes.size());
        int width = outputs.probes.stream()
                .limit(shown)
                .mapToInt(probe -> probe.name().length())
                .reduce(15, Math::max);
        String name = "%-" + width + "s";
        StringJoiner rows = new StringJoiner(System.lineSeparator());
        if (timed) {
            rows.add(SummaryLines.format(name + " %13s".repeat(4), "", "op. point", "lowest", "highest", "last"));
        }
        for (int k = 0; k < shown; k++) {
            rows.add(SummaryLines.format(
                    name + " %13.6g".repeat(timed ? 4 : 1),
                    outputs.probes.get(k).name(),
                    outputs.operatingPoint[k],
                    outputs.lowest[k],
                    outputs.highest[k],
                    outputs.last[k]));
        }
        if (shown < outputs.probes.size()) {
            rows.add(SummaryLines.format("and %,d more; --out writes them all", outputs.probes.size() - shown));
        }
        return rows.toString();
    }
}
