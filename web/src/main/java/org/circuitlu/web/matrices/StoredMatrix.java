package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.circuitlu.web.engine.intake.Cautions;

/** What is known of a stored matrix without loading it. */
public record StoredMatrix(
        long id,
        String name,
        @Schema(description = "The user's own notes") String notes,
        @Schema(description = "Where it came from") String origin,
        Instant createdAt,

        @Schema(description = "Each repair or guess made in reading it")
        List<String> importNotes,

        MatrixFacts facts,

        @Schema(description = "Equal for matrices with their entries in the same places")
        String patternHash,

        @Schema(description = "Equal when values, right-hand sides and row names are the same too")
        String contentHash) {

    /** The import notes that say that the values are not the circuit's. */
    public List<String> cautions() {
        return Cautions.among(importNotes);
    }
}
