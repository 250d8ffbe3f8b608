package org.circuitlu.app;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.Probe;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.web.engine.simulate.ResultCsv;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.jspecify.annotations.Nullable;

/** Streams a simulation's outputs to CSV, and keeps only what the summary shows of them. */
final class SimulationOutputs implements SimulationListener {
    /** What --json prints. */
    record Printed(@JsonUnwrapped SimulationReport report, Map<String, Double> operatingPoint) {}

    final List<Probe> probes;
    final double[] lowest;
    final double[] highest;
    final double[] last;
    double[] operatingPoint = new double[0];

    private final boolean timed;
    private @Nullable ResultCsv csv;

    SimulationOutputs(Netlist netlist) {
        probes = netlist.outputs();
        timed = netlist.steps() > 0;
        last = new double[probes.size()];
        lowest = new double[probes.size()];
        highest = new double[probes.size()];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    void writeTo(Writer out) throws IOException {
        csv = new ResultCsv(out, probes.stream().map(Probe::name).toList(), timed);
    }

    Printed withReport(SimulationReport report) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < operatingPoint.length; k++) {
            values.put(probes.get(k).name(), operatingPoint[k]);
        }
        return new Printed(report, values);
    }

    @Override
    public void onOperatingPoint(double[] solution) {
        operatingPoint =
                probes.stream().mapToDouble(probe -> probe.valueIn(solution)).toArray();
        if (!timed) {
            onTimePoint(0, solution);
        }
    }

    @Override
    public void onTimePoint(double time, double[] solution) {
        for (int k = 0; k < last.length; k++) {
            last[k] = probes.get(k).valueIn(solution);
            lowest[k] = Math.min(lowest[k], last[k]);
            highest[k] = Math.max(highest[k], last[k]);
        }
        if (csv != null) {
            try {
                csv.row(time, column -> last[column]);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
