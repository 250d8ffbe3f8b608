package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import org.circuitlu.web.platform.Downloads;
import org.circuitlu.web.platform.Listing;
import org.circuitlu.web.platform.Paging;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that find, label, cancel and delete simulations. */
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

    /** A field that is left out stays as it is. */
    record SimulationEdit(@Nullable String name, @Nullable List<String> tags) {}

    @GetMapping
    @Operation(summary = "List, filter and sort the simulations")
    Listing<Simulation> list(@ParameterObject SimulationQuery query, @ParameterObject Paging paging) {
        return store.search(query, paging);
    }

    @GetMapping("/tags")
    @Operation(summary = "List the tags in use")
    List<String> tags() {
        return store.table().tags();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a simulation's status and report")
    Simulation get(@PathVariable long id) {
        return service.get(id);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename a simulation or replace its tags")
    Simulation edit(@PathVariable long id, @RequestBody SimulationEdit edit) {
        store.table().edit(id, edit.name, edit.tags);
        return service.get(id);
    }

    @PostMapping("/{id}/cancel")
    @ResponseStatus(HttpStatus.ACCEPTED)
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
                .body(new FileSystemResource(store.folder(id).netlist()));
    }
}
