package org.circuitlu.web.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.platform.Listing;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that find, label, cancel and delete runs. */
@RestController
@RequestMapping("/api/runs")
@Tag(name = "Runs")
final class RunApi {
    private final RunStore runs;
    private final RunService service;

    /** A run with its progress while it is in the queue, and with its report afterwards. */
    record RunDetails(
            @JsonUnwrapped Run run,
            @Nullable JobProgress progress,
            @Nullable RunReport report) {}

    /** A field that is left out stays as it is. */
    record RunEdit(@Nullable String name, @Nullable List<String> tags) {}

    RunApi(RunStore runs, RunService service) {
        this.runs = runs;
        this.service = service;
    }

    @GetMapping
    @Operation(summary = "List, filter and sort the runs")
    Listing<Run> list(@ParameterObject RunQuery query) {
        return runs.search(query);
    }

    @GetMapping("/tags")
    @Operation(summary = "List the tags in use")
    List<String> tags() {
        return runs.table().tags();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a run's status, and its progress or its report")
    RunDetails get(@PathVariable long id) {
        Run run = runs.get(id);
        JobProgress progress =
                run.status().ended() ? null : service.progress(id).orElse(null);
        return new RunDetails(run, progress, runs.report(run).orElse(null));
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename a run or replace its tags")
    Run edit(@PathVariable long id, @RequestBody RunEdit edit) {
        runs.table().edit(id, edit.name(), edit.tags());
        return runs.get(id);
    }

    @PostMapping("/{id}/cancel")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Cancel a run",
            description = "A running one stops soon after. One that has ended stays as it is.")
    Run cancel(@PathVariable long id) {
        service.cancel(id);
        return runs.get(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a run, cancelling it first if need be")
    void delete(@PathVariable long id) {
        service.delete(List.of(runs.get(id).id()));
    }
}
