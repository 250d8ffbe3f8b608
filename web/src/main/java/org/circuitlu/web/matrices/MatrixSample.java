package org.circuitlu.web.matrices;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import org.circuitlu.web.engine.intake.MatrixContent;

/**
 * A synthetic matrix that the pages offer. Each bean of this type is one sample.
 *
 * @param key its name in routes
 */
public record MatrixSample(
        String key,
        String title,
        String description,
        @JsonIgnore Source source) {
    /** Makes the matrix, the same on every call. */
    @FunctionalInterface
    public interface Source {
        MatrixContent make() throws IOException;
    }
}
