package org.circuitlu.io;

import java.nio.charset.StandardCharsets;

/** One value of a table, real or complex, in the spellings of Python, Julia, MATLAB, R and spreadsheets. Reused. */
final class Cell {
    /** Longer digit strings may not fit a long. */
    static final int PLAIN_DIGITS = 18;

    /** Julia prints this dot for a zero that is not stored. */
    private static final String STRUCTURAL_ZERO = "\u22C5";

    private final Numbers numbers;
    double real;
    double imaginary;
    boolean complex;

    /** Whether it is written as digits alone, with a minus sign at most. */
    boolean plain;

    Cell(Numbers numbers) {
        this.numbers = numbers;
    }

    boolean read(String text, long line) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return read(bytes, 0, bytes.length, line);
    }

    /** Says whether text[from, to) is a finite value. */
    boolean read(byte[] text, int from, int to, long line) {
        imaginary = 0;
        complex = false;
        plain = readPlain(text, from, to);
        if (plain) {
            return true;
        }
        int unit = unitAt(text, from, to);
        if (unit >= 0) {
            readComplex(text, text[from] == '(' ? from + 1 : from, unit, line);
        } else {
            real = numbers.tryParse(text, from, to, line);
            if (Double.isNaN(real) && Lines.decode(text, from, to).equals(STRUCTURAL_ZERO)) {
                real = 0;
            }
        }
        return Double.isFinite(real) && Double.isFinite(imaginary);
    }

    /** Takes what was just read as the imaginary part that goes with a real one. */
    void makeImaginary(double realPart) {
        imaginary = real;
        real = realPart;
        complex = true;
        plain = false;
    }

    /** Where the i, j or im of a complex value such as (1+2j) starts, or -1. */
    static int unitAt(byte[] text, int from, int to) {
        if (to - from < 2) {
            return -1;
        }
        int unit = to - (text[to - 1] == ')' && text[from] == '(' ? 2 : 1);
        if (text[unit] == 'm' && unit > from && text[unit - 1] == 'i') {
            unit--;
        } else if (text[unit] != 'i' && text[unit] != 'j') {
            return -1;
        }
        return unit > from && text[unit - 1] <= '9' ? unit : -1;
    }

    /** Where the sign between the two parts is, or -1 if there is only an imaginary part. */
    static int signAt(byte[] text, int from, int unit) {
        for (int at = unit - 1; at > from; at--) {
            if ((text[at] == '+' || text[at] == '-') && text[at - 1] <= '9' && text[at - 1] != '(') {
                return at;
            }
        }
        return -1;
    }

    private boolean readPlain(byte[] text, int from, int to) {
        int at = from < to && text[from] == '-' ? from + 1 : from;
        if (at == to || to - at > PLAIN_DIGITS) {
            return false;
        }
        long value = 0;
        for (int digit; at < to && (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
            value = 10 * value + digit;
        }
        real = text[from] == '-' ? -(double) value : value;
        return at == to;
    }

    private void readComplex(byte[] text, int from, int unit, long line) {
        complex = true;
        int sign = signAt(text, from, unit);
        if (sign < 0) {
            real = 0;
            imaginary = numbers.tryParse(text, from, unit, line);
            return;
        }
        // Older NumPy writes 1+-2j.
        int end = text[sign] == '-' && text[sign - 1] == '+' ? sign - 1 : sign;
        while (end > from && text[end - 1] == ' ') {
            end--;
        }
        int start = sign + 1;
        while (start < unit && text[start] == ' ') {
            start++;
        }
        real = numbers.tryParse(text, from, end, line);
        double size = start == unit ? 1 : numbers.tryParse(text, start, unit, line);
        imaginary = text[sign] == '-' ? -size : size;
    }
}
