package org.circuitlu.circuit.device;

/** The value of a source over time. */
public interface Waveform {
    /** With this many steps in a quarter of its period, a sine comes within 0.5 % of its peak at one of them. */
    int STEPS_PER_QUARTER = 8;

    /** The value at a time. */
    double at(double time);

    /** The first time after this one at which the slope jumps; infinity if there is none. */
    double cornerAfter(double time);

    /** The duration of the quickest change: a step longer than this cannot follow the waveform. */
    double shortestEdge();

    /** The longest step that cannot pass over a swing between two corners. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** A time before which the value stays what it is at this one; this one itself, if it may be moving. */
    default double steadyUntil(double time) {
        return time;
    }

    /** A value that never changes. */
    record Constant(double value) implements Waveform {
        @Override
        public double at(double time) {
            return value;
        }

        @Override
        public double cornerAfter(double time) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double shortestEdge() {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** PULSE: {@code count} trapezoids, one a period. */
    record Pulse(
            double low, double high, double delay, double rise, double fall, double width, double period, double count)
            implements Waveform {
        /** A time that rounding puts just past the end of a period still belongs to it. */
        private static final double ROUNDING = 1e-12;

        @Override
        public double at(double time) {
            double t = time - delay;
            if (t > period) {
                double periods = Math.floor(t / period * (1 - ROUNDING));
                if (periods >= count) {
                    return low;
                }
                t -= period * periods;
            }
            if (t <= 0 || t >= rise + width + fall) {
                return low;
            }
            if (t < rise) {
                return low + (high - low) * t / rise;
            }
            return t <= rise + width ? high : high + (low - high) * (t - rise - width) / fall;
        }

        @Override
        public double cornerAfter(double time) {
            if (time < delay) {
                return delay;
            }
            double periods = Math.floor((time - delay) / period);
            if (periods >= count) {
                return Double.POSITIVE_INFINITY;
            }
            double start = delay + periods * period;
            double t = time - start;
            double top = rise + width;
            return start + Math.min(period, t < rise ? rise : t < top ? top : t < top + fall ? top + fall : period);
        }

        @Override
        public double steadyUntil(double time) {
            // The waveform is straight up to its next corner, but may jump right now, where a period cuts it short.
            double corner = cornerAfter(time);
            double value = at(time);
            return at((time + corner) / 2) == value && at((3 * time + corner) / 4) == value ? corner : time;
        }

        @Override
        public double shortestEdge() {
            return low == high ? Double.POSITIVE_INFINITY : Math.min(rise, fall);
        }
    }

    /** SIN: a damped sine, with its phase in radians. */
    record Sine(double offset, double amplitude, double frequency, double delay, double damping, double phase)
            implements Waveform {
        @Override
        public double at(double time) {
            double t = Math.max(0, time - delay);
            return offset + amplitude * Math.exp(-damping * t) * Math.sin(2 * Math.PI * frequency * t + phase);
        }

        @Override
        public double cornerAfter(double time) {
            return time < delay ? delay : Double.POSITIVE_INFINITY;
        }

        @Override
        public double shortestEdge() {
            return amplitude == 0 ? Double.POSITIVE_INFINITY : 0.25 / Math.abs(frequency);
        }

        @Override
        public double longestStep() {
            return shortestEdge() / STEPS_PER_QUARTER;
        }
    }

    /** SFFM: a sine whose phase is modulated by another; both phases are in radians. */
    record Modulated(
            double offset,
            double amplitude,
            double carrier,
            double index,
            double signal,
            double carrierPhase,
            double signalPhase)
            implements Waveform {
        @Override
        public double at(double time) {
            double modulation = index * Math.sin(2 * Math.PI * signal * time + signalPhase);
            return offset + amplitude * Math.sin(2 * Math.PI * carrier * time + carrierPhase + modulation);
        }

        @Override
        public double cornerAfter(double time) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double shortestEdge() {
            return 0.25 / (Math.abs(carrier) + Math.abs(index * signal));
        }

        @Override
        public double longestStep() {
            return shortestEdge() / STEPS_PER_QUARTER;
        }
    }

    /** EXP: one exponential towards {@code high}, and a later one back. */
    record Exponential(double low, double high, double riseDelay, double riseTime, double fallDelay, double fallTime)
            implements Waveform {
        @Override
        public double at(double time) {
            double risen = -Math.expm1(-Math.max(0, time - riseDelay) / riseTime);
            double fallen = -Math.expm1(-Math.max(0, time - fallDelay) / fallTime);
            return low + (high - low) * (risen - fallen);
        }

        @Override
        public double cornerAfter(double time) {
            return time < riseDelay ? riseDelay : time < fallDelay ? fallDelay : Double.POSITIVE_INFINITY;
        }

        @Override
        public double shortestEdge() {
            return Math.min(riseTime, fallTime);
        }
    }
}
