package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import org.circuitlu.web.platform.Imported;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The routes that carry simulations from one workbench to another. */
@RestController
@RequestMapping("/api/simulations")
@Tag(name = "Simulations")
final class SimulationTransferApi {
    private final SimulationStore store;
    private final SimulationImport importer;

    SimulationTransferApi(SimulationStore store, SimulationImport importer) {
        this.store = store;
        this.importer = importer;
    }

    @GetMapping("/export")
    @Operation(summary = "Download simulations, with their netlists and results, as one file")
    ResponseEntity<StreamingResponseBody> export(
            @Parameter(description = "Ids, as in 1,2,3") @RequestParam List<Long> simulations) {
        SimulationExport export = SimulationExport.of(simulations, store);
        List<String> names = export.simulations().stream().map(Simulation::name).toList();
        return SimulationExport.FORMAT.download(names, export, zip -> export.addFiles(store, zip));
    }

    @PostMapping(path = "/import", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Add the simulations of an exported file",
            description = "Those that are already here are not added again.")
    Imported importSimulations(@RequestParam MultipartFile file) throws IOException {
        return importer.add(file);
    }
}
