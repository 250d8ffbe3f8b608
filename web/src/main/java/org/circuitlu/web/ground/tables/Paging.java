package org.circuitlu.web.ground.tables;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which page of a list a request asks for. */
public record Paging(
        @Parameter(description = "From 1") @Nullable Integer page,

        @Parameter(description = "Items on a page, at most 500; 25 by default") @Nullable
        Integer size) {
    public static final int LARGEST_SIZE = 500;
    private static final int DEFAULT_SIZE = 25;

    int limit() {
        return size == null ? DEFAULT_SIZE : Math.max(1, Math.min(LARGEST_SIZE, size));
    }

    long offset() {
        return page == null ? 0 : (Math.max(1L, page) - 1) * limit();
    }

    /** That page of a list in memory. */
    public <T> Listing<T> of(List<T> all) {
        return new Listing<>(all.stream().skip(offset()).limit(limit()).toList(), all.size());
    }
}
