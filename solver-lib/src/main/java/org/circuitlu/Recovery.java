package org.circuitlu;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What a factorization did because its first factors had grown too much to give accurate solutions.
 *
 * @param cause why they had grown
 * @param growth how many times a rounding they would have erred, about; infinite if the elimination broke down
 * @param growthAfter the same for the factors that were kept
 * @param remedies what was tried, in turn; the last one worked
 * @param factorizations how many more factorizations that took
 * @param nanos the time that it took
 */
public record Recovery(
        Cause cause, double growth, double growthAfter, List<Remedy> remedies, int factorizations, long nanos) {
    /** Why factors grew. */
    public enum Cause {
        /** Pivots that each passed their check multiplied one another's growth. */
        GROWTH,
        /** The growth was small in the scales of the analysis, which hid it from the pivot check. */
        STALE_SCALES
    }

    /** A way to recover. All but refinement stay in effect for later factorizations. */
    public enum Remedy {
        /** Every pivot is chosen afresh, from the analysis's diagonal. */
        FRESH_PIVOTS("fresh pivots"),
        /** An analysis and pivots that served for earlier values are used again. */
        EARLIER_ANALYSIS("an earlier analysis"),
        /** The present values are matched, scaled and ordered. */
        NEW_ANALYSIS("a new analysis"),
        /** The present values are ordered with no matching, so that a symmetric matrix stays so. */
        NO_MATCHING("an analysis without matching"),
        /** The pivot threshold rises to 0.1. */
        STRICT_THRESHOLD("a stricter threshold"),
        /** The pivot threshold is 0.1, and pivots are judged without the analysis's scales. */
        NO_SCALES("pivoting without scales"),
        /** Each solve with these factors refines its solution. */
        REFINEMENT("refinement in each solve"),
        /** Rows and columns are ordered so that each pivot is large in its column too. */
        ROOK_PIVOTING("rook pivoting");

        private final String words;

        Remedy(String words) {
            this.words = words;
        }
    }

    /** Keeps a copy of the remedies. */
    public Recovery {
        remedies = List.copyOf(remedies);
    }

    /** Says what happened, why, and what it cost. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%s%s. The solver recovered by %s, in %d more %s and %s ms; the growth is now %s.",
                Double.isFinite(growth)
                        ? String.format(Locale.ROOT, "The factors grew by %.1e", growth)
                        : "Growth broke the elimination down",
                cause == Cause.STALE_SCALES ? ", which the analysis's scales hid from the pivot check" : "",
                remedies.stream().map(remedy -> remedy.words).collect(Collectors.joining(", then ")),
                factorizations,
                factorizations == 1 ? "factorization" : "factorizations",
                BigDecimal.valueOf(nanos, 6).round(new MathContext(3)).toPlainString(),
                String.format(Locale.ROOT, growthAfter < 1000 ? "%.1f" : "%.1e", growthAfter));
    }
}
