package org.circuitlu.circuit.device;

/** PWL: straight lines between points whose times never fall. */
public final class PiecewiseLinear implements Waveform {
    private final double[] times;
    private final double[] values;
    private final double delay;
    private final double repeatFrom;

    /** After the last point, the part from {@code repeatFrom} on repeats; NaN holds the last value instead. */
    public PiecewiseLinear(double[] times, double[] values, double delay, double repeatFrom) {
        this.times = times.clone();
        this.values = values.clone();
        this.delay = delay;
        this.repeatFrom = repeatFrom;
    }

    @Override
    public double at(double time) {
        double t = fold(time);
        int next = firstFrom(t);
        if (next == 0 || next == times.length) {
            return values[Math.max(0, next - 1)];
        }
        double share = (t - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    @Override
    public double cornerAfter(double time) {
        double t = fold(time);
        int next = firstFrom(Math.nextUp(t));
        return next == times.length ? Double.POSITIVE_INFINITY : time + (times[next] - t);
    }

    @Override
    public double shortestEdge() {
        double shortest = Double.POSITIVE_INFINITY;
        for (int k = 1; k < times.length; k++) {
            if (values[k] != values[k - 1]) {
                shortest = Math.min(shortest, times[k] - times[k - 1]);
            }
        }
        return shortest;
    }

    /** The time among the points that has the same value. */
    private double fold(double time) {
        double t = time - delay;
        double end = times[times.length - 1];
        return t > end && repeatFrom < end ? repeatFrom + (t - repeatFrom) % (end - repeatFrom) : t;
    }

    private int firstFrom(double t) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < t) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
