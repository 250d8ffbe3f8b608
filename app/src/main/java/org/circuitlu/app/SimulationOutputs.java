package org.circuitlu.app;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.Sweep;
import org.circuitlu.web.engine.simulate.SimulationReport;

/** Sorts a simulation's results into one table for each analysis. */
final class SimulationOutputs implements SimulationListener {
    /** What --json prints. */
    record Printed(@JsonUnwrapped SimulationReport report, Map<String, Double> operatingPoint) {}

    final List<String> standIns;
    double[] operatingPoint = new double[0];

    /** That of the transient, or else of the operating point. */
    private final ResultTable main;

    private final boolean mainIsWanted;
    private final Map<Sweep, ResultTable> sweeps = new LinkedHashMap<>();

    SimulationOutputs(Netlist netlist) {
        standIns = netlist.standIns();
        boolean timed = netlist.steps() > 0;
        main = new ResultTable(timed ? ".tran" : ".op", timed ? List.of("time") : List.of(), netlist.outputs());
        mainIsWanted = timed || netlist.asksForOperatingPoint();
        Map<String, Integer> counts = new HashMap<>();
        for (Sweep sweep : netlist.sweeps()) {
            String kind = sweep.isAc() ? ".ac" : ".dc";
            int number = counts.merge(kind, 1, Integer::sum);
            sweeps.put(sweep, new ResultTable(number == 1 ? kind : kind + number, sweep.variables(), sweep.outputs()));
        }
    }

    List<ResultTable> tables() {
        return Stream.concat(Stream.of(main).filter(table -> mainIsWanted), sweeps.values().stream())
                .toList();
    }

    /** The first table goes to this file, and each other beside it; nothing is put beside a pipe or a device. */
    Map<Path, ResultTable> filesBeside(Path first) {
        Map<Path, ResultTable> files = new LinkedHashMap<>();
        String stem = String.valueOf(first.getFileName()).replaceFirst("(?i)\\.csv$", "");
        boolean ordinary = Files.notExists(first)
                || (Files.isRegularFile(first) && !first.toAbsolutePath().startsWith("/dev"));
        for (ResultTable table : tables()) {
            if (files.isEmpty() || ordinary) {
                files.put(files.isEmpty() ? first : first.resolveSibling(stem + table.title + ".csv"), table);
            }
        }
        return files;
    }

    Printed withReport(SimulationReport report) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < operatingPoint.length; k++) {
            values.put(main.probes.get(k).name(), operatingPoint[k]);
        }
        return new Printed(report, values);
    }

    @Override
    public void onOperatingPoint(double[] solution) {
        operatingPoint = main.probes.stream()
                .mapToDouble(probe -> probe.valueIn(solution))
                .toArray();
        if (main.variables.isEmpty()) {
            main.add(0, 0, solution);
        }
    }

    @Override
    public void onTimePoint(double time, double[] solution) {
        main.add(time, 0, solution);
    }

    @Override
    public void onSweepPoint(Sweep sweep, int point, double[] solution) {
        Objects.requireNonNull(sweeps.get(sweep))
                .add(sweep.value(0, point), sweep.value(sweep.variables().size() - 1, point), solution);
    }
}
