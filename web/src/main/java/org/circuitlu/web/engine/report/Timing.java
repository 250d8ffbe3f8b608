package org.circuitlu.web.engine.report;

import java.util.List;

/**
 * The seconds that one kind of call took.
 *
 * @param first the first call, which is none of the samples
 * @param samples the timings after warming up; with none, every figure is that of the first call
 * @param threads the threads that the call ran on; for the analysis, those that it was allowed
 */
public record Timing(
        double first,
        double median,
        double lowerQuartile,
        double upperQuartile,
        double min,
        double max,
        int samples,
        int threads) {

    public static Timing of(double first, List<Double> samples, int threads) {
        List<Double> sorted =
                samples.isEmpty() ? List.of(first) : samples.stream().sorted().toList();
        return new Timing(
                first,
                quantile(sorted, 0.5),
                quantile(sorted, 0.25),
                quantile(sorted, 0.75),
                quantile(sorted, 0),
                quantile(sorted, 1),
                samples.size(),
                threads);
    }

    public static double medianOf(List<Double> samples) {
        return quantile(samples.stream().sorted().toList(), 0.5);
    }

    /** Whether the middle halves of the two sets of samples overlap, so that neither call is clearly faster. */
    public boolean withinNoiseOf(Timing other) {
        return lowerQuartile <= other.upperQuartile && other.lowerQuartile <= upperQuartile;
    }

    private static double quantile(List<Double> sorted, double share) {
        double position = share * (sorted.size() - 1);
        double below = sorted.get((int) position);
        double above = sorted.get((int) Math.ceil(position));
        return below + (above - below) * (position - Math.floor(position));
    }
}
