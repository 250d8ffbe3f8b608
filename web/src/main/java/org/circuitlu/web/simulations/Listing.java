package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of a list. */
record Listing<T>(
        List<T> items,
        @Schema(description = "Matches on all pages") long total) {
    /** Which page a request asks for. */
    record Paging(
            @Parameter(description = "From 1") @Nullable Integer page,

            @Parameter(description = "At most 1000; 20 by default") @Nullable
            Integer size) {
        int limit() {
            return size == null ? 20 : Math.max(1, Math.min(1000, size));
        }

        long offset() {
            return page == null ? 0 : (Math.max(1L, page) - 1) * limit();
        }

        <T> Listing<T> of(List<T> all) {
            return new Listing<>(all.stream().skip(offset()).limit(limit()).toList(), all.size());
        }
    }
}
