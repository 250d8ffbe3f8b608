package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.web.engine.simulate.NetlistMatrix;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.matrices.StoredMatrix;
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

    private static final String MATRIX = "Store a netlist's matrix, with stand-ins where it cannot be simulated";

    private final SimulationStarter starter;
    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final MatrixStore matrices;

    SimulationStartApi(SimulationStarter starter, SimulationStore store, NetlistLoader netlists, MatrixStore matrices) {
        this.starter = starter;
        this.store = store;
        this.netlists = netlists;
        this.matrices = matrices;
    }

    /** A netlist's file, as if it had been uploaded. */
    private record Given(byte[] content, String fileName, String main) {}

    /** A netlist's text or a sample, and the options of {@link SimulationSettings}. */
    record SimulationRequest(
            @Schema(description = "The text; it can include nothing") @Nullable
            String netlist,

            @Schema(description = "The simulation whose main file this text replaces; its other files can be included")
            @Nullable
            Long editOf,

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
            @Nullable Integer threads,
            @Nullable Boolean fixedStep,
            @Nullable Boolean standIns) {}

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = START)
    ResponseEntity<Simulation> simulate(@RequestBody SimulationRequest request) throws IOException {
        Order order = new Order(
                Objects.requireNonNullElse(request.name, ""),
                Objects.requireNonNullElse(request.tags, List.of()),
                settings(request.factorization, request.method, request.threads, request.fixedStep, request.standIns));
        Given given = given(request);
        return accepted(starter.submit(out -> out.write(given.content), given.fileName, given.main, order));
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
            @RequestParam(required = false) @Nullable Integer threads,
            @RequestParam(required = false) @Nullable Boolean fixedStep,
            @RequestParam(required = false) @Nullable Boolean standIns)
            throws IOException {
        Order order = new Order(name, tags, settings(factorization, method, threads, fixedStep, standIns));
        try (InputStream in = file.getInputStream()) {
            return accepted(starter.submit(in::transferTo, Names.ofFile(file, "netlist.cir"), main.strip(), order));
        }
    }

    @PostMapping("/{id}/again")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Simulate the same netlist again", description = "Options that are left out stay the same.")
    ResponseEntity<Simulation> again(
            @PathVariable long id, @RequestBody(required = false) @Nullable SimulationSettings changes)
            throws IOException {
        return accepted(starter.again(id, changes == null ? SimulationSettings.DEFAULTS : changes));
    }

    @PostMapping(path = "/matrix", consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = MATRIX)
    StoredMatrix matrixOfText(@RequestBody SimulationRequest request) throws IOException {
        Given given = given(request);
        return matrix(
                new ByteArrayInputStream(given.content),
                given.fileName,
                given.main,
                Objects.requireNonNullElse(request.name, ""));
    }

    @PostMapping(path = "/matrix", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = MATRIX)
    StoredMatrix matrixOfFile(
            @RequestParam MultipartFile file,
            @Parameter(description = "In an archive, the file to start from") @RequestParam(defaultValue = "")
                    String main,
            @RequestParam(defaultValue = "") String name)
            throws IOException {
        try (InputStream in = file.getInputStream()) {
            return matrix(in, Names.ofFile(file, "netlist.cir"), main.strip(), name);
        }
    }

    private StoredMatrix matrix(InputStream in, String fileName, String main, String name) throws IOException {
        Netlist netlist;
        try (NetlistSource source = netlists.open(in, fileName, main)) {
            netlist = netlists.read(source, true);
        }
        NetlistMatrix matrix = NetlistMatrix.of(netlist, Thread.currentThread()::isInterrupted);
        return matrices.get(matrices.add(
                name.isBlank() ? Names.from(netlist.title(), fileName) : name,
                fileName + ", " + NetlistMatrix.FORMAT,
                matrix.content(),
                matrix.notes()));
    }

    private Given given(SimulationRequest request) throws IOException {
        String text = request.netlist;
        if (request.sample != null && text == null) {
            text = NetlistSampleApi.generate(
                    request.sample, request.size, Objects.equals(request.operatingPointOnly, true));
        } else if (request.sample != null || text == null) {
            throw new BadRequestException("Give either netlist, with its text, or sample, with a sample's key.");
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (request.editOf == null) {
            return new Given(bytes, Objects.requireNonNullElse(request.sample, "netlist") + ".cir", "");
        }
        Simulation.NetlistOrigin origin = store.get(request.editOf).netlist();
        try (NetlistSource source = netlists.open(store.folder(request.editOf).netlist(), origin)) {
            String stem = origin.fileName().replaceFirst("(?i)(\\.(zip|tar|tgz|gz|bz2|xz))++$", "");
            if (!source.isArchive()) {
                return new Given(bytes, stem.isEmpty() ? "netlist.cir" : stem, "");
            }
            ByteArrayOutputStream edited = new ByteArrayOutputStream();
            source.writeEdited(bytes, edited);
            return new Given(edited.toByteArray(), stem + ".zip", source.main());
        }
    }

    private static SimulationSettings settings(
            @Nullable String factorization,
            @Nullable String method,
            @Nullable Integer threads,
            @Nullable Boolean fixedStep,
            @Nullable Boolean standIns) {
        try {
            return new SimulationSettings(factorization, method, threads, fixedStep, standIns);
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
