package org.circuitlu.web.experiments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.circuitlu.web.comparisons.Change;
import org.circuitlu.web.comparisons.Figure;
import org.circuitlu.web.comparisons.Reading;
import org.circuitlu.web.engine.measure.Findings;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.experiments.ExperimentResult.ExperimentRun;
import org.circuitlu.web.experiments.ExperimentResult.Measure;
import org.circuitlu.web.experiments.ExperimentResult.MeasureRow;
import org.jspecify.annotations.Nullable;

/** Lays out an experiment's figures by matrix and variant. A run that failed or is gone leaves a gap. */
final class ExperimentTables {
    private record Cell(long matrixId, String variant, Figure figure) {}

    private final ExperimentKind kind;
    private final List<String> variants;
    private final Map<Long, String> matrixNames = new LinkedHashMap<>();
    private final Map<Cell, Reading> readings = new LinkedHashMap<>();
    private final List<Long> disturbedRuns = new ArrayList<>();

    /** Reports are asked for one at a time and not kept, since each may list a million levels. */
    ExperimentTables(ExperimentKind kind, List<ExperimentRun> runs, Function<Long, @Nullable RunReport> reports) {
        this.kind = kind;
        variants = runs.stream().map(ExperimentRun::variant).distinct().toList();
        for (ExperimentRun run : runs) {
            matrixNames.put(run.matrixId(), run.matrixName());
            RunReport report = reports.apply(run.id());
            if (report != null && Findings.disturbed(report)) {
                disturbedRuns.add(run.id());
            }
            for (Figure figure : kind.figures()) {
                Reading reading = report == null ? null : figure.of(report);
                if (reading != null) {
                    readings.put(new Cell(run.matrixId(), run.variant(), figure), reading);
                }
            }
        }
    }

    List<Long> disturbedRuns() {
        return disturbedRuns;
    }

    List<Measure> measures() {
        if (variants.isEmpty()) {
            return List.of();
        }
        if (kind == ExperimentKind.FACTORIZATIONS) {
            // One run times all three, so here the figures are the columns.
            List<MeasureRow> rows = rows(matrix -> kind.figures().stream()
                    .map(figure -> new Cell(matrix, variants.get(0), figure))
                    .toList());
            List<String> columns = kind.figures().stream().map(Figure::label).toList();
            return List.of(Measure.of("Time of one call", Figure.Unit.SECONDS, columns, rows));
        }
        return kind.figures().stream().map(this::byVariant).toList();
    }

    private Measure byVariant(Figure figure) {
        List<MeasureRow> rows = rows(matrix -> variants.stream()
                .map(variant -> new Cell(matrix, variant, figure))
                .toList());
        return Measure.of(figure.label(), figure.unit(), variants, rows);
    }

    private List<MeasureRow> rows(Function<Long, List<Cell>> cellsOfMatrix) {
        List<MeasureRow> rows = new ArrayList<>();
        matrixNames.forEach((matrix, name) -> {
            List<@Nullable Reading> row = new ArrayList<>();
            cellsOfMatrix.apply(matrix).forEach(cell -> row.add(readings.get(cell)));
            rows.add(new MeasureRow(matrix, name, Change.againstFirst(row)));
        });
        return rows;
    }
}
