package org.circuitlu.web.engine.pattern;

import io.swagger.v3.oas.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A square window of a pattern. Whatever lies outside the matrix or the allowed range is clipped. */
public record PatternQuery(
        @Parameter(description = "The first row, zero-based; 0 by default") @Nullable
        Integer top,

        @Parameter(description = "The first column, zero-based; 0 by default") @Nullable
        Integer left,

        @Parameter(description = "Rows and columns in the window; all by default") @Nullable
        Integer size,

        @Parameter(description = "About how many bins to cut each side into, 16 to 768; 256 by default") @Nullable
        Integer bins) {

    static final int FEWEST_BINS = 16;
    private static final int MOST_BINS = 768;
    private static final int DEFAULT_BINS = 256;

    int firstRow(int rows) {
        return clip(top, 0, 0, rows);
    }

    int firstColumn(int columns) {
        return clip(left, 0, 0, columns);
    }

    int side(int longestSide) {
        return clip(size, longestSide, 1, longestSide);
    }

    int binsAcross() {
        return clip(bins, DEFAULT_BINS, FEWEST_BINS, MOST_BINS);
    }

    private static int clip(@Nullable Integer given, int otherwise, int least, int most) {
        return Math.max(least, Math.min(most, given == null ? otherwise : given));
    }
}
