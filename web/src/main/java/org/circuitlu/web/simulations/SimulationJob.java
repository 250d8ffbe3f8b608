package org.circuitlu.web.simulations;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.web.experiment.RunMonitor;
import org.circuitlu.web.runs.Job;
import org.circuitlu.web.runs.RunStatus;

/** A simulation in the queue. While it waits it holds no netlist in memory. */
record SimulationJob(long id, SimulationStore store, NetlistLoader netlists) implements Job {
    /** Without a warm-up, whichever of several simulations ran first would pay for compiling the solver. */
    private static final Duration WARM_UP = Duration.ofMillis(700);

    private static final int WARM_UP_RUNS = 4;

    @Override
    public void run(RunMonitor monitor) throws IOException {
        store.table().start(id);
        Simulation simulation = store.get(id);
        SimulationFolder folder = store.folder(id);
        try {
            monitor.progress("Reading the netlist", 0);
            Netlist netlist = netlists.load(folder.netlist(), simulation.netlist());
            warmUp(netlist, simulation.options(), monitor);
            Recorder recorder = new Recorder(netlist);
            SimulationReport report = new SimulationRunner(netlist, simulation.options(), monitor).run(recorder);
            SignalFile.write(folder.signals(), recorder);
            IterationFile.write(folder.iterations(), recorder.iterations);
            store.finish(id, report);
        } catch (MatrixTooLargeException e) {
            abandon(RunStatus.FAILED, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void abandon(RunStatus status, String reason) {
        store.table().abandon(id, status, reason);
    }

    private static void warmUp(Netlist netlist, SimulationSettings settings, RunMonitor monitor) {
        long start = System.nanoTime();
        RunMonitor brief = new RunMonitor() {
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
