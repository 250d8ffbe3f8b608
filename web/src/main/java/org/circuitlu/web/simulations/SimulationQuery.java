package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.platform.ListedTable;
import org.circuitlu.web.platform.Tags;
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

    Map<String, Object> conditions() {
        Map<String, Object> conditions = new LinkedHashMap<>();
        if (q != null && !q.isBlank()) {
            conditions.put("LOCATE(LOWER(?), LOWER(CONCAT_WS(' ', name, file_name, tags))) > 0", q.strip());
        }
        if (tag != null && !tag.isBlank()) {
            conditions.put("LOCATE(?, tags) > 0", Tags.joined(List.of(tag.strip())));
        }
        if (status != null && !status.isBlank()) {
            conditions.put("status = ?", RunStatus.of(status).toString());
        }
        return conditions;
    }
}
