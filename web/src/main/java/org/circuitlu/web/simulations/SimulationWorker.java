package org.circuitlu.web.simulations;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.simulate.Recorder;
import org.circuitlu.web.engine.simulate.SimulationFolder;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationRunner;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.ground.jobs.JobStore;

/** Carries out a simulation whose turn has come. */
record SimulationWorker(SimulationStore store, NetlistLoader netlists) implements JobStore.Worker<Simulation> {
    /** Without a warm-up, whichever of several simulations ran first would pay for compiling the solver. */
    private static final Duration WARM_UP = Duration.ofMillis(700);

    private static final int WARM_UP_RUNS = 4;

    @Override
    public JobStore.Ending carryOut(Simulation simulation, JobMonitor monitor) throws IOException {
        SimulationFolder folder = store.folder(simulation.id());
        try {
            monitor.progress("Reading the netlist", 0);
            Netlist netlist = netlists.load(folder.netlist(), simulation.netlist(), simulation.options());
            warmUp(netlist, simulation.options(), monitor);
            Recorder recorder = new Recorder(netlist);
            SimulationReport report = new SimulationRunner(netlist, simulation.options(), monitor).run(recorder);
            recorder.writeTo(folder);
            return SimulationStore.ending(report);
        } catch (MatrixTooLargeException e) {
            throw new TooLargeException(String.valueOf(e.getMessage()));
        }
    }

    private static void warmUp(Netlist netlist, SimulationSettings settings, JobMonitor monitor) {
        long start = System.nanoTime();
        JobMonitor brief = new JobMonitor() {
            @Override
            public void progress(String stage, double fraction) {
                monitor.progress("Warming up", 0);
            }

            @Override
            public boolean cancelled() {
                return monitor.cancelled() || System.nanoTime() - start > WARM_UP.toNanos();
            }
        };
        try {
            for (int run = 0; run < WARM_UP_RUNS; run++) {
                new SimulationRunner(netlist, settings, brief).run(new SimulationListener() {});
            }
        } catch (CancellationException timeIsUp) {
            monitor.stopIfCancelled();
        }
    }
}
