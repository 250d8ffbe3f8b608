package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.simulations.SimulationStarter.Order;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** The routes that queue a simulation. */
@RestController
@RequestMapping("/api/simulations")
@Tag(name = "Simulations")
final class SimulationStartApi {
    private static final String START = "Simulate a netlist: text or a sample as JSON, or an uploaded file";

    private final SimulationStarter starter;

    SimulationStartApi(SimulationStarter starter) {
        this.starter = starter;
    }

    /** A netlist's text or a sample, and the options of {@link SimulationSettings}. */
    record SimulationRequest(
            @Schema(description = "The text; it can include nothing") @Nullable
            String netlist,

            @Schema(description = "A sample's key, in place of a netlist") @Nullable
            String sample,

            @Schema(description = "The sample's size") @Nullable
            Integer size,

            @Schema(description = "Leaves out the sample's transient") @Nullable
            Boolean operatingPointOnly,

            @Schema(description = "The netlist's title by default") @Nullable
            String name,

            @Nullable List<String> tags,
            @Nullable String factorization,
            @Nullable String method,
            @Nullable Integer threads) {}

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START)
    ResponseEntity<Simulation> simulate(@RequestBody SimulationRequest request) throws IOException {
        Order order = new Order(
                Objects.requireNonNullElse(request.name, ""),
                Objects.requireNonNullElse(request.tags, List.of()),
                settings(request.factorization, request.method, request.threads));
        String text = request.netlist;
        if (request.sample != null && text == null) {
            text = NetlistSampleApi.generate(
                    request.sample, request.size, Objects.equals(request.operatingPointOnly, true));
        } else if (request.sample != null || text == null) {
            throw new BadRequestException("Give either netlist, with its text, or sample, with a sample's key.");
        }
        String fileName = Objects.requireNonNullElse(request.sample, "netlist") + ".cir";
        return accepted(
                starter.submit(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), fileName, "", order));
    }

    @PostMapping(consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START)
    ResponseEntity<Simulation> upload(
            @RequestParam MultipartFile file,
            @Parameter(description = "In an archive, the file to start from") @RequestParam(defaultValue = "")
                    String main,
            @RequestParam(defaultValue = "") String name,
            @Parameter(description = "Separated by commas") @RequestParam(defaultValue = "") List<String> tags,
            @RequestParam(required = false) @Nullable String factorization,
            @RequestParam(required = false) @Nullable String method,
            @RequestParam(required = false) @Nullable Integer threads)
            throws IOException {
        Order order = new Order(name, tags, settings(factorization, method, threads));
        try (InputStream in = file.getInputStream()) {
            return accepted(starter.submit(in, Names.ofFile(file, "netlist.cir"), main.strip(), order));
        }
    }

    @PostMapping("/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Simulate the same netlist again", description = "Options that are left out stay the same.")
    ResponseEntity<Simulation> again(
            @PathVariable long id, @RequestBody(required = false) @Nullable SimulationSettings changes)
            throws IOException {
        return accepted(starter.again(id, changes == null ? new SimulationSettings(null, null, null) : changes));
    }

    private static SimulationSettings settings(
            @Nullable String factorization, @Nullable String method, @Nullable Integer threads) {
        try {
            return new SimulationSettings(factorization, method, threads);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    private static ResponseEntity<Simulation> accepted(Simulation simulation) {
        return ResponseEntity.accepted()
                .location(URI.create("/api/simulations/" + simulation.id()))
                .body(simulation);
    }
}
