package org.circuitlu.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The fields of each line that is neither blank nor a comment. Plain lines are split in place. */
final class Fields {
    /** Any index fits in this many digits, and they fit in a long. */
    private static final int PLAIN_DIGITS = 18;

    private static final Pattern WIDE_SPACE = Pattern.compile("[\\p{Zs}\\uFEFF\\u200B]");
    private static final Pattern WIDE_MINUS = Pattern.compile("[\\u2010-\\u2013\\u2212\\u0096]");

    /** A spreadsheet's failed formula, such as #N/A or #DIV/0!, is a bad value and no comment. */
    private static final Pattern ERROR_CELL = Pattern.compile("#(N/?[ADV]\\b|[\\p{Lu}\\u00A1\\u00BF/0]+[!?])");

    private static final int LONGEST_ERROR_CELL = 20;

    final Numbers numbers = new Numbers();
    private final Lines lines;
    private Separator separator = Separator.SPACE;

    /** Field k is bytes[starts[k], ends[k]). */
    private byte[] bytes = new byte[0];

    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private int count;
    private int indent;
    private boolean complexIsOneField;

    Fields(Lines lines) {
        this.lines = lines;
    }

    void use(Separator chosen) {
        separator = chosen;
    }

    /** In a table, 1+2i is one field. Where a format counts real and imaginary parts, it is two. */
    void keepComplexInOneField(boolean keep) {
        complexIsOneField = keep;
    }

    Separator separator() {
        return separator;
    }

    /** Moves to the next line that has fields. */
    boolean next() throws IOException {
        while (lines.next()) {
            if (split()) {
                return true;
            }
        }
        return false;
    }

    /** Looks at the lines after the current one, which stays current. */
    boolean peek(Lines.Probe<Boolean> probe) throws IOException {
        lines.pushBack();
        boolean answer = lines.lookAhead(() -> next() && probe.run());
        next();
        return answer;
    }

    /** Splits the current line, and says whether it has fields. */
    boolean split() {
        if (!split(lines.buffer(), lines.start(), lines.end())) {
            // Text pasted from documents brings typographic spaces and minus signs.
            String spaced = WIDE_SPACE.matcher(lines.text()).replaceAll(" ");
            byte[] plain = WIDE_MINUS.matcher(spaced).replaceAll("-").getBytes(StandardCharsets.UTF_8);
            split(plain, 0, plain.length);
        }
        // Julia may end a line of complex values with its dot for zero, which is not ASCII.
        if (count > 2 && complexIsOneField && (isImaginary(count - 1) || bytes[ends[count - 1] - 1] < 0)) {
            joinComplexParts();
        } else if (count > 0 && !complexIsOneField && isImaginary(count - 1)) {
            splitComplexParts();
        }
        // Octave prints an arrow before the value.
        if (separator == Separator.BRACKETS && count == 4 && text(2).equals("->")) {
            starts[2] = starts[3];
            ends[2] = ends[--count];
        }
        // Text pasted from Markdown comes between fences.
        return count > 0 && !(count == 1 && bytes[starts[0]] == '`');
    }

    int count() {
        return count;
    }

    /** The empty cells before the first field, which are not counted. */
    int indent() {
        return indent;
    }

    String line() {
        return lines.text();
    }

    String text(int field) {
        return Lines.decode(bytes, starts[field], ends[field]);
    }

    boolean isNumber(int field) {
        return new Cell(new Numbers()).read(bytes, starts[field], ends[field], 1)
                || Double.isInfinite(Decimals.parse(bytes, starts[field], ends[field]));
    }

    /** A quick test that no line of numbers passes. */
    boolean startsWithWord() {
        return starts[0] < ends[0] && bytes[starts[0]] >= 'A';
    }

    /** Where blanks separate, a tab at the start still stands for an empty cell. */
    boolean startsWithTab() {
        return separator == Separator.SPACE && lines.buffer()[lines.start()] == '\t';
    }

    int countNumbers() {
        int found = 0;
        for (int field = 0; field < count; field++) {
            found += isNumber(field) ? 1 : 0;
        }
        return found;
    }

    double number(int field) throws MatrixFormatException {
        return numbers.parse(bytes, starts[field], ends[field], lines.number());
    }

    /** Parses the field into the cell, and says whether it is a finite value. */
    boolean read(int field, Cell cell) {
        return cell.read(bytes, starts[field], ends[field], lines.number());
    }

