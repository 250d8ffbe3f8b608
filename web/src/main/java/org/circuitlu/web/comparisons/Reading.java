package org.circuitlu.web.comparisons;

import io.swagger.v3.oas.annotations.media.Schema;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** One figure of one run: an exact number, or a time with its spread. */
public record Reading(
        @Schema(description = "For a time, the median") double value,
        double lowerQuartile,
        double upperQuartile,

        @Schema(description = "Timed samples behind the quartiles; null for an exact number") @Nullable
        Integer samples) {

    /** Samples of one run share its compiled code and memory layout, so two runs differ by more than they show. */
    private static final double DRIFT_BETWEEN_RUNS = 1.05;

    private static final int FEWEST_SAMPLES = 3;

    /** Estimates that were summed in another order differ by less than this. */
    private static final double ROUNDING = 1e-12;

    public static @Nullable Reading exact(@Nullable Number value) {
        return value == null ? null : without(value.doubleValue(), null);
    }

    static @Nullable Reading timed(@Nullable Timing timing) {
        return timing == null
                ? null
                : new Reading(timing.median(), timing.lowerQuartile(), timing.upperQuartile(), timing.samples());
    }

    /** A time whose spread is not known. */
    static Reading timedOnce(double seconds) {
        return without(seconds, 0);
    }

    private static Reading without(double value, @Nullable Integer samples) {
        return new Reading(value, value, value, samples);
    }

    Verdict against(Reading baseline) {
        if (samples != null && baseline.samples != null) {
            boolean overlap = lowerQuartile <= baseline.upperQuartile && baseline.lowerQuartile <= upperQuartile;
            boolean close = Math.max(value, baseline.value) <= DRIFT_BETWEEN_RUNS * Math.min(value, baseline.value);
            if (overlap || close) {
                return Verdict.WITHIN_NOISE;
            }
            if (Math.min(samples, baseline.samples) < FEWEST_SAMPLES) {
                return Verdict.UNCONFIRMED;
            }
        }
        if (Math.abs(value - baseline.value) <= ROUNDING * baseline.value) {
            return Verdict.SAME;
        }
        return value < baseline.value ? Verdict.LOWER : Verdict.HIGHER;
    }
}
