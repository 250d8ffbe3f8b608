package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.experiment.Experiment;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunMonitor;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.experiment.SequenceMatrix;
import org.circuitlu.web.matrices.MatrixContent;
import org.circuitlu.web.matrices.MatrixDeleting;
import org.circuitlu.web.matrices.MatrixFacts;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.DurableFiles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Starts, stops and deletes runs. */
@Component
public final class RunService {
    private static final Logger LOG = LoggerFactory.getLogger(RunService.class);

    private final RunStore runs;
    private final MatrixStore matrices;
    private final JobQueue queue;

    /** Looked up late, since an extension may itself need this bean. */
    private final ObjectProvider<RunExtension> extensions;

    RunService(RunStore runs, MatrixStore matrices, JobQueue queue, ObjectProvider<RunExtension> extensions) {
        this.runs = runs;
        this.matrices = matrices;
        this.queue = queue;
        this.extensions = extensions;
    }

    /** Queues a run, and returns its id. */
    public long submit(long matrixId, RunRequest request) {
        return submit(matrixId, request, null);
    }

    /** As {@link #submit(long, RunRequest)}, with right-hand sides in place of the matrix's own. */
    long submit(long matrixId, RunRequest request, @Nullable Vectors rightHandSides) {
        StoredMatrix matrix = matrices.get(matrixId);
        check(matrix, request, rightHandSides != null);
        queue.checkRoom(1);
        long id = runs.nextId();
        String name = Objects.requireNonNullElseGet(
                request.name(),
                () -> RunNames.describe(
                        matrix.name(), request.options(), request.sequence().size()));
        Run run = new Run(
                id,
                name,
                request.tags(),
                RunStatus.QUEUED,
                null,
                false,
                false,
                matrixId,
                matrix.name(),
                request.options(),
                request.sequence(),
                rightHandSides != null,
                Instant.now(),
                null);
        try {
            if (rightHandSides != null) {
                runs.folder(id).write(RunFolder.Values.RIGHT_HAND_SIDES, rightHandSides);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        enqueue(run);
        return id;
    }

    /** Queues a run like an earlier one, with these fields of its request changed. */
    long again(long id, Map<String, Object> changes) throws IOException {
        Run old = runs.get(id);
        Map<String, Object> fields = JsonFields.of(old.options());
        if (changes.containsKey("threads") || changes.containsKey("maxThreads")) {
            fields.keySet().removeAll(List.of("threads", "maxThreads"));
        }
        String described = RunNames.describe(
                old.matrixName(), old.options(), old.sequence().size());
        if (!old.name().equals(described)) {
            fields.put("name", old.name());
        }
        fields.put("tags", old.tags());
        fields.put("sequence", old.sequence().stream().map(Math::toIntExact).toList());
        fields.putAll(changes);
        Vectors rightHandSides =
                runs.folder(id).read(RunFolder.Values.RIGHT_HAND_SIDES).orElse(null);
        return submit(old.matrixId(), RunRequest.parse(fields), rightHandSides);
    }

    Optional<JobProgress> progress(long id) {
        return queue.progress(key(id));
    }

    void cancel(long id) {
        queue.cancel(key(id));
    }

    void delete(List<Long> ids) {
        ids.forEach(this::cancel);
        ids.forEach(id -> queue.cancelAndWait(key(id)));
        runs.delete(ids);
    }

    @EventListener
    void onMatrixDeleting(MatrixDeleting event) {
        delete(runs.idsOfMatrix(event.id()));
    }

    /** Under a lock, so that simultaneous requests cannot overfill the queue between the check and the entry. */
    private synchronized void enqueue(Run run) {
        queue.checkRoom(1);
        runs.insert(run);
        queue.submit(key(run.id()), new RunJob(run));
    }

    private void check(StoredMatrix matrix, RunRequest request, boolean ownRightHandSide) {
        MatrixFacts facts = matrix.facts();
        if (!facts.square()) {
            throw new BadRequestException("The matrix is not square: it has " + facts.rows() + " rows and "
                    + facts.columns() + " columns. Only a square matrix can be factored.");
        }
        RunOptions options = request.options();
        Integer threads = options.threads() != null ? options.threads() : options.maxThreads();
        if (threads != null) {
            queue.checkThreads(threads);
        }
        List<Integer> permutation = options.permutation();
        if (permutation != null && permutation.size() != facts.rows()) {
            throw new BadRequestException("permutation has " + permutation.size() + " numbers, but the matrix has "
                    + facts.rows() + " rows.");
        }
        boolean needsValues = ownRightHandSide || !request.sequence().isEmpty() || options.repivotPercent() != null;
        if (facts.patternOnly() && needsValues) {
            throw new BadRequestException("The matrix is a pattern with no values, so it cannot take a right-hand side,"
                    + " start a sequence or re-pivot.");
        }
        request.sequence().forEach(id -> checkStep(matrix, id));
    }

    private void checkStep(StoredMatrix first, long id) {
        StoredMatrix step = matrices.find(id)
                .orElseThrow(() -> new BadRequestException("The sequence's matrix " + id + " does not exist."));
        if (!step.patternHash().equals(first.patternHash())) {
            throw new BadRequestException("'" + step.name() + "' has another pattern than '" + first.name()
                    + "'. Every matrix of a sequence needs its entries in the same places, stored zeros included.");
        }
        if (step.facts().patternOnly()
                || step.facts().complex() != first.facts().complex()) {
            throw new BadRequestException("'" + step.name() + "' needs "
                    + (first.facts().complex() ? "complex" : "real") + " values, as '" + first.name() + "' has.");
        }
    }

    private static String key(long id) {
        return "run-" + id;
    }

    private final class RunJob implements Job {
        private final Run run;

        RunJob(Run run) {
            this.run = run;
        }

        @Override
        public void run(RunMonitor monitor) throws IOException {
            runs.start(run.id());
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
            Vectors rightHandSides =
                    folder.read(RunFolder.Values.RIGHT_HAND_SIDES).orElse(content.rightHandSides());
            return new Experiment.Input(content.matrix(), rightHandSides, sequence);
        }
    }
}
