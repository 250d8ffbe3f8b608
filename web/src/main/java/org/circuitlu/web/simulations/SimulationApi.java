package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.InputStream;
import java.util.List;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.ground.http.Downloads;
import org.circuitlu.web.ground.jobs.JobApi;
import org.circuitlu.web.ground.jobs.JobQuery;
import org.circuitlu.web.ground.jobs.JobTransfer;
import org.circuitlu.web.ground.tables.Conditions;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The routes that find and manage simulations. */
@RestController
@RequestMapping("/api/simulations")
@Tag(name = "Simulations")
final class SimulationApi extends JobApi<Simulation> {
    private final SimulationStore store;
    private final NetlistLoader netlists;

    SimulationApi(SimulationStore store, SimulationCargo cargo, JobTransfer transfer, NetlistLoader netlists) {
        super(store, cargo, transfer);
        this.store = store;
        this.netlists = netlists;
    }

    @GetMapping
    @Operation(
            summary = "List, filter and sort the simulations",
            description = "They also sort by rows, iterations, repivots and totalSeconds.")
    Listing<Simulation> list(@ParameterObject JobQuery query, @ParameterObject Paging paging) {
        return store.search(query, new Conditions(), paging);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a simulation's status and report")
    Simulation get(@PathVariable long id) {
        return store.get(id);
    }

    @GetMapping("/export")
    @Operation(summary = "Download simulations, with their netlists and results, as one file")
    ResponseEntity<StreamingResponseBody> export(
            @Parameter(description = "Ids, as in 1,2,3") @RequestParam List<Long> simulations) {
        return exportFile(simulations);
    }

    @GetMapping("/{id}/netlist")
    @Operation(summary = "Download the netlist as it was given")
    ResponseEntity<Resource> netlist(@PathVariable long id) {
        return Downloads.attachment(store.get(id).netlist().fileName(), "", MediaType.APPLICATION_OCTET_STREAM)
                .body(new FileSystemResource(store.folder(id).netlist()));
    }

    @GetMapping("/{id}/netlist/main")
    @Operation(summary = "Download the file that the netlist starts from, unpacked")
    ResponseEntity<StreamingResponseBody> mainFile(@PathVariable long id) {
        Simulation simulation = store.get(id);
        return Downloads.attachment(simulation.name(), ".cir", MediaType.APPLICATION_OCTET_STREAM)
                .body(out -> {
                    try (NetlistSource source = netlists.open(store.folder(id).netlist(), simulation.netlist());
                            InputStream in = source.open(source.main())) {
                        in.transferTo(out);
                    }
                });
    }
}
