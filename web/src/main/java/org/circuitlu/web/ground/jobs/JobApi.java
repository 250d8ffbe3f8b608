package org.circuitlu.web.ground.jobs;

import io.swagger.v3.oas.annotations.Operation;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The routes that are the same for every kind of job. A kind's controller inherits them, under its own path. */
public abstract class JobApi<J extends StoredJob> {
    /** A field that is left out stays as it is. */
    record JobEdit(@Nullable String name, @Nullable List<String> tags) {}

    private final JobStore<J> store;
    private final JobCargo<J> cargo;
    private final JobTransfer transfer;

    protected JobApi(JobStore<J> store, JobCargo<J> cargo, JobTransfer transfer) {
        this.store = store;
        this.cargo = cargo;
        this.transfer = transfer;
    }

    @GetMapping("/tags")
    @Operation(summary = "List the tags in use")
    List<String> tags() {
        return store.tagsInUse();
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename one, or replace its tags")
    J edit(@PathVariable long id, @RequestBody JobEdit edit) {
        store.edit(id, edit.name(), edit.tags());
        return store.get(id);
    }

    @PostMapping("/{id}/cancel")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Cancel one",
            description = "A running one stops soon after. One that has ended stays as it is.")
    J cancel(@PathVariable long id) {
        store.cancel(id);
        return store.get(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move one to the bin, cancelling it first if need be", description = "Its matrices stay.")
    void delete(@PathVariable long id) {
        store.delete(id);
    }

    @PostMapping("/{id}/restore")
    @Operation(summary = "Take one out of the bin")
    J restore(@PathVariable long id) {
        store.restore(id);
        return store.get(id);
    }

    @PostMapping(path = "/import", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Add the contents of an exported file",
            description = "What is already here is not added again.")
    JobTransfer.Imported importFile(@RequestParam MultipartFile file) throws IOException {
        return transfer.add(store, cargo, file);
    }

    /** For the route {@code /export}, which each kind declares, since its parameter has the kind's name. */
    protected final ResponseEntity<StreamingResponseBody> exportFile(List<Long> ids) {
        return transfer.export(store, cargo, ids);
    }
}
