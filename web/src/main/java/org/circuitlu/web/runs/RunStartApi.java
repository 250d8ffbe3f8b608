package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Operation;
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
import java.util.Objects;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.matrices.MatrixFacts;
import org.circuitlu.web.matrices.MatrixStore;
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
    private final Intake intake;
    private final Limits limits;

    record QueuedRun(long id) {}

    record SequenceChoice(long id, String name) {}

    record RunChoices(Map<String, RunOptions> presets, int threadLimit, List<SequenceChoice> sequence) {}

    RunStartApi(RunStarter starter, MatrixStore matrices, Intake intake, Limits limits) {
        this.starter = starter;
        this.matrices = matrices;
        this.intake = intake;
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
        return accepted(starter.submit(id, RunRequest.parse(JsonFields.read(body))));
    }

    @PostMapping(path = "/api/matrices/{id}/runs", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START, description = START_DETAILS)
    ResponseEntity<QueuedRun> startWithFile(
            @PathVariable long id,
            @RequestParam(defaultValue = "") String options,
            @RequestParam(required = false) @Nullable MultipartFile file)
            throws IOException {
        RunRequest request = RunRequest.parse(JsonFields.read(options));
        return accepted(starter.submit(
                id, request, file == null ? null : read(file, matrices.get(id).facts())));
    }

    @PostMapping("/api/runs/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Queue a run like this one", description = "The JSON has what is to change, if anything.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, examples = @ExampleObject("{}")))
    ResponseEntity<QueuedRun> again(@PathVariable long id, InputStream body) throws IOException {
        return accepted(starter.again(id, JsonFields.read(body)));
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

    private Vectors read(MultipartFile file, MatrixFacts facts) throws IOException {
        try (InputStream in = file.getInputStream()) {
            String name = Objects.requireNonNullElse(file.getOriginalFilename(), "rhs");
            Vectors vectors = intake.readRightHandSides(in, name, facts.rows()).vectors();
            if ((long) vectors.count() * vectors.length() > limits.entries()) {
                throw new TooLargeException("The " + vectors.count() + " right-hand sides have more than "
                        + limits.entries() + " values in all. Send fewer, or raise circuitlu.limits.entries.");
            }
            return vectors;
        }
    }

    private static RunOptions preset(String name) {
        return RunOptions.parse(Map.of("preset", name)).resolved();
    }

    private static ResponseEntity<QueuedRun> accepted(long id) {
        return ResponseEntity.accepted().location(URI.create("/api/runs/" + id)).body(new QueuedRun(id));
    }
}
