package org.circuitlu.web.ground.tables;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.ground.owners.Ownership;

/** One page of a list. */
public record Listing<T>(
        List<T> items,
        @Schema(description = "Matches on all pages") long total,

        @Schema(description = "By id, for those items that are shared or someone else's")
        Map<Long, Ownership> owners) {

    public Listing(List<T> items, long total) {
        this(items, total, Map.of());
    }
}
