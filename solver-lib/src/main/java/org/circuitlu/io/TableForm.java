package org.circuitlu.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * One way to give meaning to a table's cells. Its name is that of its layout, with a word for each part that is not
 * the plain case, as in {@code dense-header-index}.
 *
 * @param index whether the first column numbers or names the lines
 * @param zeroBased whether indices count from 0 although none is 0
 */
record TableForm(Layout layout, Top top, boolean index, Parts parts, boolean zeroBased) {
    enum Layout {
        /** Row, column and value on each line. */
        ENTRIES,
        DENSE,
        /** [A b]. */
        AUGMENTED,
        /** A vector in each column. */
        COLUMNS,
        /** One vector along the lines. */
        ROW,
        /** Row and value on each line, for the rows that are not zero. */
        PAIRS,
        /** One vector, whose decimal commas look like separators. */
        DECIMALS
    }

    /** What the first line of numbers is. */
    enum Top {
        SIZED,
        DATA,
        HEADER
    }

    /** Where a value's imaginary part is. */
    enum Parts {
        /** In the same cell, if it has one. */
        SINGLE,
        /** In the next column. */
        COMPLEX,
        /** In the right half of the table. */
        HALVES
    }

    /** Every form of these layouts, in the order in which their rules take precedence. */
    static List<TableForm> all(Layout... layouts) {
        List<TableForm> forms = new ArrayList<>();
        for (Layout layout : layouts) {
            for (Top top : Top.values()) {
                for (boolean index : new boolean[] {true, false}) {
                    for (Parts parts : Parts.values()) {
                        if (parts != Parts.HALVES || layout == Layout.DENSE) {
                            forms.add(new TableForm(layout, top, index, parts, false));
                            if (layout == Layout.ENTRIES || layout == Layout.PAIRS) {
                                forms.add(new TableForm(layout, top, index, parts, true));
                            }
                        }
                    }
                }
            }
        }
        return forms;
    }

    static TableForm plain(Layout layout, Top top, boolean index) {
        return new TableForm(layout, top, index, Parts.SINGLE, false);
    }

    TableForm with(Parts other) {
        return new TableForm(layout, top, index, other, zeroBased);
    }

    /** The first line of values. */
    int from() {
        return top == Top.DATA ? 0 : 1;
    }

    /** The first column after the index. */
    int offset() {
        return index ? 1 : 0;
    }

    /** How many cells a value takes. */
    int cellsPerValue() {
        return parts == Parts.SINGLE ? 1 : 2;
    }

    String name() {
        return (layout
                        + (top == Top.DATA ? "" : "-" + top)
                        + (index ? "-index" : "")
                        + (parts == Parts.SINGLE ? "" : "-" + parts)
                        + (zeroBased ? "-zero" : ""))
                .toLowerCase(Locale.ROOT);
    }

    /** The words may come in any order and letter case. */
    boolean isNamed(String name) {
        return words(name).equals(words(name()));
    }

    /** Completes the phrase for what the table holds. */
    FileReading describe(String content) {
        return new FileReading(
                name(),
                content
                        + (parts == Parts.HALVES ? ", real parts left and imaginary parts right" : "")
                        + (zeroBased ? ", counted from 0" : "")
                        + (top == Top.DATA ? "" : top == Top.SIZED ? ", under a size line" : ", under a header line")
                        + (index ? ", after an index column" : ""));
    }

    private static Set<String> words(String name) {
        return new TreeSet<>(List.of(name.strip().toLowerCase(Locale.ROOT).split("[-,+ ]+", -1)));
    }
}
