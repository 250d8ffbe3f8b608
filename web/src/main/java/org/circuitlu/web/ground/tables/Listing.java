package org.circuitlu.web.ground.tables;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** One page of a list. */
public record Listing<T>(
        List<T> items,
        @Schema(description = "Matches on all pages") long total) {}
