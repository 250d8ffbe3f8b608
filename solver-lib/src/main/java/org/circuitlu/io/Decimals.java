package org.circuitlu.io;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Decimal text to the nearest double, without allocating. It multiplies the leading 18 digits by a 128-bit power of
 * five (the idea of Eisel and Lemire), and leaves to the JDK the rare product that lies too near a rounding boundary.
 */
final class Decimals {
    /** Below this, one more digit still fits a signed long. */
    private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;

    private static final int MIN_POWER = -330;
    private static final int MAX_POWER = 308;

    /** Ten to these powers is exact in a double. */
    private static final double[] EXACT_TENS = new double[23];

    /** 10^q is about (HIGH·2^64 + LOW)·2^SCALE, rounded down, with the top bit of HIGH set; index q - MIN_POWER. */
    private static final long[] HIGH = new long[MAX_POWER - MIN_POWER + 1];

    private static final long[] LOW = new long[HIGH.length];
    private static final int[] SCALE = new int[HIGH.length];

    static {
        EXACT_TENS[0] = 1;
        for (int q = 1; q < EXACT_TENS.length; q++) {
            EXACT_TENS[q] = 10 * EXACT_TENS[q - 1];
        }
        for (int q = MIN_POWER; q <= MAX_POWER; q++) {
            BigInteger power = BigInteger.TEN.pow(Math.abs(q));
            int scale = q >= 0 ? power.bitLength() - 128 : -power.bitLength() - 127;
            BigInteger bits = q >= 0
                    ? power.shiftRight(scale)
                    : BigInteger.ONE.shiftLeft(-scale).divide(power);
            HIGH[q - MIN_POWER] = bits.shiftRight(64).longValue();
            LOW[q - MIN_POWER] = bits.longValue();
            SCALE[q - MIN_POWER] = scale;
        }
    }

    private Decimals() {}

    /**
     * The value of text[from, to): infinite if it overflows, and NaN if it is no decimal number. The exponent may be
     * marked E, D or Q, or, after a decimal point, by its sign alone, as Fortran writes it.
     */
    static double parse(byte[] text, int from, int to) {
        int at = from;
        boolean negative = at < to && text[at] == '-';
        if (negative || (at < to && text[at] == '+')) {
            at++;
        }
        int digitsFrom = at;
        long digits = 0;
        long power = 0;
        int dropped = 0;
        for (int digit; at < to && (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
            if (digits < ROOM_FOR_A_DIGIT) {
                digits = 10 * digits + digit;
            } else {
                dropped |= digit;
                power++;
            }
        }
        boolean point = at < to && text[at] == '.';
        if (point) {
            at++;
            for (int digit; at < to && (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
                if (digits < ROOM_FOR_A_DIGIT) {
                    digits = 10 * digits + digit;
                    power--;
                } else {
                    dropped |= digit;
                }
            }
        }
        long exponent = at == to ? 0 : exponent(text, at, to, point);
        if (at - digitsFrom == (point ? 1 : 0) || exponent == Long.MIN_VALUE) {
            return Double.NaN;
        }
        double value = nearest(digits, power + exponent);
        // With digits dropped, the true value lies between two decimals; it is settled if both round alike.
        if (Double.isNaN(value) || (dropped != 0 && value != nearest(digits + 1, power + exponent))) {
            String mantissa = new String(text, digitsFrom, at - digitsFrom, StandardCharsets.ISO_8859_1);
            value = Double.parseDouble(mantissa + "e" + exponent);
        }
        return negative ? -value : value;
    }

    /** The exponent that fills text[from, to), or Long.MIN_VALUE. */
    private static long exponent(byte[] text, int from, int to, boolean letterIsOptional) {
        int at = from;
        int letter = text[at] | 0x20;
        if (letter == 'e' || letter == 'd' || letter == 'q') {
            at++;
        } else if (!letterIsOptional || (text[at] != '+' && text[at] != '-')) {
            return Long.MIN_VALUE;
        }
        boolean negative = at < to && text[at] == '-';
        if (negative || (at < to && text[at] == '+')) {
            at++;
        }
        if (at == to) {
            return Long.MIN_VALUE;
        }
        long exponent = 0;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                return Long.MIN_VALUE;
            }
            // No line has enough digits to bring a larger exponent back into range.
            exponent = Math.min(10 * exponent + digit, 100_000_000);
        }
        return negative ? -exponent : exponent;
    }

    /** The double nearest to digits·10^power, or NaN where that takes more care. */
    private static double nearest(long digits, long power) {
        if (digits == 0) {
            return 0;
        }
        if (digits < 1L << 53 && Math.abs(power) < EXACT_TENS.length) {
            // Both operands are exact, so the one rounding is the right one.
            return power < 0 ? digits / EXACT_TENS[(int) -power] : digits * EXACT_TENS[(int) power];
        }
        if (power < MIN_POWER || power > MAX_POWER) {
            return Double.NaN;
        }
        int index = (int) power - MIN_POWER;
        int zeros = Long.numberOfLeadingZeros(digits);
        long normal = digits << zeros;
        long carried = multiplyHighUnsigned(normal, LOW[index]);
        long low = normal * HIGH[index] + carried;
        long high = multiplyHighUnsigned(normal, HIGH[index]) + (Long.compareUnsigned(low, carried) < 0 ? 1 : 0);
        // The true product is in [high:low, high:low + 2). Only a halfway point in that range leaves doubt.
        int spare = high < 0 ? 11 : 10;
        long half = 1L << (spare - 1);
        long rest = high & (2 * half - 1);
        if ((rest == half && low == 0) || (rest == half - 1 && low == -1)) {
            return Double.NaN;
        }
        long significand = (high >>> spare) + (rest >= half ? 1 : 0);
        long biased = SCALE[index] + 128L - zeros + spare + 52 + 1023;
        if (biased < 1 || biased > 2046) {
            return Double.NaN;
        }
        // Adding the significand with its leading bit lets a round-up carry into the exponent.
        return Double.longBitsToDouble(((biased - 1) << 52) + significand);
    }

    private static long multiplyHighUnsigned(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }
}
