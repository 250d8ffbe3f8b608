package org.circuitlu.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.circuitlu.circuit.Probe;
import org.circuitlu.web.engine.simulate.ResultCsv;
import org.jspecify.annotations.Nullable;

/** Streams the outputs of one analysis to CSV, and keeps only what the summary shows of them. */
final class ResultTable {
    /** The analysis, such as {@code .ac}; a second of its kind is {@code .ac2}. */
    final String title;

    /** What changes from row to row: nothing, the time, or what is swept. */
    final List<String> variables;

    final List<Probe> probes;
    final double[] lowest;
    final double[] highest;
    final double[] last;
    double[] first = new double[0];

    private @Nullable ResultCsv csv;

    ResultTable(String title, List<String> variables, List<Probe> probes) {
        this.title = title;
        this.variables = variables;
        this.probes = probes;
        last = new double[probes.size()];
        lowest = new double[probes.size()];
        highest = new double[probes.size()];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    void writeTo(Writer out, List<String> standIns) throws IOException {
        List<String> columns = Stream.concat(
                        variables.stream().skip(1), probes.stream().map(Probe::name))
                .toList();
        csv = new ResultCsv(out, columns, variables.isEmpty() ? "" : variables.get(0), standIns);
    }

    /** Adds a row; {@code outer} counts only where there are two variables. */
    void add(double position, double outer, double[] solution) {
        for (int k = 0; k < last.length; k++) {
            last[k] = probes.get(k).valueIn(solution);
            lowest[k] = Math.min(lowest[k], last[k]);
            highest[k] = Math.max(highest[k], last[k]);
        }
        first = first.length == 0 ? last.clone() : first;
        if (csv != null) {
            int leading = Math.max(0, variables.size() - 1);
            try {
                csv.row(position, column -> column < leading ? outer : last[column - leading]);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
