package org.circuitlu.circuit.parse;

import java.util.Locale;
import java.util.function.Supplier;

/** Bounds the stack, the time and the memory that expanding a netlist can take. */
final class Budget {
    /** Brackets, and parameters defined by parameters. Each level takes a dozen stack frames. */
    private static final int MAX_DEPTH = 150;

    /** The bytes of text that take as much memory as one element, and as the steps for one character of a formula. */
    static final int ELEMENT = 40;

    static final int FORMULA = 8;

    private final int maxBytes;
    private long spent;
    private int depth;

    Budget(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Counts text that is read once more, or a name that is made. */
    void spend(Card card, long characters) {
        spent += characters;
        if (spent > maxBytes) {
            throw card.tooLarge(String.format(
                    Locale.ROOT,
                    "With its subcircuits expanded, the netlist is over the limit of %,d bytes.",
                    maxBytes));
        }
    }

    /** Reads something one level further down. */
    <T> T nested(Card card, Supplier<T> reading) {
        if (depth >= MAX_DEPTH) {
            throw card.tooLarge("Brackets, functions and parameters are nested more than " + MAX_DEPTH + " deep.");
        }
        depth++;
        try {
            return reading.get();
        } finally {
            depth--;
        }
    }
}
