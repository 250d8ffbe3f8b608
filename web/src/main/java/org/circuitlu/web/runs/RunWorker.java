package org.circuitlu.web.runs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.measure.Measurement;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.measure.SequenceMatrix;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.matrices.MatrixStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Carries out a run whose turn has come. */
@Component
final class RunWorker implements JobStore.Worker<Run> {
    private static final Logger LOG = LoggerFactory.getLogger(RunWorker.class);

    private final RunStore runs;
    private final MatrixStore matrices;

    /** Looked up late, since an extension may itself need to start runs. */
    private final ObjectProvider<RunExtension> extensions;

    RunWorker(RunStore runs, MatrixStore matrices, ObjectProvider<RunExtension> extensions) {
        this.runs = runs;
        this.matrices = matrices;
        this.extensions = extensions;
    }

    @Override
    public JobStore.Ending carryOut(Run run, JobMonitor monitor) throws IOException {
        monitor.progress("Loading the matrix", 0);
        RunFolder folder = runs.folder(run.id());
        return RunStore.ending(Measurement.measure(
                input(run, folder),
                run.options(),
                monitor,
                folder,
                (inspection, options) -> extend(run, inspection, options)));
    }

    /** An extension that fails costs the run only that panel. */
    private void extend(Run run, Inspection inspection, LuOptions options) throws IOException {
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

    private Measurement.Input input(Run run, RunFolder folder) throws IOException {
        MatrixContent content = matrices.load(run.matrixId());
        List<SequenceMatrix> sequence = run.sequence().stream()
                .map(id -> new SequenceMatrix(
                        matrices.get(id).name(), () -> matrices.load(id).matrix()))
                .toList();
        Vectors rightHandSides = folder.read(RunFolder.Values.RIGHT_HAND_SIDES).orElse(content.rightHandSides());
        List<String> cautions = Stream.concat(Stream.of(run.matrixId()), run.sequence().stream())
                .flatMap(id -> matrices.get(id).cautions().stream())
                .distinct()
                .toList();
        return new Measurement.Input(content.matrix(), rightHandSides, sequence, cautions);
    }
}
