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
import java.util.Objects;
import org.circuitlu.web.platform.BadRequestException;
import org.circuitlu.web.platform.Downloads;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/simulations")
@Tag(name = "Simulations")
final class SimulationApi {
    private final SimulationService service;
    private final SimulationStore store;

    SimulationApi(SimulationService service, SimulationStore store) {
        this.service = service;
        this.store = store;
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

            @Nullable String factorization,
            @Nullable String method,
            @Nullable Integer threads) {}

    record SimulationRenaming(@Nullable String name) {}

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Simulate a netlist: text or a sample as JSON, or an uploaded file")
    ResponseEntity<Simulation> simulate(@RequestBody SimulationRequest request) throws IOException {
        SimulationSettings settings = settings(request.factorization, request.method, request.threads);
        String text = request.netlist;
        if (request.sample != null && text == null) {
            text = NetlistSampleApi.generate(
                    request.sample, request.size, Objects.equals(request.operatingPointOnly, true));
        } else if (request.sample != null || text == null) {
            throw new BadRequestException("Give either netlist, with its text, or sample, with a sample's key.");
        }
        return accepted(service.submit(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                Objects.requireNonNullElse(request.sample, "netlist") + ".cir",
                "",
                Objects.requireNonNullElse(request.name, ""),
                settings));
    }

    @PostMapping(consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Simulate a netlist: text or a sample as JSON, or an uploaded file")
    ResponseEntity<Simulation> upload(
            @RequestParam MultipartFile file,
            @Parameter(description = "In an archive, the file to start from") @RequestParam(defaultValue = "")
                    String main,
            @RequestParam(defaultValue = "") String name,
            @RequestParam(required = false) @Nullable String factorization,
            @RequestParam(required = false) @Nullable String method,
            @RequestParam(required = false) @Nullable Integer threads)
            throws IOException {
        String path = Objects.requireNonNullElse(file.getOriginalFilename(), "").replace('\\', '/');
        String fileName = SimulationService.oneLine(Objects.requireNonNullElse(StringUtils.getFilename(path), ""));
        SimulationSettings settings = settings(factorization, method, threads);
        try (InputStream in = file.getInputStream()) {
            return accepted(service.submit(
                    in,
                    fileName.isEmpty() ? "netlist.cir" : fileName,
                    SimulationService.oneLine(main),
                    name,
                    settings));
        }
    }

    @PostMapping("/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Simulate the same netlist again", description = "Options that are left out stay the same.")
    ResponseEntity<Simulation> again(@PathVariable long id, @RequestBody SimulationSettings changes)
            throws IOException {
        return accepted(service.again(id, changes));
    }

    @GetMapping
    @Operation(summary = "List the simulations, newest first")
    Listing<Simulation> list(
            @Parameter(description = "Text to find in the name") @RequestParam(defaultValue = "") String q,
            @ParameterObject Listing.Paging paging) {
        return store.search(q, paging);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a simulation's status and report")
    Simulation get(@PathVariable long id) {
        return service.get(id);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename a simulation")
    Simulation rename(@PathVariable long id, @RequestBody SimulationRenaming renaming) {
        String name = Objects.requireNonNullElse(renaming.name, "");
        if (name.length() > SimulationService.LONGEST_NAME
                || SimulationService.oneLine(name).isEmpty()) {
            throw new BadRequestException("A name needs 1 to " + SimulationService.LONGEST_NAME + " characters.");
        }
        store.rename(id, SimulationService.oneLine(name));
        return service.get(id);
    }

    @PostMapping("/{id}/cancel")
    @Operation(summary = "Cancel a simulation that is queued or running")
    Simulation cancel(@PathVariable long id) {
        service.cancel(id);
        return service.get(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a simulation", description = "Matrices that were opened from it stay.")
    void delete(@PathVariable long id) throws IOException {
        service.delete(id);
    }

    @GetMapping("/{id}/netlist")
    @Operation(summary = "Download the netlist as it was given")
    ResponseEntity<Resource> netlist(@PathVariable long id) {
        return Downloads.attachment(store.get(id).netlist().fileName(), "", MediaType.APPLICATION_OCTET_STREAM)
                .body(new FileSystemResource(store.netlistFile(id)));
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
