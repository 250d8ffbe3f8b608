package org.circuitlu.circuit.parse;

import java.util.Locale;

/** Bounds the stack, the time and the memory that expanding a netlist can take. */
final class Budget {
    /** Brackets, and parameters defined by parameters. Each level takes a dozen stack frames. */
    private static final int MAX_DEPTH = 150;

    private final int maxBytes;
    private long spent;
    private int depth;

    Budget(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Counts text that is read once more, or a name that is made. */
    void spend(Card card, int characters) {
        spent += characters;
        if (spent > maxBytes) {
            throw card.tooLarge(String.format(
                    Locale.ROOT,
                    "With its subcircuits expanded, the netlist is over the limit of %,d bytes.",
                    maxBytes));
        }
    }

    void descend(Card card) {
        depth++;
        if (depth > MAX_DEPTH) {
            throw card.tooLarge("Brackets and parameters are nested more than " + MAX_DEPTH + " deep.");
        }
    }

    void ascend() {
        depth--;
    }
}
