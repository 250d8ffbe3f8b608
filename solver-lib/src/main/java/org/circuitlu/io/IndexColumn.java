package org.circuitlu.io;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One column of a table, from some line on, seen as an index of the lines. */
final class IndexColumn {
    enum Kind {
        /** 0, 1, 2 or 1, 2, 3, and so on. */
        COUNTER,
        /** The same numbers in another order. */
        PERMUTATION,
        /** Other whole numbers, each once. */
        NUMBERS,
        /** Text, perhaps among whole numbers, as a circuit names its nodes. */
        NAMES,
        NONE
    }

    final Kind kind;
    private final Table table;
    private final int from;
    private final int column;
    private final int count;
    private long least;
    private boolean rises = true;

    IndexColumn(Table table, int from, int column) {
        this.table = table;
        this.from = from;
        this.column = column;
        this.count = table.lines() - from;
        this.kind = table.texts(from, column) > 0 ? ofText() : ofNumbers();
    }

    /** Whether it gives each line its row. */
    boolean numbersRows() {
        return kind == Kind.COUNTER || kind == Kind.PERMUTATION;
    }

    boolean startsAtZero() {
        return least == 0;
    }

    boolean rises() {
        return rises;
    }

    /** A mistyped number is text too, but one among many. */
    boolean isMostlyText() {
        return 2 * table.texts(from, column) >= count;
    }

    boolean isLongAndDistinct() {
        return count >= Weighing.LONG && new HashSet<>(labels()).size() == count;
    }

    /** The zero-based row of a line. */
    int rowOf(int line) {
        return kind == Kind.PERMUTATION ? (int) (table.real(line, column) - least) : line - from;
    }

    /** In the order of the lines. */
    List<String> labels() {
        return IntStream.range(from, table.lines())
                .mapToObj(line -> table.label(line, column))
                .toList();
    }

    /** The names of the rows; none where they are only counted. */
    List<String> rowLabels() {
        return numbersRows() ? List.of() : labels();
    }

    private Kind ofText() {
        boolean letter = false;
        for (int line = from; line < table.lines(); line++) {
            boolean text = Double.isNaN(table.real(line, column));
            String label = table.label(line, column);
            if (text ? Numbers.isFailedValue(label) : !table.isWhole(line, column)) {
                return Kind.NONE;
            }
            // 5V and 50% are values with a unit, which must be refused and not passed over.
            letter |= text && !label.isEmpty() && "+-.(0123456789$".indexOf(label.charAt(0)) < 0;
        }
        return letter ? Kind.NAMES : Kind.NONE;
    }

    private Kind ofNumbers() {
        double most = 0;
        for (int line = from; line < table.lines(); line++) {
            double value = table.real(line, column);
            if (!table.isWhole(line, column) || (line > from && value == table.real(line - 1, column))) {
                return Kind.NONE;
            }
            rises &= line == from || value > most;
            most = Math.max(most, value);
            least = line == from ? (long) value : Math.min(least, (long) value);
        }
        if (!rises && (most - least < count - 1 || hasRepeats())) {
            return Kind.NONE;
        }
        if (least > 1 || most - least != count - 1) {
            return Kind.NUMBERS;
        }
        return rises ? Kind.COUNTER : Kind.PERMUTATION;
    }

    private boolean hasRepeats() {
        double[] sorted = new double[count];
        Arrays.setAll(sorted, k -> table.real(from + k, column));
        Arrays.sort(sorted);
        return IntStream.range(1, count).anyMatch(k -> sorted[k] == sorted[k - 1]);
    }

    /** Whether both lists have the same names, each once. */
    static boolean sameNames(List<String> some, List<String> others) {
        Set<String> set = new HashSet<>(some);
        return set.size() == some.size() && some.size() == others.size() && set.equals(new HashSet<>(others));
    }
}
