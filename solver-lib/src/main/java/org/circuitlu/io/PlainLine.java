package org.circuitlu.io;

/**
 * A line of real numbers and separators alone, as nearly all of a large table is. It is split and parsed in one pass,
 * to the same values as {@link Fields} and {@link Cell} give. Reused.
 */
final class PlainLine {
    private final Source source;
    private final double[] values;
    private final boolean[] digitsAlone;

    PlainLine(Source source, int width) {
        this.source = source;
        values = new double[width];
        digitsAlone = new boolean[width];
    }

    /** Says whether the current line is such a one, and of the right width. */
    boolean read() {
        // There a comma is a blank, and must not be taken for a decimal mark.
        if (source.fields.separator() == Separator.BRACKETS) {
            return false;
        }
        byte[] text = source.lines.buffer();
        byte delimiter = source.fields.separator().delimiter;
        int end = source.lines.end();
        int at = source.lines.start();
        for (int field = 0; field < values.length; field++) {
            if (field > 0 && delimiter != ' ' && (at == end || text[at++] != delimiter)) {
                return false;
            }
            while (at < end && (text[at] == ' ' || (text[at] == '\t' && delimiter == ' '))) {
                at++;
            }
            int start = at;
            at += at < end && text[at] == '-' ? 1 : 0;
            int firstDigit = at;
            long whole = 0;
            for (int digit; at < end && (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
                whole = 10 * whole + digit;
            }
            int digits = at - firstDigit;
            while (at < end && text[at] > ' ' && text[at] != delimiter) {
                at++;
            }
            digitsAlone[field] = at == firstDigit + digits && digits > 0 && digits <= Cell.PLAIN_DIGITS;
            if (digitsAlone[field]) {
                values[field] = firstDigit > start ? -(double) whole : whole;
            } else {
                values[field] = source.fields.numbers.tryParse(text, start, at, source.lines.number());
                if (!Double.isFinite(values[field])) {
                    return false;
                }
            }
        }
        while (at < end && text[at] == ' ') {
            at++;
        }
        return at == end;
    }

    void copy(int field, Cell into) {
        into.real = values[field];
        into.complex = false;
        into.plain = digitsAlone[field];
    }
}
