package org.circuitlu.web.experiments;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.circuitlu.web.comparisons.ComparisonStore;
import org.circuitlu.web.comparisons.ComparisonStore.Member;
import org.circuitlu.web.comparisons.SavedComparison;
import org.circuitlu.web.experiments.ExperimentResult.ExperimentRun;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.runs.Run;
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
    private final ExperimentStarter starter;
    private final ComparisonStore comparisons;
    private final RunStore runs;

    ExperimentApi(ExperimentStarter starter, ComparisonStore comparisons, RunStore runs) {
        this.starter = starter;
        this.comparisons = comparisons;
        this.runs = runs;
    }

    record NewExperiment(
            ExperimentKind kind,
            @Schema(description = "Matrix ids") List<Long> matrices,

            @Schema(description = "Options for every run, such as {\"preset\": \"paper\"}") @Nullable
            Map<String, Object> options,

            @Schema(description = "Whether to run the baseline again at the end, which shows the noise between runs")
            @Nullable
            Boolean repeatBaseline) {
        NewExperiment {
            if (kind == null) {
                throw new IllegalArgumentException(
                        "Give a kind: ordering, threads, factorizations, repivoting, presets, additions,"
                                + " alpha, slices or threshold.");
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
        return starter.start(
                request.kind(),
                request.matrices(),
                Objects.requireNonNullElse(request.options(), Map.of()),
                Boolean.TRUE.equals(request.repeatBaseline()));
    }

    @PostMapping("/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Queue an experiment's runs once more, as a new experiment")
    SavedComparison again(@PathVariable long id) throws IOException {
        return starter.again(comparisons.get(id));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get an experiment's progress and, once it is done, its tables")
    ExperimentResult result(@PathVariable long id) {
        SavedComparison saved = comparisons.get(id);
        ExperimentKind kind = ExperimentKind.of(saved);
        List<ExperimentRun> members = comparisons.members(id).stream()
                .flatMap(member -> runs.find(member.runId()).map(run -> describe(run, member)).stream())
                .toList();
        boolean done = members.stream().allMatch(run -> run.status().ended());
        // Reading reports for every poll would disturb the run that is being timed.
        ExperimentTables tables = new ExperimentTables(
                kind, done ? members : List.of(), run -> runs.report(run).orElse(null));
        JobStatus status = done ? JobStatus.DONE : JobStatus.RUNNING;
        return new ExperimentResult(
                id,
                saved.name(),
                kind,
                status,
                members,
                saved.deletedMembers(),
                tables.measures(),
                tables.disturbedRuns());
    }

    private static ExperimentRun describe(Run run, Member member) {
        return new ExperimentRun(
                run.id(), run.matrixId(), run.matrixName(), member.variant(), run.status(), run.error());
    }
}
