package org.circuitlu.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/** All the numbers from the current line to the end of the file, in the order written. */
final class Grid {
    private double[] numbers = new double[64];
    private int size;
    private int lineCount;
    private final int width;
    private final boolean complex;

    /** The first line with another number of fields than the first, or 0. */
    private long raggedLine;

    Grid(Source source) throws IOException {
        this(source, new BitSet());
    }

    /** Leaves out the fields at these places in each line. */
    Grid(Source source, BitSet labels) throws IOException {
        Fields fields = source.fields;
        int firstCount = fields.count();
        width = firstCount - labels.cardinality();
        complex = fields.hasComplexLiterals();
        do {
            if (raggedLine == 0 && (fields.count() != firstCount || fields.hasComplexLiterals() != complex)) {
                raggedLine = source.lines.number();
            }
            if (size + fields.count() > numbers.length) {
                source.limits.check(0, 0, (long) size + fields.count(), source.lines.number());
                numbers = Arrays.copyOf(numbers, size + Math.max(size / 2, fields.count()));
            }
            for (int field = 0; field < fields.count(); field++) {
                if (!labels.get(field)) {
                    numbers[size++] = fields.number(field);
                }
            }
            lineCount++;
        } while (fields.next());
    }

    int size() {
        return size;
    }

    int lineCount() {
        return lineCount;
    }

    /** The numbers on the first line. */
    int width() {
        return width;
    }

    /** Whether the values were written like {@code 1+2i}, and take two numbers each. */
    boolean isComplex() {
        return complex;
    }

    double get(int index) {
        return numbers[index];
    }

    double get(int line, int field) {
        return numbers[line * width + field];
    }

    void requireRectangle() throws MatrixFormatException {
        if (raggedLine > 0) {
            throw MatrixFormatException.malformed(
                    raggedLine,
                    "The line does not have the " + Source.count(width, "number", "numbers") + " of the first line.",
                    "Give every line the same number of values; write 0 for zero.");
        }
    }

    /** Whether the first field of each line counts up from 0 or 1, as data frames number their rows. */
    boolean hasCounter() {
        boolean counts = raggedLine == 0 && width > 1 && (numbers[0] == 0 || numbers[0] == 1);
        for (int line = 1; counts && line < lineCount; line++) {
            counts = get(line, 0) == numbers[0] + line;
        }
        return counts;
    }
}
