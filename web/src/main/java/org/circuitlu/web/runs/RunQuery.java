package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.Map;
import org.circuitlu.web.platform.Conditions;
import org.circuitlu.web.platform.ListedTable;
import org.circuitlu.web.platform.Paging;
import org.jspecify.annotations.Nullable;

/** A request for one page of the stored runs. */
public record RunQuery(
        @Parameter(description = "Only runs of this matrix") @Nullable
        Long matrix,

        @Parameter(description = "Text to find in the name, the matrix's name or a tag") @Nullable
        String q,

        @Parameter(description = "Only runs with this tag") @Nullable
        String tag,

        @Parameter(description = "queued, running, done, failed or cancelled") @Nullable
        String status,

        @Parameter(description = "createdAt (the default), name, matrixName, status or a figure of the summary")
        @Nullable
        String sort,

        @Parameter(description = ListedTable.DIRECTIONS) @Nullable
        String direction,

        @Parameter(description = "From 1") @Nullable Integer page,

        @Parameter(description = "Runs on a page, at most 500; 25 by default") @Nullable
        Integer size) {

    static final Map<String, String> SORT_COLUMNS = Map.ofEntries(
            Map.entry("createdAt", "r.created_at"),
            Map.entry("name", "LOWER(r.name)"),
            Map.entry("matrixName", "LOWER(m.name)"),
            Map.entry("status", "r.status"),
            Map.entry("ordering", "r.ordering"),
            Map.entry("factorEntries", "r.factor_entries"),
            Map.entry("flops", "r.flops"),
            Map.entry("threadsUsed", "r.threads_used"),
            Map.entry("factorSeconds", "r.factor_seconds"),
            Map.entry("solveSeconds", "r.solve_seconds"),
            Map.entry("backwardError", "r.backward_error"));

    /** The newest finished runs of a matrix, as many as a page can hold. */
    public static RunQuery ofMatrix(long matrixId) {
        return new RunQuery(matrixId, null, null, RunStatus.DONE.toString(), null, null, null, Paging.LARGEST_SIZE);
    }

    Conditions conditions() {
        return new Conditions()
                .id("r.matrix_id", matrix)
                .text(q, "r.name", "m.name", "r.tags")
                .tag("r.tags", tag)
                .equal("r.status", status, text -> RunStatus.of(text).toString());
    }
}
