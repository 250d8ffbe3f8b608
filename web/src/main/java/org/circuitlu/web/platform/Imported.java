package org.circuitlu.web.platform;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** The runs or simulations of an export file, by their ids in this workbench. */
public record Imported(
        @Schema(description = "Those that were added") List<Long> ids,

        @Schema(description = "Those that were here before, and stay as they are")
        List<Long> alreadyStored) {}
