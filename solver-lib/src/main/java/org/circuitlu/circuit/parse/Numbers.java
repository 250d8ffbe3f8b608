package org.circuitlu.circuit.parse;

import java.util.regex.Pattern;

/** SPICE's numbers: a decimal, then perhaps a scale factor, then perhaps a unit, which means nothing. */
final class Numbers {
    /** What comes before the last digits where a scale factor stands for the decimal point, as in 4k7 and 2r2. */
    private static final Pattern INFIX = Pattern.compile("[+-]?\\d+(meg|[tgkmuµμnpfr])");

    private Numbers() {}

    /** Whether a word starts as a number does. */
    static boolean startsNumber(String word, int at) {
        int k = at < word.length() && isSign(word.charAt(at)) ? at + 1 : at;
        return isDigit(word, k) || (word.startsWith(".", k) && isDigit(word, k + 1));
    }

    /** The value of a word that starts as a number does. */
    static double parse(String word, Card card, Findings findings) {
        boolean plain = endOfDecimal(word, 0) == word.length();
        if (!plain && end(word, 0) < word.length()) {
            throw card.refuse(Card.quote(word) + " is not a number. Write it like 4700, 4.7k or 4.7e3, and put"
                    + " arithmetic in braces.");
        }
        if (!plain && isDigit(word, word.length() - 1)) {
            findings.note(card, "A number like 4k7 is read as 4.7k, as in LTspice. ngspice would drop the 7.");
        }
        double value = plain ? Double.parseDouble(word) : value(word, true);
        if (!Double.isFinite(value)) {
            throw card.refuse(Card.quote(word) + " is too large a number.");
        }
        return value;
    }

    /** Where the number that starts at an index ends, with its letters. */
    static int end(String text, int start) {
        int decimalEnd = endOfDecimal(text, start);
        int end = endOfLetters(text, decimalEnd);
        boolean infix =
                isDigit(text, end) && INFIX.matcher(text).region(start, end).matches();
        return infix ? endOfLetters(text, endOfDigits(text, end)) : end;
    }

    /** The value of a whole number; {@code mils} says whether "mil" is one, which within expressions it is not. */
    static double value(String number, boolean mils) {
        int decimalEnd = endOfDecimal(number, 0);
        int lettersEnd = endOfLetters(number, decimalEnd);
        String decimal = number.substring(0, decimalEnd);
        if (lettersEnd < number.length()) {
            decimal += "." + number.substring(lettersEnd, endOfDigits(number, lettersEnd));
        }
        return Double.parseDouble(decimal)
                * (mils && number.startsWith("mil", decimalEnd) ? 25.4e-6 : scale(number, decimalEnd));
    }

    private static int endOfDecimal(String text, int start) {
        int at = endOfDigits(text, isSign(text.charAt(start)) ? start + 1 : start);
        if (text.startsWith(".", at)) {
            at = endOfDigits(text, at + 1);
        }
        if (text.startsWith("e", at)) {
            int digits = at + 1 < text.length() && isSign(text.charAt(at + 1)) ? at + 2 : at + 1;
            return isDigit(text, digits) ? endOfDigits(text, digits) : at;
        }
        return at;
    }

    private static int endOfLetters(String text, int start) {
        int at = start;
        while (at < text.length() && isUnitLetter(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The factor that the letters at an index stand for. */
    private static double scale(String text, int at) {
        if (at == text.length()) {
            return 1;
        }
        return switch (text.charAt(at)) {
            case 't' -> 1e12;
            case 'g' -> 1e9;
            case 'k' -> 1e3;
            case 'm' -> text.startsWith("meg", at) ? 1e6 : 1e-3;
            case 'u', 'µ', 'μ' -> 1e-6;
            case 'n' -> 1e-9;
            case 'p' -> 1e-12;
            case 'f' -> 1e-15;
            default -> 1;
        };
    }

    /** Any other letter may be a micro sign in the wrong encoding, and to skip it would be wrong by a million. */
    private static boolean isUnitLetter(char c) {
        return (c >= 'a' && c <= 'z') || c == 'µ' || c == 'μ' || c == 'ω';
    }

    private static int endOfDigits(String text, int start) {
        int at = start;
        while (isDigit(text, at)) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-';
    }
}
