package org.circuitlu.web.classes;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.circuitlu.web.exercises.ExerciseKind;

/** A list of exercises, for which each person gets matrices of their own. Its link is {@code /assignments/ID}. */
public record Assignment(
        long id,
        String name,
        List<ExerciseKind> kinds,
        Instant createdAt,

        @Schema(description = "Whether students can open it")
        boolean shared,

        @Schema(description = "How many of its exercises you have answered")
        int answered,

        @Schema(description = "How many of those were right")
        int solved) {}
