package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.FileReading;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.VectorFile;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.ground.tables.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** The routes that take a file: a matrix, its right-hand sides, and the ways in which either can be read. */
@RestController
@RequestMapping(path = "/api/matrices", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
@Tag(name = "Matrices")
final class MatrixUploadApi {
    private final MatrixStore store;
    private final UploadedFiles files;

    MatrixUploadApi(MatrixStore store, UploadedFiles files) {
        this.store = store;
        this.files = files;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Upload a matrix",
            description = "The format is recognised by content, also inside an archive or a compressed file."
                    + " A file that can be read in several ways is refused with their list, as readings.")
    ResponseEntity<StoredMatrix> upload(
            @RequestParam MultipartFile file,
            @Parameter(description = "The file's name by default") @RequestParam(defaultValue = "") String name,
            @Parameter(description = UploadedFiles.READING) @RequestParam(defaultValue = "") String reading)
            throws IOException {
        String fileName = Names.ofFile(file, "matrix");
        MatrixFile read = files.matrix(file, reading);
        long id = store.add(
                name.isBlank() ? MatrixNames.withoutExtensions(fileName) : name,
                fileName + ", " + read.format(),
                new MatrixContent(read.matrix(), read.rightHandSides(), read.rowLabels()),
                read.notes());
        return ResponseEntity.created(URI.create("/api/matrices/" + id)).body(store.get(id));
    }

    @PostMapping("/{id}/right-hand-sides")
    @Operation(
            summary = "Give a matrix its right-hand sides",
            description = "They replace any that it has. A file that holds a square matrix instead gets status 409.")
    StoredMatrix attach(
            @PathVariable long id,
            @RequestParam MultipartFile file,
            @Parameter(description = UploadedFiles.READING) @RequestParam(defaultValue = "") String reading)
            throws IOException {
        VectorFile read;
        try {
            read = files.rightHandSides(file, id, reading);
        } catch (MatrixFormatException | TooLargeException e) {
            if (!(e instanceof MatrixFormatException refusal)
                    || refusal.readings().isEmpty()) {
                refuseMatrix(file);
            }
            throw e;
        }
        // A file with A and b gives right-hand sides too, but whoever drops it means the whole system.
        boolean table = read.format().equals("Plain numbers");
        if (reading.isEmpty()
                && (!table || read.vectors().count() == read.vectors().length())) {
            refuseMatrix(file);
        }
        store.setRightHandSides(id, Names.ofFile(file, "rhs"), read);
        return store.get(id);
    }

    @PostMapping("/readings")
    @Operation(
            summary = "Preview the readings of a file",
            description = "Lists those that are not ruled out, the likeliest first; none if the file says what it is."
                    + " Nothing is stored.")
    List<ReadingPreview> readings(
            @RequestParam MultipartFile file,
            @Parameter(description = "Reads the file as right-hand sides for the matrix with this id")
                    @RequestParam(required = false)
                    @Nullable
                    Long matrix)
            throws IOException {
        List<FileReading> readings;
        try {
            readings = matrix == null
                    ? files.matrix(file, "").readings()
                    : files.rightHandSides(file, matrix, "").readings();
        } catch (MatrixFormatException e) {
            if (e.readings().isEmpty()) {
                throw e;
            }
            readings = e.readings();
        }
        List<ReadingPreview> previews = new ArrayList<>();
        MatrixFormatException failure = null;
        for (FileReading reading : readings) {
            try {
                previews.add(preview(file, matrix, reading));
            } catch (MatrixFormatException e) {
                // One variable that holds a NaN must not hide the others.
                failure = e;
            }
        }
        if (failure != null && previews.isEmpty()) {
            throw failure;
        }
        return previews;
    }

    private ReadingPreview preview(MultipartFile file, @Nullable Long matrix, FileReading reading) throws IOException {
        if (matrix == null) {
            MatrixFile read = files.matrix(file, reading.name());
            return ReadingPreview.of(reading, read.matrix(), read.rightHandSides(), read.rowLabels());
        }
        VectorFile read = files.rightHandSides(file, matrix, reading.name());
        return ReadingPreview.of(reading, read.vectors(), read.rowLabels());
    }

    /** A matrix's own name may end in _b. */
    private void refuseMatrix(MultipartFile file) throws IOException {
        try {
            SparseMatrix a = files.matrix(file, "").matrix();
            if (a.rows() == a.columns() && a.rows() > 1 && a.entries() >= a.rows()) {
                throw new ConflictException(
                        "The file holds a square matrix, not right-hand sides. Upload it as a matrix of its own.");
            }
        } catch (MatrixFormatException expected) {
            // It is no matrix either.
        }
    }
}
