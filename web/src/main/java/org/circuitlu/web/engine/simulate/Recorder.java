package org.circuitlu.web.engine.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.Probe;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.Sweep;

/** Keeps a simulation's results for the workbench, within a fixed amount of memory. */
public final class Recorder implements SimulationListener {
    /** With this many points in all analyses together, eight signals still fit. */
    public static final int MAX_POINTS = 500_001;

    private static final int MAX_VALUES = 8 * MAX_POINTS;
    private static final int MAX_ITERATIONS = 200_000;

    /** The results of one analysis. The outputs come first, so that they are the last to lose their waveform. */
    static final class Traces {
        final List<String> names;
        final int outputs;
        final double[] positions;
        final double[][] waveforms;
        double[] operatingPoint = new double[0];
        int points;

        private final List<Probe> probes;

        /** {@code leading} names a column before the probes' own: the outer variable of a nested sweep. */
        Traces(List<String> leading, List<Probe> probes, int outputs, int length, int signalsKept) {
            this.probes = probes;
            this.outputs = leading.size() + outputs;
            names = Stream.concat(leading.stream(), probes.stream().map(Probe::name))
                    .toList();
            positions = new double[length];
            waveforms = new double[length == 0 ? 0 : Math.min(names.size(), signalsKept)][length];
        }

        void add(double position, double outer, double[] solution) {
            int leading = names.size() - probes.size();
            positions[points] = position;
            for (int k = 0; k < waveforms.length; k++) {
                waveforms[k][points] =
                        k < leading ? outer : probes.get(k - leading).valueIn(solution);
            }
            points++;
        }
    }

    private final List<NewtonIteration> iterations = new ArrayList<>();
    private final Traces main;
    private final Map<Sweep, Traces> sweeps = new LinkedHashMap<>();

    public Recorder(Netlist netlist) {
        int kept = (int) (MAX_VALUES / Math.max(1, pointsOf(netlist)));
        List<Probe> printed = netlist.outputs();
        Map<String, Probe> byName = new LinkedHashMap<>();
        Stream.of(printed, netlist.nodeVoltages(), netlist.branchCurrents())
                .flatMap(List::stream)
                .forEach(probe -> byName.putIfAbsent(probe.name(), probe));
        int outputs = (int) printed.stream().map(Probe::name).distinct().count();
        main = new Traces(List.of(), List.copyOf(byName.values()), outputs, netlist.timePoints(), kept);
        for (Sweep sweep : netlist.sweeps()) {
            List<String> outer = sweep.variables().stream().skip(1).toList();
            sweeps.put(sweep, new Traces(outer, sweep.probes(), sweep.outputs().size(), sweep.points(), kept));
        }
    }

    /** The points of output of all analyses. */
    public static long pointsOf(Netlist netlist) {
        return netlist.timePoints()
                + netlist.sweeps().stream().mapToLong(Sweep::points).sum();
    }

    public void writeTo(SimulationFolder folder) throws IOException {
        SignalFile.write(folder.signals(0), main);
        int number = 0;
        for (Traces traces : sweeps.values()) {
            SignalFile.write(folder.signals(++number), traces);
        }
        IterationFile.write(folder.iterations(), iterations);
    }

    @Override
    public void onOperatingPoint(double[] solution) {
        main.operatingPoint = main.probes.stream()
                .mapToDouble(probe -> probe.valueIn(solution))
                .toArray();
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

    @Override
    public void onIteration(NewtonIteration iteration) {
        if (iterations.size() < MAX_ITERATIONS) {
            iterations.add(iteration);
        }
    }
}
