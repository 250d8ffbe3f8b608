package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.circuitlu.web.platform.BadRequestException;
import org.jspecify.annotations.Nullable;

/** A request for one page of the stored matrices. */
record MatrixSearch(
        @Parameter(description = "Text to find in the name, the notes or the origin") @Nullable
        String q,

        @Parameter(description = "newest (the default), name, rows or entries") @Nullable
        String sort,

        @Parameter(description = "From 1") @Nullable Integer page,

        @Parameter(description = "Matrices on a page, at most 500; 24 by default") @Nullable
        Integer size) {

    private static final int DEFAULT_SIZE = 24;
    private static final int LARGEST_SIZE = 500;

    record MatrixPage(
            List<StoredMatrix> items,
            @Schema(description = "Matches on all pages") long total) {}

    String text() {
        return q == null ? "" : q.strip();
    }

    /** SQL; it never contains the user's text. */
    String orderBy() {
        return switch (sort == null ? "" : sort) {
            case "", "newest" -> "id DESC";
            case "name" -> "LOWER(name), id";
            case "rows" -> "row_count DESC, id";
            case "entries" -> "entry_count DESC, id";
            default -> throw new BadRequestException("sort must be newest, name, rows or entries.");
        };
    }

    int limit() {
        return size == null ? DEFAULT_SIZE : Math.max(1, Math.min(LARGEST_SIZE, size));
    }

    long offset() {
        return page == null ? 0 : (Math.max(1L, page) - 1) * limit();
    }
}
