package org.circuitlu.io;

import java.io.IOException;
import java.util.Arrays;

/**
 * One section of numbers in a Boeing file. Fortran lets full fields touch, and other writers ignore the widths that
 * they declare. So a line is split at its blanks where that gives the expected count, and otherwise by its columns.
 */
final class FortranNumbers {
    static final String CHECK_COUNTS = "Check the counts in the header against the data.";

    private final Source source;
    private final Lines lines;
    private final FortranFormat format;
    private final long total;
    private final String what;
    private long taken;

    /** The numbers of the current line. */
    private double[] numbers = new double[32];

    private int count;
    private int next;
    private boolean lacksPoint;
    private String unreadable = "";

    FortranNumbers(Source source, FortranFormat format, long total, String what) {
        this.source = source;
        this.lines = source.lines;
        this.format = format;
        this.total = total;
        this.what = what;
    }

    double next() throws IOException {
        while (next == count) {
            readLine();
        }
        taken++;
        return numbers[next++];
    }

    long nextWhole() throws IOException {
        double value = next();
        if (!Fields.isWhole(value)) {
            throw source.malformed(
                    "Found " + value + " among the " + what + ", which are whole numbers and not negative.",
                    CHECK_COUNTS);
        }
        return (long) value;
    }

    /** Refuses anything but padding after the section's last number. */
    void finish() throws MatrixFormatException {
        for (; next < count; next++) {
            if (numbers[next] != 0) {
                throw source.malformed(
                        "The header promises " + total + " " + what + ", but the file has more.", CHECK_COUNTS);
            }
        }
    }

    private void readLine() throws IOException {
        if (!lines.next()) {
            throw source.malformed(
                    "The header promises " + total + " " + what + ", but the file ends after " + taken + ".",
                    "The file may be cut short: get it again.");
        }
        next = 0;
        boolean byBlanks = splitAtBlanks(false);
        long expected = Math.min(format.perLine(), total - taken);
        if (!(byBlanks && (count == expected || count == 0)) && !splitByColumns() && !splitAtBlanks(true)) {
            throw Numbers.refusal(unreadable, Double.NaN, lines.number());
        }
        if (lacksPoint && format.decimals() > 0) {
            source.note("Values with no decimal point were read as written, not with Fortran's implied decimals.");
        }
    }

    private boolean splitAtBlanks(boolean alsoAtSigns) throws MatrixFormatException {
        byte[] line = lines.buffer();
        int to = lines.end();
        count = 0;
        lacksPoint = false;
        for (int at = lines.start(); at < to; ) {
            if (isBlank(line[at])) {
                at++;
            } else if (count == 0 && (line[at] == '%' || line[at] == '#')) {
                return true;
            } else {
                int start = at;
                at = endOfNumber(line, at, to, alsoAtSigns);
                if (!add(line, start, at)) {
                    unreadable = Lines.decode(line, start, at);
                    return false;
                }
            }
        }
        return true;
    }

    /** A number ends at a blank, or at the sign of the next one, which a decimal point tells from an exponent's. */
    private static int endOfNumber(byte[] line, int from, int to, boolean alsoAtSigns) {
        int sign = -1;
        int at = from + 1;
        for (; at < to && !isBlank(line[at]); at++) {
            if ((line[at] == '-' || line[at] == '+') && line[at - 1] <= '9') {
                sign = at;
            } else if (line[at] == '.' && sign >= 0 && alsoAtSigns) {
                return sign;
            }
        }
        return at;
    }

    private boolean splitByColumns() throws MatrixFormatException {
        byte[] line = lines.buffer();
        // Columns past the format's are ignored only where punched cards kept their sequence numbers.
        int span = format.perLine() * format.width();
        int to = lines.end();
        if (span >= 60
                && span <= 72
                && to - lines.start() <= 80
                && isBlank(line, lines.start() + span, 72 - span, to)) {
            to = Math.min(to, lines.start() + span);
        }
        while (to > lines.start() && isBlank(line[to - 1])) {
            to--;
        }
        count = 0;
        lacksPoint = false;
        if (to - lines.start() > span || (to - lines.start()) % format.width() != 0) {
            return false;
        }
        for (int from = lines.start(); from < to; from += format.width()) {
            byte[] field = squeeze(line, from, from + format.width());
            if (!add(field, 0, field.length)) {
                return false;
            }
        }
        return true;
    }

    /** Drops a field's leading blanks, and restores the plus that old compilers left out of "1.0E 05". */
    private static byte[] squeeze(byte[] line, int from, int to) {
        int start = from;
        while (start < to && line[start] == ' ') {
            start++;
        }
        byte[] field = Arrays.copyOfRange(line, start, to);
        for (int at = 1; at < field.length; at++) {
            if (field[at] == ' ' && field[at - 1] > '9') {
                field[at] = '+';
            }
        }
        return field;
    }

    private boolean add(byte[] text, int from, int to) throws MatrixFormatException {
        double value = Decimals.parse(text, from, to);
        if (Double.isNaN(value)) {
            return false;
        }
        if (Double.isInfinite(value) && to - from <= format.width()) {
            throw Numbers.refusal(Lines.decode(text, from, to), value, lines.number());
        }
        if (format.decimals() > 0 && value != 0) {
            lacksPoint |= !contains(text, from, to, '.');
        }
        if (format.scale() != 0 && !contains(text, from, to, 'E') && !contains(text, from, to, 'D')) {
            value /= Math.pow(10, format.scale());
        }
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        numbers[count++] = value;
        return Double.isFinite(value);
    }

    private static boolean contains(byte[] text, int from, int to, char wanted) {
        for (int at = from; at < to; at++) {
            if (Character.toUpperCase(text[at]) == wanted) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBlank(byte[] line, int from, int length, int lineEnd) {
        for (int at = from; at < Math.min(from + length, lineEnd); at++) {
            if (!isBlank(line[at])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBlank(byte b) {
        return Separator.SPACE.isBlank(b);
    }
}
