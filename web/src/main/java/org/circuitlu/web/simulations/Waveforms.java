package org.circuitlu.web.simulations;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.circuitlu.web.engine.simulate.SignalFile;
import org.circuitlu.web.engine.simulate.SignalFile.Signal;
import org.jspecify.annotations.Nullable;

/** What the pages compute from stored waveforms. */
final class Waveforms {
    /** More than a screen has pixels, so that some zoom still shows every point. */
    private static final int BINS = 3000;

    /** A signal over time, or over the first variable of a sweep. */
    record SignalTrace(
            int index,
            String name,
            double[] times,
            double[] values,

            @Schema(description = "Of a sweep: which of its points these are, from 0")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            int @Nullable [] points) {}

    /** The largest difference in any voltage; null where the two have no voltages or times in common. */
    record VoltageDifference(
            @Nullable Double operatingPoint,

            @Schema(description = "Over the waveforms that both keep") @Nullable
            Double waveforms) {}

    private Waveforms() {}

    /** Keeps the lowest and highest point of each bin, so that no spike is lost. */
    static SignalTrace thinned(Signal signal, double[] times, double[] values, boolean numbered) {
        int width = (times.length + BINS - 1) / BINS;
        BitSet kept = new BitSet();
        for (int start = 0; start < times.length; start += width) {
            int lowest = start;
            int highest = start;
            for (int k = start; k < Math.min(times.length, start + width); k++) {
                lowest = values[k] < values[lowest] ? k : lowest;
                highest = values[k] > values[highest] ? k : highest;
            }
            kept.set(lowest);
            kept.set(highest);
        }
        kept.set(0);
        kept.set(times.length - 1);
        return new SignalTrace(
                signal.index(),
                signal.name(),
                kept.stream().mapToDouble(k -> times[k]).toArray(),
                kept.stream().mapToDouble(k -> values[k]).toArray(),
                numbered ? kept.stream().toArray() : null);
    }

    static VoltageDifference difference(SignalFile one, SignalFile other) throws IOException {
        if (!names(one).equals(names(other))) {
            return new VoltageDifference(null, null);
        }
        boolean sameTimes = Arrays.equals(one.times(), other.times());
        double steady = -1;
        double moving = -1;
        for (Signal signal : one.signals()) {
            Signal twin = other.signals().get(signal.index());
            Double here = signal.operatingPoint();
            Double there = twin.operatingPoint();
            if (signal.name().startsWith("v") && here != null && there != null) {
                steady = Math.max(steady, Math.abs(here - there));
                if (sameTimes && signal.hasWaveform() && twin.hasWaveform()) {
                    moving = Math.max(moving, largestGap(one.waveform(signal), other.waveform(twin)));
                }
            }
        }
        return new VoltageDifference(steady < 0 ? null : steady, moving < 0 ? null : moving);
    }

    private static double largestGap(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, Math.abs(a[k] - b[k]));
        }
        return largest;
    }

    private static List<String> names(SignalFile file) {
        return file.signals().stream().map(Signal::name).toList();
    }
}
