package org.circuitlu.web.ground.owners;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/shared/{kind}/{id}")
@Tag(name = "Class")
final class SharingApi {
    private final Owners owners;

    SharingApi(Owners owners) {
        this.owners = owners;
    }

    @PutMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Share one of the matrices, runs, simulations, comparisons or assignments with the class",
            description = "A comparison takes its members along, and a run its matrix.")
    void share(@PathVariable String kind, @PathVariable long id) {
        owners.share(Shelf.require(kind), id, true);
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Stop sharing it", description = "Students who have runs of a matrix still see it.")
    void withdraw(@PathVariable String kind, @PathVariable long id) {
        owners.share(Shelf.require(kind), id, false);
    }
}
