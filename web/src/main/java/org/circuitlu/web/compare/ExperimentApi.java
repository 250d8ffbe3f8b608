package org.circuitlu.web.compare;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.circuitlu.web.compare.ComparisonStore.Member;
import org.circuitlu.web.compare.ExperimentKind.Variant;
import org.circuitlu.web.compare.ExperimentResult.ExperimentRun;
import org.circuitlu.web.compare.ExperimentResult.Measure;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.Limits;
import org.circuitlu.web.platform.NotFoundException;
import org.circuitlu.web.runs.JobQueue;
import org.circuitlu.web.runs.Run;
import org.circuitlu.web.runs.RunRequest;
import org.circuitlu.web.runs.RunService;
import org.circuitlu.web.runs.RunStatus;
import org.circuitlu.web.runs.RunStore;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/experiments")
@Tag(name = "Comparisons")
final class ExperimentApi {
    /** Leaves room for the experiment's title and a variant within a name's 200 characters. */
    private static final int LONGEST_MATRIX_NAME = 60;

    private final ComparisonStore comparisons;
    private final MatrixStore matrices;
    private final RunStore runs;
    private final RunService service;
    private final JobQueue queue;
    private final int mostThreads;

    ExperimentApi(
            ComparisonStore comparisons,
            MatrixStore matrices,
            RunStore runs,
            RunService service,
            JobQueue queue,
            Limits limits) {
        this.comparisons = comparisons;
        this.matrices = matrices;
        this.runs = runs;
        this.service = service;
        this.queue = queue;
        // Two even on one core, so that there is something to compare.
        mostThreads =
                Math.min(limits.threads(), Math.max(2, Runtime.getRuntime().availableProcessors()));
    }

    record NewExperiment(
            ExperimentKind kind,
            @Schema(description = "Matrix ids") List<Long> matrices,

            @Schema(description = "Options for every run, such as {\"preset\": \"paper\"}") @Nullable
            Map<String, Object> options) {
        NewExperiment {
            if (kind == null) {
                throw new IllegalArgumentException("Give a kind: ordering, threads, factorizations or repivoting.");
            }
            if (matrices == null || matrices.isEmpty() || matrices.stream().anyMatch(Objects::isNull)) {
                throw new IllegalArgumentException("Choose at least one matrix.");
            }
        }
    }

    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Queue one of the paper's experiments",
            description = "It queues ordinary runs, and is listed, renamed and deleted as a saved comparison.")
    SavedComparison start(@RequestBody NewExperiment request) {
        ExperimentKind kind = request.kind();
        List<StoredMatrix> chosen =
                request.matrices().stream().distinct().map(matrices::get).toList();
        chosen.forEach(matrix -> checkSuitable(matrix, kind));
        List<Variant> variants = kind.variants(mostThreads);
        List<RunOptions> options =
                variants.stream().map(variant -> optionsOf(request, variant)).toList();
        queue.checkRoom(chosen.size() * variants.size());

        List<Member> members = new ArrayList<>();
        for (StoredMatrix matrix : chosen) {
            for (int k = 0; k < variants.size(); k++) {
                String label = variants.get(k).label();
                RunRequest run = RunRequest.of(shortName(matrix) + ": " + label, List.of("experiment"), options.get(k));
                members.add(new Member(service.submit(matrix.id(), run), label));
            }
        }
        String others = chosen.size() > 1 ? " and " + (chosen.size() - 1) + " more" : "";
        String preset = "paper".equals(options.get(0).preset()) ? ", paper preset" : "";
        return comparisons.add(kind.title() + ": " + shortName(chosen.get(0)) + others + preset, kind, members);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get an experiment's progress and, once it is done, its tables")
    ExperimentResult result(@PathVariable long id) {
        SavedComparison saved = comparisons.get(id);
        ExperimentKind kind = saved.experiment();
        if (kind == null) {
            throw new NotFoundException("There is no experiment " + id + "; that is a saved comparison.");
        }
        List<ExperimentRun> members = comparisons.members(id).stream()
                .flatMap(member -> runs.find(member.runId()).map(run -> describe(run, member)).stream())
                .toList();
        boolean done = members.stream()
                .noneMatch(run -> run.status() == RunStatus.QUEUED || run.status() == RunStatus.RUNNING);
        // Reading reports for every poll would disturb the run that is being timed.
        List<Measure> measures = done
                ? new ExperimentTables(kind, members, run -> runs.report(run).orElse(null)).measures()
                : List.of();
        RunStatus status = done ? RunStatus.DONE : RunStatus.RUNNING;
        return new ExperimentResult(id, saved.name(), kind, status, members, saved.deletedRuns(), measures);
    }

    private static ExperimentRun describe(Run run, Member member) {
        return new ExperimentRun(
                run.id(), run.matrixId(), run.matrixName(), member.variant(), run.status(), run.error());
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

    private static RunOptions optionsOf(NewExperiment request, Variant variant) {
        Map<String, Object> fields = new HashMap<>(Objects.requireNonNullElse(request.options(), Map.of()));
        fields.putAll(variant.options());
        try {
            return RunOptions.parse(fields);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    private static String shortName(StoredMatrix matrix) {
        String name = matrix.name();
        return name.codePointCount(0, name.length()) <= LONGEST_MATRIX_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_MATRIX_NAME)) + "…";
    }
}
