package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One statement: in lower case, its continuation lines joined and its comments gone. */
record Card(String file, int line, String text) {
    private static final int QUOTED_LENGTH = 60;

    /** The first word: an element's name, or a command with its dot. */
    String name() {
        int end = 1;
        while (end < text.length() && !isSeparator(text.charAt(end))) {
            end++;
        }
        return text.substring(0, end);
    }

    /**
     * Splits at blanks, commas and round brackets. An equals sign is a word of its own, and so is an expression in
     * braces or quotes, which comes back in braces.
     */
    List<String> words() {
        List<String> words = new ArrayList<>(6);
        int at = 0;
        while (at < text.length()) {
            char first = text.charAt(at);
            int end = at + 1;
            if (first == '{' || first == '\'') {
                end = endOfExpression(at);
                words.add("{" + text.substring(at + 1, end - 1) + "}");
            } else if (first == '=') {
                words.add("=");
            } else if (!isSeparator(first)) {
                while (end < text.length()
                        && !isSeparator(text.charAt(end))
                        && text.charAt(end) != '='
                        && !opensFormula(at, end)) {
                    end++;
                }
                words.add(text.substring(at, end));
            }
            at = end;
        }
        return words;
    }

    /** PSpice writes value{...} and table{...} with no blank. */
    private boolean opensFormula(int start, int at) {
        return text.charAt(at) == '{'
                && at == start + 5
                && (text.startsWith("value", start) || text.startsWith("table", start));
    }

    /** The index just past the brace or quote that closes the one at {@code start}. */
    int endOfExpression(int start) {
        boolean quoted = text.charAt(start) == '\'';
        int depth = 1;
        for (int at = start + 1; at < text.length(); at++) {
            char c = text.charAt(at);
            depth += quoted ? (c == '\'' ? -1 : 0) : c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        throw refuse("The expression " + quote(text.substring(start)) + " is never closed.");
    }

    Refusal refuse(String problem) {
        return new Refusal(file, line, problem, false);
    }

    Refusal tooLarge(String problem) {
        return new Refusal(file, line, problem, true);
    }

    /** How a message about {@code other} points to this card. */
    String placeSeenFrom(Card other) {
        return "line " + line + (file.equals(other.file) ? "" : " of " + file);
    }

    /** A user's text, cut to fit a message. */
    static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return '"' + shown + '"';
    }

    /** The words of a list. */
    static Set<String> names(String list) {
        return Set.of(list.split("\\s+"));
    }

    /** A list of words as a map from the first to the second, from the third to the fourth and so on. */
    static Map<String, String> pairs(String list) {
        String[] words = list.split("\\s+", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(k -> words[2 * k], k -> words[2 * k + 1]));
    }

    static boolean isSeparator(char c) {
        return c == ' ' || c == ',' || c == '(' || c == ')';
    }
}
