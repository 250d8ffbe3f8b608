package org.circuitlu.web.engine.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they stand in a sentence. */
final class Quantities {
    private Quantities() {}

    static String count(long amount) {
        return String.format(Locale.ROOT, "%,d", amount);
    }

    static String plural(long amount, String noun) {
        return count(amount) + " " + noun + (amount == 1 ? "" : "s");
    }

    /** Two significant digits, or a whole number where that has more. */
    static String about(double value) {
        if (value >= 100 || !Double.isFinite(value)) {
            return count(Math.round(value));
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String percent(double share) {
        if (share > 0.99 && share < 1) {
            return "over 99 %";
        }
        return (share > 0 && share < 0.01 ? "under 1" : count(Math.round(100 * share))) + " %";
    }

    static String duration(double seconds) {
        String[] units = {"s", "ms", "µs", "ns"};
        double value = seconds;
        int unit = 0;
        for (; value < 1 && unit < units.length - 1; unit++) {
            value *= 1000;
        }
        return about(value) + " " + units[unit];
    }

    static String scientific(double value) {
        return String.format(Locale.ROOT, "%.1e", value).replace("e+", "e");
    }
}
