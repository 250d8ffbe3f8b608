package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import org.circuitlu.web.engine.intake.MatrixComments;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.pattern.PatternQuery;
import org.circuitlu.web.engine.pattern.PatternWindow;
import org.circuitlu.web.ground.http.Downloads;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Paging;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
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
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

@RestController
@RequestMapping("/api/matrices")
@Tag(name = "Matrices")
final class MatrixApi {
    private static final int LONGEST_NOTES = 10_000;

    private final MatrixStore store;

    MatrixApi(MatrixStore store) {
        this.store = store;
    }

    /** A field that is left out stays as it is. */
    record MatrixEdit(@Nullable String name, @Nullable String notes) {
        MatrixEdit {
            if (notes != null && notes.length() > LONGEST_NOTES) {
                throw new IllegalArgumentException("Notes may have at most " + LONGEST_NOTES + " characters.");
            }
            name = name == null ? null : Names.checked(name);
        }
    }

    @GetMapping
    @Operation(summary = "List or search the matrices")
    Listing<StoredMatrix> list(@ParameterObject MatrixQuery query, @ParameterObject Paging paging) {
        return store.search(query, paging);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a matrix's facts and notes")
    StoredMatrix get(@PathVariable long id) {
        return store.get(id);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename a matrix or change its notes")
    StoredMatrix edit(@PathVariable long id, @RequestBody MatrixEdit edit) {
        store.edit(id, edit.name(), edit.notes());
        return store.get(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a matrix and its runs to the bin")
    void delete(@PathVariable long id) {
        store.delete(id);
    }

    @PostMapping("/{id}/restore")
    @Operation(summary = "Take a matrix and its runs out of the bin")
    StoredMatrix restore(@PathVariable long id) {
        store.restore(id);
        return store.get(id);
    }

    @GetMapping("/{id}/pattern")
    @Operation(summary = "Get a window of the pattern, in bins or as single entries")
    PatternWindow pattern(@PathVariable long id, @ParameterObject PatternQuery query) throws IOException {
        return PatternWindow.read(store.patternFile(id), query);
    }

    @GetMapping("/{id}/labels")
    @Operation(
            summary = "Get the names of rows",
            description = "Only a matrix from a circuit or from a labelled table has them.")
    List<String> labels(
            @PathVariable long id,
            @Parameter(description = "The first row, zero-based") @RequestParam(defaultValue = "0") int top,
            @Parameter(description = "How many rows") @RequestParam(defaultValue = "1000") int size)
            throws IOException {
        return store.rowLabels(id).stream()
                .skip(Math.max(0, top))
                .limit(Math.max(0, size))
                .toList();
    }

    @GetMapping("/{id}/file")
    @Operation(summary = "Download the matrix as Matrix Market")
    ResponseEntity<StreamingResponseBody> download(@PathVariable long id) {
        MatrixContent content = store.load(id);
        List<String> cautions = store.get(id).cautions();
        return Downloads.attachment(store.get(id).name(), ".mtx", MediaType.APPLICATION_OCTET_STREAM)
                .body(out -> MatrixComments.write(content, cautions, out));
    }
}
