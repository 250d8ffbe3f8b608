package org.circuitlu.web.engine.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.Probe;
import org.circuitlu.circuit.SimulationListener;

/** Keeps a simulation's results for the workbench, within a fixed amount of memory. */
public final class Recorder implements SimulationListener {
    /** With this many points, eight waveforms still fit. */
    public static final int MAX_TIME_POINTS = 500_001;

    private static final int MAX_VALUES = 8 * MAX_TIME_POINTS;
    private static final int MAX_ITERATIONS = 200_000;

    /** The outputs first, so that they are the last to lose their waveform; then the other nodes and currents. */
    final List<Probe> signals;

    final int outputs;
    public final List<NewtonIteration> iterations = new ArrayList<>();
    final double[] times;
    final double[][] waveforms;
    double[] operatingPoint = new double[0];
    int points;

    public Recorder(Netlist netlist) {
        List<Probe> printed = netlist.outputs();
        Map<String, Probe> byName = new LinkedHashMap<>();
        Stream.of(printed, netlist.nodeVoltages(), netlist.branchCurrents())
                .flatMap(List::stream)
                .forEach(probe -> byName.putIfAbsent(probe.name(), probe));
        signals = List.copyOf(byName.values());
        outputs = (int) printed.stream().map(Probe::name).distinct().count();
        times = new double[netlist.timePoints()];
        waveforms =
                new double[times.length == 0 ? 0 : Math.min(signals.size(), MAX_VALUES / times.length)][times.length];
    }

    @Override
    public void onOperatingPoint(double[] solution) {
        operatingPoint =
                signals.stream().mapToDouble(probe -> probe.valueIn(solution)).toArray();
    }

    @Override
    public void onTimePoint(double time, double[] solution) {
        times[points] = time;
        for (int k = 0; k < waveforms.length; k++) {
            waveforms[k][points] = signals.get(k).valueIn(solution);
        }
        points++;
    }

    @Override
    public void onIteration(NewtonIteration iteration) {
        if (iterations.size() < MAX_ITERATIONS) {
            iterations.add(iteration);
        }
    }
}
