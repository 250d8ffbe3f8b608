package org.circuitlu.web.simulations;

import org.circuitlu.LuOptions;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationException;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.SimulationOptions;
import org.circuitlu.circuit.Simulator;
import org.circuitlu.web.experiment.RunMonitor;
import org.circuitlu.web.simulations.SimulationReport.SimulationFailure;

/** Carries out one simulation under a monitor, and reports it. Plain Java, shared with the command line. */
public final class SimulationRunner {
    private final Netlist netlist;
    private final SimulationSettings settings;
    private final RunMonitor monitor;
    private final Simulator simulator;
    private final long setupNanos;

    /** Sets the simulation up. */
    public SimulationRunner(Netlist netlist, SimulationSettings settings, RunMonitor monitor) {
        long start = System.nanoTime();
        this.netlist = netlist;
        this.settings = settings;
        this.monitor = monitor;
        // A linear circuit is factored twice at most: the strict threshold would only re-pivot at every inductor.
        LuOptions solver = netlist.isLinear() ? LuOptions.defaults() : SimulationOptions.defaults().solver();
        simulator = new Simulator(netlist, settings.toOptions(solver.withCancellation(monitor::cancelled)));
        setupNanos = System.nanoTime() - start;
    }

    /** Runs it. A circuit that cannot be solved gives a report with a failure, not an exception. */
    public SimulationReport run(SimulationListener listener) {
        monitor.progress("Analysing the matrix", 0);
        long start = System.nanoTime();
        SimulationFailure failure = null;
        try {
            simulator.run(new Watched(listener));
        } catch (SimulationException e) {
            failure = new SimulationFailure(e.isSingular(), String.valueOf(e.getMessage()));
        }
        long nanos = setupNanos + System.nanoTime() - start;
        return SimulationReport.of(netlist, settings, simulator.statistics(), nanos, failure);
    }

    Simulator simulator() {
        return simulator;
    }

    private final class Watched implements SimulationListener {
        private final SimulationListener listener;

        Watched(SimulationListener listener) {
            this.listener = listener;
        }

        @Override
        public void onOperatingPoint(double[] solution) {
            listener.onOperatingPoint(solution);
        }

        @Override
        public void onTimePoint(double time, double[] solution) {
            listener.onTimePoint(time, solution);
        }

        @Override
        public void onIteration(NewtonIteration iteration) {
            monitor.stopIfCancelled();
            if (iteration.stage() != NewtonIteration.Stage.TRANSIENT) {
                monitor.progress("Operating point, iteration " + iteration.number(), 0);
            }
            listener.onIteration(iteration);
        }

        @Override
        public void onStep(int stepsDone) {
            monitor.stopIfCancelled();
            monitor.progress("Transient", (double) stepsDone / netlist.steps());
            listener.onStep(stepsDone);
        }
    }
}
