package org.circuitlu.web.matrices;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be said of a matrix without factoring it. */
public record MatrixFacts(
        int rows,
        int columns,

        @Schema(description = "Stored entries, zeros included")
        int entries,

        boolean complex,
        boolean patternOnly,
        int rightHandSides,
        @Schema(description = "Whether the rows have names") boolean labelled,

        @Schema(description = "The most entries that can be chosen with no two in one row or column")
        int structuralRank,

        @Schema(description = "Diagonal positions that are empty or hold a zero")
        int zeroDiagonals,

        Lines rowLengths,
        Lines columnLengths,

        @Schema(description = "Null unless the matrix is square") @Nullable
        Symmetry symmetry,

        @Schema(description = "Null for a pattern") @Nullable
        Values values) {

    /** The numbers of entries in the rows, or in the columns. */
    public record Lines(
            int empty,

            @Schema(description = "Those with more than 10 √n entries")
            int dense,

            int longest,

            @Schema(description = "Which is the longest, zero-based")
            int longestIndex,

            @Schema(description = "How many have 0, 1, 2, 3 to 4, 5 to 8, ... entries")
            List<Integer> histogram) {}

    /** Shares of the entries off the diagonal; 1 where there are none. */
    public record Symmetry(
            @Schema(description = "Those whose mirror image is stored")
            double pattern,

            @Schema(description = "Those whose mirror image has the same value; null for a pattern") @Nullable
            Double values) {}

    /** The range of the absolute values. */
    public record Values(
            int storedZeros,

            @Schema(description = "The least that is not zero, if there is one")
            double smallest,

            double largest,

            @Schema(description = "The power of ten at which the histogram starts")
            int firstDecade,

            @Schema(description = "Nonzero entries in each decade")
            List<Integer> histogram) {}

    public boolean square() {
        return rows == columns;
    }

    /** Whether no choice of values can make the square matrix solvable. */
    public boolean structurallySingular() {
        return square() && structuralRank < rows;
    }
}
