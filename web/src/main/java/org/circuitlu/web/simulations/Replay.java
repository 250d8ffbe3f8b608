package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.simulate.IterationFile;
import org.circuitlu.web.engine.simulate.IterationFile.IterationSpan;
import org.circuitlu.web.engine.simulate.SimulationRunner;
import org.circuitlu.web.ground.jobs.Job;
import org.circuitlu.web.ground.jobs.JobProgress;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.matrices.MatrixHashes;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.jspecify.annotations.Nullable;

/** Gets the matrix of one iteration by simulating again up to it, since storing every matrix would fill the disk. */
final class Replay implements Job {
    /** Where the job stands. */
    record ReplayState(
            JobStatus status,

            @Schema(description = "Once it is done") @Nullable
            Long matrixId,

            @Nullable String error,
            @Nullable JobProgress progress) {}

    /** Ends the simulation at the iteration that is wanted. */
    private static final class Reached extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Simulation simulation;
    private final long number;
    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final MatrixStore matrices;

    /** Written by the queue's threads, and read by those that answer requests. */
    private volatile ReplayState state = new ReplayState(JobStatus.QUEUED, null, null, null);

    Replay(Simulation simulation, long number, SimulationStore store, NetlistLoader netlists, MatrixStore matrices) {
        this.simulation = simulation;
        this.number = number;
        this.store = store;
        this.netlists = netlists;
        this.matrices = matrices;
    }

    ReplayState state(Optional<JobProgress> progress) {
        ReplayState now = state;
        return new ReplayState(now.status, now.matrixId, now.error, progress.orElse(null));
    }

    boolean ended() {
        return state.status.ended();
    }

    @Override
    public void run(JobMonitor monitor) throws IOException {
        state = new ReplayState(JobStatus.RUNNING, null, null, null);
        try {
            long id = simulation.id();
            store.get(id); // It may have been deleted while this job waited.
            Netlist netlist = netlists.load(store.folder(id).netlist(), simulation.netlist(), simulation.options());
            SimulationRunner runner =
                    new SimulationRunner(netlist, simulation.options().asStored(), monitor);
            runner.run(new SimulationListener() {
                @Override
                public void onIteration(NewtonIteration iteration) {
                    if (iteration.number() == number) {
                        keep(runner.currentMatrix(), iteration, netlist.standIns());
                        throw new Reached();
                    }
                }
            });
            abandon(JobStatus.FAILED, "Run again, the simulation ended before iteration " + number + ".");
        } catch (Reached reached) {
            monitor.progress("Done", 1);
        }
    }

    @Override
    public void abandon(JobStatus status, String reason) {
        state = new ReplayState(status, null, status == JobStatus.FAILED ? reason : null, null);
    }

    private void keep(MatrixContent content, NewtonIteration iteration, List<String> standIns) {
        String place = iteration.stage() == NewtonIteration.Stage.AC_SWEEP
                ? new BigDecimal(iteration.level(), new MathContext(4))
                                .stripTrailingZeros()
                                .toPlainString() + " Hz"
                : "iteration " + number;
        long matrixId = matrices.findByContentHash(MatrixHashes.ofContent(content))
                .map(StoredMatrix::id)
                .orElseGet(() -> matrices.add(
                        simulation.name() + ", " + place,
                        "Newton iteration " + number + " of simulation " + simulation.id(),
                        content,
                        Stream.concat(Cautions.ofMatrix(standIns).stream(), notesOn(iteration).stream())
                                .toList()));
        state = new ReplayState(JobStatus.DONE, matrixId, null, null);
    }

    /** Another kernel or another share of the work between threads rounds differently, and Newton's path can fork. */
    private List<String> notesOn(NewtonIteration iteration) {
        List<IterationSpan> stored;
        try {
            stored = IterationFile.read(store.folder(simulation.id()).iterations());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        boolean same = number <= stored.size()
                && Double.compare(stored.get((int) number - 1).largestChange(), iteration.largestChange()) == 0;
        return same
                ? List.of()
                : List.of("This matrix comes from running the simulation again, and it could not be confirmed that"
                        + " rounding took the same course as in the stored run.");
    }
}
