package org.circuitlu.web.comparisons;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure set against the baseline's. */
public record Change(
        @Schema(description = "Null where the run has no such figure") @Nullable
        Reading reading,

        @Schema(description = "The value over the baseline's; null if that is missing or zero") @Nullable
        Double ratio,

        @Schema(description = "Null for the baseline itself, and where either is missing") @Nullable
        Verdict verdict) {

    /** The first reading is the baseline. */
    public static List<Change> againstFirst(List<@Nullable Reading> readings) {
        List<Change> changes = new ArrayList<>();
        for (Reading reading : readings) {
            Reading baseline = readings.get(0);
            if (reading == null || baseline == null) {
                changes.add(new Change(reading, null, null));
            } else {
                double ratio = reading.value() / baseline.value();
                Verdict verdict = changes.isEmpty() ? null : reading.against(baseline);
                changes.add(new Change(reading, Double.isFinite(ratio) ? ratio : null, verdict));
            }
        }
        return changes;
    }
}
