package org.circuitlu.circuit.parse;

/** SPICE's numbers: a decimal, then perhaps a scale factor, then perhaps a unit, which means nothing. */
final class Numbers {
    private Numbers() {}

    /** Whether a word starts as a number does. */
    static boolean startsNumber(String word, int at) {
        int k = at < word.length() && isSign(word.charAt(at)) ? at + 1 : at;
        return isDigit(word, k) || (word.startsWith(".", k) && isDigit(word, k + 1));
    }

    /** The value of a word that starts as a number does. */
    static double parse(String word, Card card) {
        int digitsEnd = endOfDecimal(word, 0);
        if (endOfLetters(word, digitsEnd) < word.length()) {
            throw card.refuse(Card.quote(word) + " is not a number. Write it like 4700, 4.7k or 4.7e3, and put"
                    + " arithmetic in braces.");
        }
        double scale = word.startsWith("mil", digitsEnd) ? 25.4e-6 : scale(word, digitsEnd);
        double value = Double.parseDouble(word.substring(0, digitsEnd)) * scale;
        if (!Double.isFinite(value)) {
            throw card.refuse(Card.quote(word) + " is too large a number.");
        }
        return value;
    }

    static int endOfDecimal(String text, int start) {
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

    static int endOfLetters(String text, int start) {
        int at = start;
        while (at < text.length() && isUnitLetter(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The factor that the letters at an index stand for, "mil" apart: within expressions ngspice reads it as milli. */
    static double scale(String text, int at) {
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
