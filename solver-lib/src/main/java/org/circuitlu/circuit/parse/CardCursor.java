package org.circuitlu.circuit.parse;

import java.util.Arrays;
import java.util.List;

/** Walks through the words of a card. */
final class CardCursor {
    final Card card;
    final Scope scope;
    private final List<String> words;
    private int at = 1;

    CardCursor(Card card, Scope scope) {
        this.card = card;
        this.scope = scope;
        words = card.words();
    }

    boolean hasNext() {
        return at < words.size();
    }

    /** The word so many places ahead; empty past the end. */
    String peek(int ahead) {
        return at + ahead < words.size() ? words.get(at + ahead) : "";
    }

    /** Takes the next word, which the card needs as {@code role}. */
    String next(String role) {
        if (!hasNext() || peek(0).equals("=")) {
            throw card.refuse(Card.quote(card.name()) + " needs " + role + ".");
        }
        return words.get(at++);
    }

    /** Takes a keyword, with its equals sign if it has one, if it comes next. */
    boolean take(String keyword) {
        if (!peek(0).equals(keyword)) {
            return false;
        }
        at += peek(1).equals("=") ? 2 : 1;
        return true;
    }

    boolean hasValue() {
        return hasNext() && !peek(1).equals("=") && scope.isValue(peek(0));
    }

    double value(String role) {
        return scope.value(next(role), card);
    }

    /** Takes all the values that come next. */
    double[] values() {
        double[] values = new double[8];
        int count = 0;
        while (hasValue()) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = value("a value");
        }
        return Arrays.copyOf(values, count);
    }

    /** Whether there is a word so many places ahead, and no setting begins with it or before it. */
    boolean isPositional(int ahead) {
        return at + ahead < words.size()
                && !words.subList(at, Math.min(words.size(), at + ahead + 2)).contains("=");
    }

    Refusal unexpected() {
        String hint = Numbers.startsNumber(peek(0), 0) && card.text().contains("," + peek(0))
                ? " A comma separates values; the decimal sign is a point."
                : "";
        return card.refuse(Card.quote(peek(0)) + " is not supported here, in " + Card.quote(card.name()) + "." + hint);
    }

    void end() {
        if (hasNext()) {
            throw unexpected();
        }
    }
}
