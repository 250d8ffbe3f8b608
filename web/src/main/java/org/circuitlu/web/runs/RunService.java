package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.matrices.MatrixDeleting;
import org.circuitlu.web.matrices.MatrixFacts;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.platform.BadRequestException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Starts, stops and deletes runs. */
@Component
public final class RunService {
    /** A run has one of each pair, so changing either drops both. */
    private static final List<List<String>> RIVAL_OPTIONS =
            List.of(List.of("threads", "maxThreads"), List.of("ordering", "permutation"));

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

    /**
     * As {@link #submit(long, RunRequest)}, with right-hand sides in place of the matrix's own. Under a lock, so that
     * simultaneous requests cannot overfill the queue between the check and the entry.
     */
    synchronized long submit(long matrixId, RunRequest request, @Nullable Vectors rightHandSides) {
        StoredMatrix matrix = matrices.get(matrixId);
        check(matrix, request, rightHandSides != null);
        queue.checkRoom(1);
        long id = runs.table().nextId();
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
        runs.insert(run);
        queue.submit(key(id), new RunJob(run, runs, matrices, extensions));
        return id;
    }

    /** Queues a run like an earlier one, with these fields of its request changed. */
    long again(long id, Map<String, Object> changes) throws IOException {
        Run old = runs.get(id);
        Map<String, Object> fields = JsonFields.of(old.options());
        for (List<String> rivals : RIVAL_OPTIONS) {
            if (rivals.stream().anyMatch(changes::containsKey)) {
                fields.keySet().removeAll(rivals);
            }
        }
        // A name such as "mesh: 1 thread" would be untrue of a run with other settings.
        if (changes.keySet().stream().allMatch("tags"::equals)) {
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

    /** Refuses a request that {@link #submit} would refuse for this matrix. */
    public void check(StoredMatrix matrix, RunRequest request) {
        check(matrix, request, false);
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
}
