package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Runs a netlist and keeps everything that it gave. */
final class Recording implements SimulationListener {
    final Netlist netlist;
    final List<Double> times = new ArrayList<>();
    final List<double[]> solutions = new ArrayList<>();
    final List<NewtonIteration> iterations = new ArrayList<>();
    final SimulationStatistics statistics;
    private final List<String> unknowns;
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

    private int index(String unknown) {
        assertTrue(unknowns.contains(unknown), () -> unknown + " is not among " + unknowns);
        return unknowns.indexOf(unknown);
    }

    @Override
    public void onOperatingPoint(double[] solution) {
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
}
