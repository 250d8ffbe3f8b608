package org.circuitlu.web.compare;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named list of runs. */
record SavedComparison(
        long id,
        String name,

        @Schema(description = "Null when a user chose the runs") @Nullable
        ExperimentKind experiment,

        Instant createdAt,

        @Schema(description = "Those that still exist; the first is the baseline")
        List<Long> runs,

        int deletedRuns) {

    private static final int LONGEST_NAME = 200;

    static String checkedName(@Nullable String name) {
        if (name == null || name.isBlank() || name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("A name needs 1 to " + LONGEST_NAME + " characters.");
        }
        return name.strip();
    }
}
