package org.circuitlu.web.lessons.storyboard;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Pieces of the lessons' sentences. They take zero-based indices, and count from 1 as the paper does. */
public final class Phrases {
    /** A longer list is written with ranges, so that a sentence stays short. */
    private static final int LONGEST_PLAIN_LIST = 6;

    private Phrases() {}

    public static String rows(int... rows) {
        return named("row", rows);
    }

    /** "row 3 is", "rows 3 and 5 are". */
    public static String rowsAre(int... rows) {
        return rows(rows) + agree(rows, " is", " are");
    }

    public static String columns(int... columns) {
        return named("column", columns);
    }

    /** "no row", "row 3", "rows 3, 5 and 6". */
    public static String named(String noun, int... indices) {
        if (indices.length == 0) {
            return "no " + noun;
        }
        int[] sorted = Arrays.stream(indices).sorted().toArray();
        List<String> parts = new ArrayList<>();
        int from = 0;
        while (from < sorted.length) {
            int to = from;
            while (to + 1 < sorted.length && sorted[to + 1] == sorted[to] + 1) {
                to++;
            }
            boolean range = sorted.length > LONGEST_PLAIN_LIST && to - from >= 2;
            parts.add((sorted[from] + 1) + (range ? "–" + (sorted[to] + 1) : ""));
            from = range ? to + 1 : from + 1;
        }
        return noun + (sorted.length == 1 ? " " : "s ") + list(parts);
    }

    private static String list(List<String> parts) {
        int last = parts.size() - 1;
        return last < 1
                ? String.join("", parts)
                : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    /** "1 row", "2 rows", "2 entries". */
    public static String count(long amount, String noun) {
        return amount + " " + (amount == 1 ? noun : noun.replaceFirst("y$", "ie") + "s");
    }

    /** "no fill", "1 entry of fill". */
    public static String fill(long entries) {
        return entries == 0 ? "no fill" : count(entries, "entry") + " of fill";
    }

    /** The form of a verb that agrees with so many rows. */
    public static String agree(int[] subjects, String one, String many) {
        return subjects.length > 1 ? many : one;
    }

    public static String position(int row, int column) {
        return "(" + (row + 1L) + "," + (column + 1L) + ")";
    }

    public static String capital(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "\u00a0%";
    }

    public static String speedUp(long oneThread, long time) {
        return String.format(Locale.ROOT, "%.2f×", (double) oneThread / time);
    }

    /** Three significant digits. */
    public static String number(double value) {
        return rounded(value, 3, 1e-3);
    }

    /** Two significant digits, to fit a cell. */
    public static String brief(double value) {
        double size = Math.abs(value);
        return rounded(value, size >= 0.1 && size < 1e4 ? 2 : 1, 0.01);
    }

    private static String rounded(double value, int digits, double smallestPlain) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "−∞";
        }
        BigDecimal decimal = BigDecimal.valueOf(value).round(new MathContext(digits));
        double size = decimal.abs().doubleValue();
        if (value == 0 || (size >= smallestPlain && size < 1e4)) {
            return decimal.stripTrailingZeros().toPlainString().replace('-', '−');
        }
        int exponent = decimal.precision() - decimal.scale() - 1;
        String mantissa =
                decimal.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString();
        return (mantissa + "e" + exponent).replace('-', '−');
    }
}
