package org.circuitlu.app;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Labelled lines of a readable summary. */
final class SummaryLines {
    private final StringJoiner lines = new StringJoiner(System.lineSeparator());

    static String count(long number, String noun) {
        return format("%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String duration(double seconds) {
        return seconds < 1 ? format("%.1f ms", seconds * 1e3) : format("%.2f s", seconds);
    }

    static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    void add(String label, String pattern, @Nullable Object... values) {
        lines.add(format("%-16s", label) + format(pattern, values));
    }

    @Override
    public String toString() {
        return lines.toString();
    }
}
