package org.circuitlu.io;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The numbers of one file, in whichever way its locale writes them. A file keeps to one decimal mark: where both
 * appear, one of them may be a thousands separator, and the file is refused.
 */
final class Numbers {
    private static final int LONGEST_LOCAL_NUMBER = 100;
    private static final String EXPONENT = "([eEdD][+-]?\\d+)?";
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*,\\d+" + EXPONENT);
    private static final Pattern GROUPED_WITH_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3})+\\.\\d+|(,\\d{3}){2,}|([ ']\\d{3})+(\\.\\d+)?)");
    private static final Pattern GROUPED_WITH_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(([. ']\\d{3})+,\\d+|(\\.\\d{3}){2,})");

    /** 1,234 is a little over one, or over a thousand. */
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private static final Pattern FAILED = Pattern.compile(
            "<?NA>?|[Nn]/[Aa]|missing|None|(?i)\\(?[+-]?(nan|inf|infinity)([^\\p{L}\\d_].*|j)?|[+-]?(1\\.)?#.*");

    private boolean sawPoint;
    private boolean commaIsCertain;
    private long commaLine;
    private String commaText = "";

    /** A finite number. */
    double parse(byte[] text, int from, int to, long line) throws MatrixFormatException {
        double value = tryParse(text, from, to, line);
        if (!Double.isFinite(value)) {
            throw refusal(Lines.decode(text, from, to), value, line);
        }
        return value;
    }

    /** Infinite if the number overflows, and NaN if this is no number. */
    double tryParse(byte[] text, int from, int to, long line) {
        double value = Decimals.parse(text, from, to);
        if (Double.isNaN(value)) {
            return parseLocal(text, from, to, line);
        }
        for (int at = from; !sawPoint && at < to; at++) {
            sawPoint = text[at] == '.';
        }
        return value;
    }

    /** Whether this is how some program writes a value that is missing or not finite. */
    static boolean isFailedValue(String text) {
        return FAILED.matcher(text).matches();
    }

    boolean sawPoint() {
        return sawPoint;
    }

    /** Semicolons between fields are how spreadsheets make room for decimal commas. */
    void expectDecimalCommas() {
        commaIsCertain = true;
    }

    /** Checks that the file's commas could be read in only one way, and gives the note on them. */
    Optional<String> finish() throws MatrixFormatException {
        if (commaLine == 0) {
            return Optional.empty();
        }
        if (sawPoint || !commaIsCertain) {
            throw MatrixFormatException.malformed(
                    commaLine,
                    "The comma in " + Source.quote(commaText) + " may mark decimals or thousands"
                            + (sawPoint ? ", since other numbers in the file have a point." : "."),
                    "Save the numbers with a decimal point and no thousands separator.");
        }
        return Optional.of("Commas in numbers were read as decimal marks.");
    }

    static MatrixFormatException refusal(String text, double value, long line) {
        if (text.isEmpty()) {
            return MatrixFormatException.malformed(line, "A cell is empty.", "Fill it in; write 0 for zero.");
        }
        if (Double.isInfinite(value)) {
            return MatrixFormatException.malformed(
                    line, Source.quote(text) + " is too large for a double.", "Keep every value below 1.8e308.");
        }
        if (isFailedValue(text)) {
            return MatrixFormatException.malformed(
                    line,
                    Source.quote(text) + " is not a finite number.",
                    "Find where the program that wrote the file produced it, and replace it.");
        }
        return MatrixFormatException.malformed(
                line, Source.quote(text) + " is not a number.", "Write a plain decimal, such as -1.5 or 2e-15.");
    }

    private double parseLocal(byte[] bytes, int from, int to, long line) {
        if (to == from || to - from > LONGEST_LOCAL_NUMBER || bytes[to - 1] > '9') {
            return Double.NaN;
        }
        String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        String plain;
        if (DECIMAL_COMMA.matcher(text).matches()
                || GROUPED_WITH_COMMA.matcher(text).matches()) {
            commaIsCertain = commaIsCertain || !EITHER.matcher(text).matches();
            if (commaLine == 0) {
                commaLine = line;
                commaText = text;
            }
            plain = text.replace(".", "").replace(',', '.');
        } else if (GROUPED_WITH_POINT.matcher(text).matches()) {
            sawPoint |= text.contains(".") || text.contains(",");
            plain = text.replace(",", "");
        } else {
            return Double.NaN;
        }
        byte[] digits = plain.replace(" ", "").replace("'", "").getBytes(StandardCharsets.ISO_8859_1);
        return Decimals.parse(digits, 0, digits.length);
    }
}
