package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.pattern.PatternQuery;
import org.circuitlu.web.engine.pattern.PatternValues;
import org.circuitlu.web.engine.pattern.PatternWindow;
import org.circuitlu.web.engine.pattern.PatternWriter;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.storage.DataFolder;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/matrix-samples")
@Tag(name = "Matrices")
final class MatrixSampleApi {
    private final List<MatrixSample> samples;

    /** Together they take a few megabytes, and the largest takes seconds to make. */
    private final Map<String, MatrixContent> made = new ConcurrentHashMap<>();

    private final MatrixStore store;
    private final DataFolder data;

    MatrixSampleApi(Limits limits, MatrixStore store, DataFolder data) {
        samples = MatrixSamples.all(limits);
        this.store = store;
        this.data = data;
    }

    @GetMapping
    @Operation(summary = "List the sample matrices")
    List<MatrixSample> list() {
        return samples;
    }

    @PostMapping("/{key}")
    @Operation(summary = "Store a sample", description = "Gives the matrix that is stored already, if there is one.")
    StoredMatrix add(@PathVariable String key) throws IOException {
        MatrixSample sample = sample(key);
        MatrixContent content = content(sample);
        // Locked, so that a double click stores one copy.
        synchronized (sample) {
            return store.findByContentHash(MatrixHashes.ofContent(content))
                    .orElseGet(() -> store.get(store.add(sample.title(), "A synthetic sample", content, List.of())));
        }
    }

    @GetMapping("/{key}/pattern")
    @Operation(summary = "Get a window of a sample's pattern, without storing the sample")
    PatternWindow pattern(@PathVariable String key, @ParameterObject PatternQuery query) throws IOException {
        return PatternWindow.read(patternFile(sample(key)), query);
    }

    private Path patternFile(MatrixSample sample) throws IOException {
        Path file = data.scratch().resolve("sample-" + sample.key() + ".pattern");
        synchronized (sample) {
            if (!Files.exists(file)) {
                SparseMatrix matrix = content(sample).matrix();
                PatternWriter.write(file, matrix, null, null, PatternValues.of(matrix));
            }
        }
        return file;
    }

    private MatrixContent content(MatrixSample sample) throws IOException {
        synchronized (sample) {
            MatrixContent content = made.get(sample.key());
            if (content == null) {
                content = sample.source().make();
                made.put(sample.key(), content);
            }
            return content;
        }
    }

    private MatrixSample sample(String key) {
        return samples.stream()
                .filter(sample -> sample.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("There is no sample named '" + key + "'."));
    }
}
