package org.circuitlu.web.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.comparisons.ComparisonStore;
import org.circuitlu.web.comparisons.ComparisonStore.Member;
import org.circuitlu.web.comparisons.SavedComparison;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.experiments.ExperimentKind.Variant;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.runs.RunRequest;
import org.circuitlu.web.runs.RunStarter;
import org.springframework.stereotype.Component;

/** Queues the runs of one of the paper's experiments, all or none, and saves them under its name. */
@Component
final class ExperimentStarter {
    /** Leaves room for the experiment's title and a variant within a name's 200 characters. */
    private static final int LONGEST_MATRIX_NAME = 60;

    private final ComparisonStore comparisons;
    private final MatrixStore matrices;
    private final RunStarter starter;
    private final JobQueue queue;
    private final int mostThreads;

    private record PlannedRun(long matrixId, String variant, RunRequest request) {}

    ExperimentStarter(
            ComparisonStore comparisons, MatrixStore matrices, RunStarter starter, JobQueue queue, Limits limits) {
        this.comparisons = comparisons;
        this.matrices = matrices;
        this.starter = starter;
        this.queue = queue;
        // Two even on one core, so that there is something to compare.
        mostThreads =
                Math.min(limits.threads(), Math.max(2, Runtime.getRuntime().availableProcessors()));
    }

    /** Every run gets the options, except for those that the experiment varies. */
    SavedComparison start(
            ExperimentKind kind, List<Long> matrixIds, Map<String, Object> options, boolean repeatBaseline) {
        List<StoredMatrix> chosen =
                matrixIds.stream().distinct().map(matrices::get).toList();
        Map<String, Object> common = kind.common(options, mostThreads);
        List<Variant> variants = new ArrayList<>(kind.variants(mostThreads));
        // The three factorizations take turns within one run, which leaves nothing to drift.
        if (repeatBaseline && variants.size() > 1) {
            variants.add(new Variant(
                    variants.get(0).label() + ", again", variants.get(0).options()));
        }
        List<PlannedRun> planned = new ArrayList<>();
        for (StoredMatrix matrix : chosen) {
            checkSuitable(matrix, kind);
            for (Variant variant : variants) {
                String name = shortName(matrix) + ": " + variant.label();
                RunRequest request = new RunRequest(name, List.of("experiment"), optionsOf(common, variant), List.of());
                starter.check(matrix, request);
                planned.add(new PlannedRun(matrix.id(), variant.label(), request));
            }
        }
        queue.checkRoom(planned.size());
        List<Member> members = planned.stream()
                .map(run -> new Member(starter.submit(run.matrixId(), run.request()), run.variant()))
                .toList();
        String others = chosen.size() > 1 ? " and " + (chosen.size() - 1) + " more" : "";
        String preset = planned.stream()
                        .allMatch(run -> "paper".equals(run.request().options().preset()))
                ? ", paper preset"
                : "";
        return comparisons.add(kind.title() + ": " + shortName(chosen.get(0)) + others + preset, kind.name(), members);
    }

    /** Queues every run of an experiment once more, as a new experiment. */
    SavedComparison again(SavedComparison old) throws IOException {
        ExperimentKind kind = ExperimentKind.of(old);
        List<Member> before = comparisons.members(old.id());
        if (before.isEmpty()) {
            throw new ConflictException("The runs of this experiment have all been deleted.");
        }
        queue.checkRoom(before.size());
        List<Member> members = new ArrayList<>();
        for (Member member : before) {
            members.add(new Member(starter.again(member.runId(), Map.of()), member.variant()));
        }
        return comparisons.add(old.name(), kind.name(), members);
    }

    private static void checkSuitable(StoredMatrix matrix, ExperimentKind kind) {
        if (!matrix.facts().square() || matrix.facts().structurallySingular()) {
            String why = matrix.facts().square() ? "structurally singular" : "not square";
            throw new BadRequestException("'" + matrix.name() + "' cannot be factored: it is " + why + ".");
        }
        if (matrix.facts().patternOnly() && kind != ExperimentKind.ORDERING) {
            throw new BadRequestException(
                    "'" + matrix.name() + "' has no values, so only its orderings can be compared.");
        }
    }

    private static RunOptions optionsOf(Map<String, Object> options, Variant variant) {
        Map<String, Object> fields = new HashMap<>(options);
        fields.putAll(variant.options());
        try {
            return RunOptions.parse(fields);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    private static String shortName(StoredMatrix matrix) {
        return Names.shortened(matrix.name(), LONGEST_MATRIX_NAME);
    }
}
