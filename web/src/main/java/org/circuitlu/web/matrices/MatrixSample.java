package org.circuitlu.web.matrices;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.jspecify.annotations.Nullable;

/**
 * A synthetic matrix that the pages offer.
 *
 * @param key its name in routes
 */
public record MatrixSample(
        String key,
        String title,
        String description,
        Showing showing,
        @JsonIgnore Source source) {
    /**
     * The runs that make the sample's point.
     *
     * @param runs the options of each; several are compared
     * @param after the key of a sample that is run first, with this one as its sequence
     * @param view the end of the address of the run's page
     */
    public record Showing(
            List<Map<String, Object>> runs, @Nullable String after, String view) {}

    /** Makes the matrix, the same on every call. */
    @FunctionalInterface
    public interface Source {
        MatrixContent make() throws IOException;
    }
}