    /** The field's value if it is all digits, and otherwise -1. */
    long plainInteger(int field) {
        int from = starts[field];
        int to = ends[field];
        if (from == to || to - from > PLAIN_DIGITS) {
            return -1;
        }
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** An index or a count, which may be written as a real number; {@code what} names it in a refusal. */
    long whole(int field, String what) throws MatrixFormatException {
        long plain = plainInteger(field);
        if (plain >= 0) {
            return plain;
        }
        double value = number(field);
        if (!isWhole(value)) {
            throw MatrixFormatException.malformed(
                    lines.number(),
                    "The " + what + " " + Source.quote(text(field)) + " is "
                            + (value < 0 ? "negative." : "not a whole number."),
                    "Correct it, or check the order of the fields.");
        }
        return (long) value;
    }

    static boolean isWhole(double value) {
        return value >= 0 && value == Math.rint(value);
    }

    /** Refuses a line that has another number of fields; {@code meaning} lists them. */
    void require(int expected, String meaning) throws MatrixFormatException {
        if (count != expected) {
            throw MatrixFormatException.malformed(
                    lines.number(),
                    "Expected " + Source.count(expected, "field", "fields") + " (" + meaning + "), but "
                            + Source.quote(lines.text()) + " has " + count + ".",
                    "Complete the line, or start it with % to make it a comment.");
        }
    }

    /** Returns whether all the fields are ASCII. */
    private boolean split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        indent = 0;
        if (separator.delimiter != ' ') {
            for (int at = from; at < to; at++) {
                if (line[at] == separator.delimiter) {
                    return splitCells(from, to);
                }
            }
        }
        return splitWords(from, to);
    }

    private boolean splitWords(int from, int lineEnd) {
        byte[] line = bytes;
        Separator blanks = separator;
        int to = lineEnd;
        // Spreadsheets pad short rows with delimiters.
        while (to > from && (line[to - 1] == ',' || line[to - 1] == ';' || blanks.isBlank(line[to - 1]))) {
            to--;
        }
        // Blanks other than square brackets sort before the minus sign, so digits pass on one comparison.
        int neverBlank = blanks == Separator.BRACKETS ? Byte.MAX_VALUE : '-';
        int seen = 0;
        int at = from;
        while (true) {
            while (at < to && blanks.isBlank(line[at])) {
                at++;
            }
            if (at == to || (line[at] < '-' && (count == 0 ? startsComment(at, to) : startsRemark(at, to)))) {
                return seen >= 0;
            }
            int start = at;
            for (byte b; at < to && ((b = line[at]) >= neverBlank || !blanks.isBlank(b)); at++) {
                seen |= b;
            }
            add(start, at);
        }
    }

    private boolean splitCells(int from, int to) {
        byte[] line = bytes;
        int seen = 0;
        for (int at = from; at < to; at++) {
            int start = at;
            for (boolean quoted = false; at < to && (quoted || line[at] != separator.delimiter); at++) {
                quoted ^= line[at] == '"';
                seen |= line[at];
                if (!quoted && at > start && line[at - 1] == ' ' && startsRemark(at, to)) {
                    return split(line, from, at);
                }
            }
            int end = at;
            while (start < end && separator.isBlank(line[start])) {
                start++;
            }
            while (start < end && separator.isBlank(line[end - 1])) {
                end--;
            }
            if (count == 0 && start < end && startsComment(start, end)) {
                return true;
            }
            if (count > 0 || start < end) {
                add(start, end);
            } else {
                indent++;
            }
        }
        while (count > 0 && starts[count - 1] == ends[count - 1]) {
            count--;
        }
        return seen >= 0;
    }

    private boolean startsComment(int at, int to) {
        return bytes[at] == '%'
                || (bytes[at] == '#'
                        && !ERROR_CELL
                                .matcher(Lines.decode(bytes, at, Math.min(to, at + LONGEST_ERROR_CELL)))
                                .lookingAt());
    }

    /** A comment after a value has text; "50 %" is a percentage, and must not be read as 50. */
    private boolean startsRemark(int at, int to) {
        return startsComment(at, to) && at + 1 < to && (bytes[at + 1] == ' ' || bytes[at + 1] != separator.delimiter);
    }

    private boolean isImaginary(int field) {
        return Cell.unitAt(bytes, starts[field], ends[field]) >= 0;
    }

    /** Julia, Octave and MATLAB print 1 + 2i with blanks around the sign. */
    private void joinComplexParts() {
        int before = count;
        count = 0;
        for (int field = 0; field < before; field++) {
            boolean joins = field + 2 < before
                    && ends[field + 1] - starts[field + 1] == 1
                    && (bytes[starts[field + 1]] == '+' || bytes[starts[field + 1]] == '-')
                    && isImaginary(field + 2);
            int start = starts[field];
            field += joins ? 2 : 0;
            add(start, ends[field]);
        }
    }

    private void splitComplexParts() {
        int last = count - 1;
        int unit = Cell.unitAt(bytes, starts[last], ends[last]);
        int sign = Cell.signAt(bytes, starts[last], unit);
        if (sign >= 0) {
            starts[last] += bytes[starts[last]] == '(' ? 1 : 0;
            ends[last] = sign;
            add(sign, unit);
        }
    }

    private void add(int start, int end) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }
}
