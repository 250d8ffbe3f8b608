package org.circuitlu.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Fortran format of one repeated field, such as (16I5) or (1P,4D20.12).
 *
 * @param perLine the fields on a full line; 0 if the format is not understood, and only blanks can separate numbers
 * @param width the columns of a field
 * @param decimals the digits that Fortran takes to be decimals in a field with no point
 * @param scale the power of ten by which a P factor has enlarged the numbers of an F field
 */
record FortranFormat(int perLine, int width, int decimals, int scale) {
    private static final Pattern FORMAT = Pattern.compile("\\((?:([+-]?\\d{1,2})P,?)?(\\d{0,4})\\(?(?:(\\d{1,2})X,)?"
            + "(?:([+-]?\\d{1,2})P,?)?(I|F|E[SN]?|D|G)(\\d{1,3})(?:\\.(\\d{1,3}))?(?:E\\d)?\\)?\\)");

    static FortranFormat parse(String text) {
        Matcher parts = FORMAT.matcher(text.replaceAll("\\s", "").toUpperCase(Locale.ROOT));
        if (!parts.matches() || number(parts, 6) == 0) {
            return new FortranFormat(0, 1, 0, 0);
        }
        String letter = parts.group(5);
        return new FortranFormat(
                Math.max(1, number(parts, 2)),
                number(parts, 3) + number(parts, 6),
                letter.equals("I") ? 0 : number(parts, 7),
                letter.equals("F") ? number(parts, 1) + number(parts, 4) : 0);
    }

    private static int number(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
