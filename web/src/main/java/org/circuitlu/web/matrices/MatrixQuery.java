package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.Map;
import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.tables.Conditions;
import org.circuitlu.web.ground.tables.ListedTable;
import org.jspecify.annotations.Nullable;

/** Which stored matrices a request asks for, and in what order. */
record MatrixQuery(
        @Parameter(description = "Text to find in the name, the notes, the origin or the student's name") @Nullable
        String q,

        @Parameter(description = "createdAt (the default), name, rows or entries") @Nullable
        String sort,

        @Parameter(description = ListedTable.DIRECTIONS) @Nullable
        String direction) {

    static final Map<String, String> SORT_COLUMNS =
            Map.of("createdAt", "created_at", "name", "LOWER(name)", "rows", "row_count", "entries", "entry_count");

    Conditions conditions() {
        return new Conditions().text(q, "name", "notes", "origin", Shelf.studentName("matrix"));
    }
}
