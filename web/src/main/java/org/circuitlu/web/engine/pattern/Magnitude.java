package org.circuitlu.web.engine.pattern;

/** Absolute values as small integers on a logarithmic scale, fine enough for shading. */
final class Magnitude {
    private static final int STEPS_PER_DECADE = 16;

    /** The magnitude of a stored zero: 10^-400, which is below every double. */
    static final int ZERO = -400 * STEPS_PER_DECADE;

    private Magnitude() {}

    static int of(double real, double imaginary) {
        double size = imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
        if (size == 0) {
            return ZERO;
        }
        return (int) Math.round(STEPS_PER_DECADE * Math.log10(Double.isFinite(size) ? size : Double.MAX_VALUE));
    }

    static double log10(int magnitude) {
        return (double) magnitude / STEPS_PER_DECADE;
    }
}
