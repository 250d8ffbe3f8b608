package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Runs a netlist and keeps everything that it gave. */
final class Recording implements SimulationListener {
    static final SimulationOptions FIXED_STEP = SimulationOptions.defaults().withFixedStep(true);

    final Netlist netlist;
    final List<Double> times = new ArrayList<>();
    final List<double[]> solutions = new ArrayList<>();
    final List<NewtonIteration> iterations = new ArrayList<>();
    final SimulationStatistics statistics;
    private final List<String> unknowns;
    private final Map<Sweep, List<double[]>> sweeps = new HashMap<>();
    private double[] operatingPoint;

    Recording(Netlist netlist, SimulationOptions options) {
        this.netlist = netlist;
        unknowns = netlist.unknowns();
        Simulator simulator = new Simulator(netlist, options);
        simulator.run(this);
        statistics = simulator.statistics();
    }

    /** Runs cards that are separated by bars, under a title. */
    static Recording of(String cards) {
        return new Recording(parse(cards), SimulationOptions.defaults());
    }

    static Recording fixed(String cards) {
        return new Recording(parse(cards), FIXED_STEP);
    }

    /** One of the small netlists that give their right value on their second line. */
    static Netlist example(String name) throws IOException {
        return Netlist.read(
                name, file -> Recording.class.getResourceAsStream("cases/" + file + ".cir"), NetlistLimits.defaults());
    }

    static Netlist parse(String cards) {
        try {
            return Netlist.parse(text(cards));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String cards) {
        return "title\n" + cards.replace(" | ", "\n") + "\n";
    }

    double at(String unknown) {
        return operatingPoint[index(unknown)];
    }

    double[] waveform(String unknown) {
        int index = index(unknown);
        return solutions.stream().mapToDouble(solution -> solution[index]).toArray();
    }

    double at(String unknown, double time) {
        int point = IntStream.range(0, times.size())
                .filter(k -> Math.abs(times.get(k) - time) <= 1e-9 * time)
                .findFirst()
                .orElseThrow();
        return solutions.get(point)[index(unknown)];
    }

    double worstError(String unknown, DoubleUnaryOperator exact) {
        double[] waveform = waveform(unknown);
        assertTrue(waveform.length > 1);
        double worst = 0;
        for (int k = 0; k < waveform.length; k++) {
            worst = Math.max(worst, Math.abs(waveform[k] - exact.applyAsDouble(times.get(k))));
        }
        return worst;
    }

    double[] swept(int number, String name) {
        Sweep sweep = netlist.sweeps().get(number);
        Probe probe = sweep.probes().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        return sweeps.get(sweep).stream().mapToDouble(probe::valueIn).toArray();
    }

    private int index(String unknown) {
        assertTrue(unknowns.contains(unknown), () -> unknown + " is not among " + unknowns);
        return unknowns.indexOf(unknown);
    }

    @Override
    public void onOperatingPoint(double[] solution) {
        assertNull(operatingPoint, "The operating point is given once");
        operatingPoint = solution.clone();
    }

    @Override
    public void onTimePoint(double time, double[] solution) {
        times.add(time);
        solutions.add(solution.clone());
    }

    @Override
    public void onIteration(NewtonIteration iteration) {
        iterations.add(iteration);
    }

    @Override
    public void onSweepPoint(Sweep sweep, int point, double[] solution) {
        sweeps.computeIfAbsent(sweep, key -> new ArrayList<>()).add(solution.clone());
    }
}
