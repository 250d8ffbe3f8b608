package org.circuitlu.web.runs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.matrices.MatrixFacts;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a request for a run, and queues it. */
@Component
public final class RunStarter {
    /** A run has one of each pair, so changing either drops both. */
    private static final List<List<String>> RIVAL_OPTIONS =
            List.of(List.of("threads", "maxThreads"), List.of("ordering", "permutation"));

    private final RunStore runs;
    private final MatrixStore matrices;
    private final JobQueue queue;
    private final RunWorker worker;

    RunStarter(RunStore runs, MatrixStore matrices, JobQueue queue, RunWorker worker) {
        this.runs = runs;
        this.matrices = matrices;
        this.queue = queue;
        this.worker = worker;
    }

    /** Queues a run, and returns its id. */
    public long submit(long matrixId, RunRequest request) {
        return submit(matrixId, request, null);
    }

    /** As {@link #submit(long, RunRequest)}, with right-hand sides in place of the matrix's own. */
    long submit(long matrixId, RunRequest request, @Nullable Vectors rightHandSides) {
        StoredMatrix matrix = matrices.get(matrixId);
        check(matrix, request, rightHandSides != null);
        String name = Objects.requireNonNullElseGet(
                request.name(),
                () -> RunNames.describe(
                        matrix.name(), request.options(), request.sequence().size()));
        JobStore.Preparation preparation = id -> {
            if (rightHandSides != null) {
                runs.folder(id).write(RunFolder.Values.RIGHT_HAND_SIDES, rightHandSides);
            }
            Columns row = JobStore.row(name, request.tags(), request.options());
            return RunStore.withInput(row, matrixId, request.sequence(), rightHandSides != null);
        };
        return runs.submit(preparation, worker);
    }

    /** Queues a run like an earlier one, with these fields of its request changed. */
    public long again(long id, Map<String, Object> changes) throws IOException {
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
}
