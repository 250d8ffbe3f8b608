package org.circuitlu.web.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.ground.jobs.JobApi;
import org.circuitlu.web.ground.jobs.JobProgress;
import org.circuitlu.web.ground.jobs.JobQuery;
import org.circuitlu.web.ground.jobs.JobTransfer;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Paging;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The routes that find and manage runs. */
@RestController
@RequestMapping("/api/runs")
@Tag(name = "Runs")
final class RunApi extends JobApi<Run> {
    private final RunStore runs;

    /** A run with its progress while it is in the queue, and with its report afterwards. */
    record RunDetails(
            @JsonUnwrapped Run run,
            @Nullable JobProgress progress,
            @Nullable RunReport report) {}

    RunApi(RunStore runs, RunCargo cargo, JobTransfer transfer) {
        super(runs, cargo, transfer);
        this.runs = runs;
    }

    @GetMapping
    @Operation(
            summary = "List, filter and sort the runs",
            description = "They also sort by matrixName, and by any figure of the summary but warnings.")
    Listing<Run> list(
            @Parameter(description = "Only runs of this matrix") @RequestParam(required = false) @Nullable Long matrix,
            @ParameterObject JobQuery query,
            @ParameterObject Paging paging) {
        return runs.search(query, matrix, paging);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a run's status, and its progress or its report")
    RunDetails get(@PathVariable long id) {
        Run run = runs.get(id);
        return new RunDetails(run, runs.progress(run), runs.report(run).orElse(null));
    }

    @GetMapping("/export")
    @Operation(summary = "Download runs, with their matrices, as one file")
    ResponseEntity<StreamingResponseBody> export(
            @Parameter(description = "Ids, as in 1,2,3") @RequestParam("runs") List<Long> ids) {
        return exportFile(ids);
    }
}
