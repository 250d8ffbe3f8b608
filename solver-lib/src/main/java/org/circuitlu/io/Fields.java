package org.circuitlu.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The fields of each line that is neither blank nor a comment. Plain lines are split in place. */
final class Fields {
    /** How many lines, or fields if they come sooner, decide the separator. */
    private static final int SAMPLE_LINES = 100;

    private static final int SAMPLE_FIELDS = 10_000;

    /** Any index fits in this many digits, and they fit in a long. */
    private static final int PLAIN_DIGITS = 18;

    private static final Pattern BRACKETED_PAIR = Pattern.compile("\\([^()]{1,60}(, ?[^()]{1,60}|j)\\)");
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
    private boolean complexLiterals;

    Fields(Lines lines) {
        this.lines = lines;
    }

    /** Takes the separator that finds the most numbers in the lines to come. */
    void chooseSeparator() throws IOException {
        Separator best = Separator.SPACE;
        long bestScore = 0;
        for (Separator candidate : Separator.values()) {
            separator = candidate;
            long score = lines.lookAhead(this::scoreSample);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        use(best);
    }

    void use(Separator chosen) {
        separator = chosen;
        if (chosen == Separator.SEMICOLON) {
            numbers.expectDecimalCommas();
        }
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
        // Octave prints an arrow before the value.
        if (separator == Separator.BRACKETS && count == 4 && text(2).equals("->")) {
            starts[2] = starts[3];
            ends[2] = ends[--count];
        }
        complexLiterals = count > 0 && isImaginary(count - 1) && splitComplexLiterals();
        // Text pasted from Markdown comes between fences.
        return count > 0 && !(count == 1 && bytes[starts[0]] == '`');
    }

    int count() {
        return count;
    }

    /** Whether the line had values such as {@code 1+2i}, each of which now takes two fields. */
    boolean hasComplexLiterals() {
        return complexLiterals;
    }

    String text(int field) {
        return Lines.decode(bytes, starts[field], ends[field]);
    }

    boolean isNumber(int field) {
        return Numbers.isNumber(bytes, starts[field], ends[field]);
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

    double[] allNumbers() throws MatrixFormatException {
        double[] values = new double[count];
        for (int field = 0; field < count; field++) {
            values[field] = number(field);
        }
        return values;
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

    static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(Fields::isWhole);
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

    private long scoreSample() throws IOException {
        long found = 0;
        long others = 0;
        for (int line = 0; line < SAMPLE_LINES && found + others < SAMPLE_FIELDS && next(); line++) {
            // Elsewhere a comma among blanks is a decimal mark, and (5) is an accountant's -5.
            if (separator != Separator.BRACKETS
                    || BRACKETED_PAIR.matcher(lines.text()).find()) {
                int onLine = countNumbers();
                found += onLine;
                others += onLine > 0 ? count - onLine : 0;
            }
        }
        // Text among the numbers only breaks a tie.
        return found * SAMPLE_FIELDS - Math.min(others, SAMPLE_FIELDS - 1);
    }

    /** Returns whether all the fields are ASCII. */
    private boolean split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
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
            // Every blank sorts before the minus sign, so digits pass on one comparison.
            for (byte b; at < to && ((b = line[at]) >= '-' || !blanks.isBlank(b)); at++) {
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
        int end = ends[field];
        return end - starts[field] > 3 && (bytes[end - 1] == 'i' || bytes[end - 1] == 'j') && bytes[end - 2] <= '9';
    }

    private boolean splitComplexLiterals() {
        int[] oldStarts = Arrays.copyOf(starts, count);
        int[] oldEnds = Arrays.copyOf(ends, count);
        int[] signs = new int[count];
        for (int field = 0; field < count; field++) {
            signs[field] = isImaginary(field) ? imaginarySign(starts[field], ends[field]) : -1;
        }
        count = 0;
        for (int field = 0; field < signs.length; field++) {
            if (signs[field] < 0) {
                add(oldStarts[field], oldEnds[field]);
            } else {
                add(oldStarts[field], signs[field]);
                add(signs[field], oldEnds[field] - 1);
            }
        }
        return count > signs.length;
    }

    private int imaginarySign(int from, int to) {
        for (int at = to - 2; at > from; at--) {
            if ((bytes[at] == '+' || bytes[at] == '-') && bytes[at - 1] <= '9') {
                return at;
            }
        }
        return -1;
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
