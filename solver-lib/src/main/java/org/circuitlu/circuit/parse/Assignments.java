package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;

/**
 * A card of the form {@code words... name=expression name=expression}, where an expression needs no braces and ends
 * where the next name begins.
 */
record Assignments(List<String> head, List<Assignment> assignments) {
    /** A parameter's definition. */
    record Assignment(String name, String expression, Card card) {}

    static Assignments of(Card card) {
        String text = card.text();
        List<Assignment> assignments = new ArrayList<>();
        int equals = nextEquals(card, 0);
        int start = startOfName(card, equals);
        List<String> head = new Card(card.file(), card.line(), text.substring(0, start)).words();
        head.remove("params:");
        head.remove("param:");
        while (equals < text.length()) {
            int nextEquals = nextEquals(card, equals + 1);
            int next = startOfName(card, nextEquals);
            String expression = text.substring(equals + 1, next).strip();
            if (expression.endsWith(",")) {
                expression = expression.substring(0, expression.length() - 1);
            }
            assignments.add(new Assignment(text.substring(start, equals).strip(), expression, card));
            equals = nextEquals;
            start = next;
        }
        return new Assignments(head, assignments);
    }

    /** The next equals sign that is outside braces and no part of a comparison; the card's end if there is none. */
    private static int nextEquals(Card card, int from) {
        String text = card.text();
        int at = from;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '{' || c == '\'') {
                at = card.endOfExpression(at);
            } else if ("<>!=".indexOf(c) >= 0 && text.startsWith("=", at + 1)) {
                at += 2;
            } else if (c == '=') {
                return at;
            } else {
                at++;
            }
        }
        return text.length();
    }

    private static int startOfName(Card card, int equals) {
        String text = card.text();
        if (equals == text.length()) {
            return equals;
        }
        int start = equals;
        while (start > 0 && text.charAt(start - 1) == ' ') {
            start--;
        }
        while (start > 0 && Expression.isNamePart(text.charAt(start - 1))) {
            start--;
        }
        if (start < 2 || !Expression.isNameStart(text.charAt(start))) {
            throw card.refuse("A parameter's name must come before each equals sign, as in r=1k.");
        }
        return start;
    }
}
