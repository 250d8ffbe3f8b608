package org.circuitlu.web.engine.simulate;

import java.util.HashMap;
import java.util.Map;
import org.circuitlu.LuOptions;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationException;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.Simulator;
import org.circuitlu.circuit.Sweep;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.simulate.SimulationReport.SimulationFailure;

/** Carries out one simulation under a monitor, and reports it. Plain Java, shared with the command line. */
public final class SimulationRunner {
    /** Below this many rows, a few factorizations by plain rows take less than compiling the supernodal code. */
    private static final int SUPERNODE_ROWS = 100_000;

    private final Netlist netlist;
    private final SimulationSettings settings;
    private final JobMonitor monitor;
    private final Simulator simulator;
    private final long setupNanos;
    private final Map<Sweep, Long> firstIterations = new HashMap<>();

    /** Sets the simulation up. */
    public SimulationRunner(Netlist netlist, SimulationSettings settings, JobMonitor monitor) {
        long start = System.nanoTime();
        this.netlist = netlist;
        this.settings = settings;
        this.monitor = monitor;
        simulator = new Simulator(netlist, settings.toOptions(solverFor(netlist).withCancellation(monitor::cancelled)));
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
        return SimulationReport.of(netlist, settings, simulator.statistics(), firstIterations, nanos, failure);
    }

    /** The system of the iteration that the listener is being told of. */
    public MatrixContent currentMatrix() {
        return NetlistMatrix.contentOf(simulator.matrix(), simulator.rightHandSide(), netlist);
    }

    private static LuOptions solverFor(Netlist netlist) {
        boolean seldomFactored = netlist.isLinear() && netlist.sweeps().isEmpty();
        return seldomFactored && netlist.unknowns().size() < SUPERNODE_ROWS
                ? LuOptions.defaults().withSupernodes(false)
                : LuOptions.defaults();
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
        public void onSweepPoint(Sweep sweep, int point, double[] solution) {
            monitor.stopIfCancelled();
            monitor.progress(sweep.isAc() ? "AC sweep" : "DC sweep", (double) point / sweep.points());
            firstIterations.putIfAbsent(sweep, simulator.statistics().iterations());
            listener.onSweepPoint(sweep, point, solution);
        }

        @Override
        public void onIteration(NewtonIteration iteration) {
            monitor.stopIfCancelled();
            if (iteration.stage().compareTo(NewtonIteration.Stage.TRANSIENT) < 0) {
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
