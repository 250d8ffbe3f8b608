package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.Map;
import org.circuitlu.web.platform.Conditions;
import org.circuitlu.web.platform.ListedTable;
import org.circuitlu.web.runs.RunStatus;
import org.jspecify.annotations.Nullable;

/** Which stored simulations a request asks for, and in what order. */
record SimulationQuery(
        @Parameter(description = "Text to find in the name, the file's name or a tag") @Nullable
        String q,

        @Parameter(description = "Only simulations with this tag") @Nullable
        String tag,

        @Parameter(description = "queued, running, done, failed or cancelled") @Nullable
        String status,

        @Parameter(description = "createdAt (the default), name, status, rows, iterations, repivots or totalSeconds")
        @Nullable
        String sort,

        @Parameter(description = ListedTable.DIRECTIONS) @Nullable
        String direction) {

    static final Map<String, String> SORT_COLUMNS = Map.of(
            "createdAt", "created_at",
            "name", "LOWER(name)",
            "status", "status",
            "rows", "row_count",
            "iterations", "iterations",
            "repivots", "repivots",
            "totalSeconds", "total_seconds");

    Conditions conditions() {
        return new Conditions()
                .text(q, "name", "file_name", "tags")
                .tag("tags", tag)
                .equal("status", status, text -> RunStatus.of(text).toString());
    }
}
