package org.circuitlu.web.runs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.experiment.Experiment;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunMonitor;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.experiment.SequenceMatrix;
import org.circuitlu.web.matrices.MatrixContent;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.platform.DurableFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a queued run, and records how it ended. */
final class RunJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(RunJob.class);

    private final Run run;
    private final RunStore runs;
    private final MatrixStore matrices;
    private final Iterable<RunExtension> extensions;

    RunJob(Run run, RunStore runs, MatrixStore matrices, Iterable<RunExtension> extensions) {
        this.run = run;
        this.runs = runs;
        this.matrices = matrices;
        this.extensions = extensions;
    }

    @Override
    public void run(RunMonitor monitor) throws IOException {
        runs.table().start(run.id());
        monitor.progress("Loading the matrix", 0);
        RunFolder folder = runs.folder(run.id());
        RunReport report = Experiment.measure(input(folder), run.options(), monitor, folder, this::extend);
        runs.finish(run.id(), report);
    }

    @Override
    public void abandon(RunStatus status, String reason) {
        runs.abandon(run.id(), status, reason);
    }

    /** An extension that fails costs the run only that panel. */
    private void extend(Inspection inspection, LuOptions options) throws IOException {
        for (RunExtension extension : extensions) {
            Path file = runs.folder(run.id()).attachment(extension.name());
            try {
                DurableFiles.write(file, out -> extension.record(inspection, options, out));
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                LOG.warn("Run {} goes without its {}", run.id(), extension.name(), e);
            }
        }
    }

    private Experiment.Input input(RunFolder folder) throws IOException {
        MatrixContent content = matrices.load(run.matrixId());
        List<SequenceMatrix> sequence = run.sequence().stream()
                .map(id -> new SequenceMatrix(
                        matrices.get(id).name(), () -> matrices.load(id).matrix()))
                .toList();
        Vectors rightHandSides = folder.read(RunFolder.Values.RIGHT_HAND_SIDES).orElse(content.rightHandSides());
        return new Experiment.Input(content.matrix(), rightHandSides, sequence);
    }
}
