package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.VectorFile;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.UploadedFiles;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** The routes that queue a run. */
@RestController
@Tag(name = "Runs")
final class RunStartApi {
    private static final String START = "Queue a run";
    private static final String START_DETAILS =
            "The JSON has the options, and may have name, tags and sequence (the ids"
                    + " of further matrices with the same pattern). To give right-hand sides, send a form with them as file"
                    + " and the JSON as options.";

    private final RunStarter starter;
    private final MatrixStore matrices;
    private final UploadedFiles files;
    private final Limits limits;

    record QueuedRun(
            long id,

            @Schema(description = "Each repair or guess made in reading the right-hand sides")
            List<String> notes) {}

    record SequenceChoice(long id, String name) {}

    record RunChoices(Map<String, RunOptions> presets, int threadLimit, List<SequenceChoice> sequence) {}

    RunStartApi(RunStarter starter, MatrixStore matrices, UploadedFiles files, Limits limits) {
        this.starter = starter;
        this.matrices = matrices;
        this.files = files;
        this.limits = limits;
    }

    @PostMapping("/api/matrices/{id}/runs")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START, description = START_DETAILS)
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                            schema = @Schema(implementation = RunOptions.class),
                            examples = @ExampleObject("{\"preset\": \"paper\", \"threads\": 2}")))
    ResponseEntity<QueuedRun> start(@PathVariable long id, InputStream body) throws IOException {
        return accepted(starter.submit(id, RunRequest.parse(JsonFields.read(body))), List.of());
    }

    @PostMapping(path = "/api/matrices/{id}/runs", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START, description = START_DETAILS)
    ResponseEntity<QueuedRun> startWithFile(
            @PathVariable long id,
            @RequestParam(defaultValue = "") String options,
            @RequestParam(required = false) @Nullable MultipartFile file,
            @Parameter(description = UploadedFiles.READING) @RequestParam(defaultValue = "") String reading)
            throws IOException {
        RunRequest request = RunRequest.parse(JsonFields.read(options));
        if (file == null) {
            return accepted(starter.submit(id, request), List.of());
        }
        VectorFile read = files.rightHandSides(file, id, reading);
        return accepted(starter.submit(id, request, read.vectors()), read.notes());
    }

    @PostMapping("/api/runs/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Queue a run like this one", description = "The JSON has what is to change, if anything.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, examples = @ExampleObject("{}")))
    ResponseEntity<QueuedRun> again(@PathVariable long id, InputStream body) throws IOException {
        return accepted(starter.again(id, JsonFields.read(body)), List.of());
    }

    @GetMapping("/api/matrices/{id}/run-choices")
    @Operation(summary = "Get the presets' settings, the limit on threads, and the matrices that can follow this one")
    RunChoices choices(@PathVariable long id) {
        boolean complex = matrices.get(id).facts().complex();
        List<SequenceChoice> sequence = matrices.withSamePattern(id).stream()
                .filter(other -> !other.facts().patternOnly() && other.facts().complex() == complex)
                .map(other -> new SequenceChoice(other.id(), other.name()))
                .toList();
        return new RunChoices(Map.of("fast", preset("fast"), "paper", preset("paper")), limits.threads(), sequence);
    }

    private static RunOptions preset(String name) {
        return RunOptions.parse(Map.of("preset", name)).resolved();
    }

    private static ResponseEntity<QueuedRun> accepted(long id, List<String> notes) {
        return ResponseEntity.accepted().location(URI.create("/api/runs/" + id)).body(new QueuedRun(id, notes));
    }
}
