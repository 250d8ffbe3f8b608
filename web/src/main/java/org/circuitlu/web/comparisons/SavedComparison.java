package org.circuitlu.web.comparisons;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named list of runs, or of simulations. The other list is null. */
public record SavedComparison(
        long id,
        String name,

        @Schema(description = "The kind of experiment; null when a user chose the runs") @Nullable
        String experiment,

        Instant createdAt,

        @Schema(description = "Those that still exist; the first is the baseline") @Nullable
        List<Long> runs,

        @Schema(description = "In place of runs") @Nullable List<Long> simulations,

        @Schema(description = "Runs or simulations deleted since it was saved")
        int deletedMembers) {}
