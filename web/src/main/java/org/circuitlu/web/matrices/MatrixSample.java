package org.circuitlu.web.matrices;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.circuitlu.io.MatrixFiles;
import org.springframework.core.io.ClassPathResource;

/** A synthetic matrix that the project ships. */
record MatrixSample(
        String key,
        String title,
        String description,
        @JsonIgnore Supplier<MatrixContent> content) {
    static final List<MatrixSample> ALL = List.of(
            new MatrixSample(
                    "paper-example",
                    "The paper's example",
                    "10 × 10, small enough to follow by hand. Run it in natural order to get the paper's figures.",
                    () -> file("paper-example.mtx")),
            new MatrixSample(
                    "paper-example-repivot",
                    "The example's re-pivoting twin",
                    "The same with a tiny A(6,6). As the example's next step, in natural order, it fails a pivot check.",
                    () -> file("paper-example-repivot.mtx")));

    private static MatrixContent file(String name) {
        try (InputStream in = new ClassPathResource("samples/matrices/" + name).getInputStream()) {
            return MatrixContent.of(MatrixFiles.read(in).matrix());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
