package org.circuitlu.web.ground.owners;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/bin")
@Tag(name = "Bin")
final class BinApi {
    private final Bin bin;

    BinApi(Bin bin) {
        this.bin = bin;
    }

    @GetMapping
    @Operation(
            summary = "List what is in the bin, the last deleted first",
            description = "POST /api/KIND/ID/restore takes one out again.")
    List<Bin.Binned> list() {
        return bin.list();
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Empty the bin, for good", description = "The teacher's bin holds the students' things too.")
    void empty() {
        bin.empty();
    }

    @DeleteMapping("/{kind}/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete one thing of the bin for good")
    void destroy(@PathVariable String kind, @PathVariable long id) {
        bin.destroy(Shelf.require(kind), id);
    }
}
