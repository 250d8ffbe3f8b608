package org.circuitlu.web.lessons.storyboard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** A matrix that fits a lesson's grid. Its entries are zero-based, and sorted by row and then by column. */
public record SmallMatrix(int size, List<Entry> entries) {
    /** More rows are not legible on a projector. It also bounds the work of a request. */
    public static final int MAX_SIZE = 32;

    /** The lessons add up rows and multiply by the matrix, which must not overflow. */
    private static final double MAX_VALUE = 1e100;

    private static final Comparator<Entry> BY_PLACE =
            Comparator.comparingInt(Entry::row).thenComparingInt(Entry::column);

    public record Entry(int row, int column, double value) {}

    public SmallMatrix {
        checkSize(size);
        if (entries == null || entries.stream().anyMatch(entry -> entry == null)) {
            throw new IllegalArgumentException("The matrix needs a list of entries, each with row, column and value.");
        }
        boolean[][] seen = new boolean[size][size];
        for (Entry entry : entries) {
            String name = "Counting from 1, the entry " + Phrases.position(entry.row, entry.column);
            if (Math.min(entry.row, entry.column) < 0 || Math.max(entry.row, entry.column) >= size) {
                throw new IllegalArgumentException(name + " lies outside a matrix of " + size + " rows.");
            }
            if (seen[entry.row][entry.column]) {
                throw new IllegalArgumentException(name + " is given twice.");
            }
            if (!(Math.abs(entry.value) <= MAX_VALUE)) {
                throw new IllegalArgumentException(name + " must be a number no larger than 1e100.");
            }
            seen[entry.row][entry.column] = true;
        }
        entries = entries.stream().sorted(BY_PLACE).toList();
    }

    public static SmallMatrix of(SparseMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException("The matrix has " + matrix.rows() + " rows and " + matrix.columns()
                    + " columns, but only a square one can be factored.");
        }
        checkSize(matrix.rows());
        if (matrix.isComplex()) {
            throw new IllegalArgumentException("The matrix is complex, but the lessons show real values only.");
        }
        SparseMatrix sorted = matrix.canonical();
        SmallMatrix small = new SmallMatrix(
                sorted.rows(),
                IntStream.range(0, sorted.entries())
                        .mapToObj(k -> new Entry(sorted.row(k), sorted.column(k), valueOf(sorted, k)))
                        .toList());
        return sorted.hasValues() ? small : small.withDominantDiagonal();
    }

    /** With an entry wherever the rule gives a number. */
    public static SmallMatrix of(int size, BiFunction<Integer, Integer, @Nullable Double> rule) {
        List<Entry> entries = new ArrayList<>();
        for (int place = 0; place < size * size; place++) {
            Double value = rule.apply(place / size, place % size);
            if (value != null) {
                entries.add(new Entry(place / size, place % size, value));
            }
        }
        return new SmallMatrix(size, entries);
    }

    /** A diagonal that outweighs its row, and −1 wherever two different nodes are joined. */
    public static SmallMatrix joining(int size, BiPredicate<Integer, Integer> joined) {
        return of(size, (i, j) -> i.equals(j) || joined.test(i, j) ? -1.0 : null)
                .withDiagonalAboveRest();
    }

    private SmallMatrix withDiagonalAboveRest() {
        double[] values = values();
        for (int k = 0; k < values.length; k++) {
            int row = entries.get(k).row;
            if (row == entries.get(k).column) {
                values[k] =
                        1 + entries.stream().filter(entry -> entry.row == row).count();
            }
        }
        return withValues(values);
    }

    /** As it travels in a lesson's address. */
    public String fragment() {
        return entries.stream()
                .map(entry -> (entry.row + 1) + "," + (entry.column + 1) + ","
                        + String.valueOf(entry.value).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(";", "#matrix=" + size + ";", ""));
    }

    private static double valueOf(SparseMatrix matrix, int entry) {
        return matrix.hasValues() ? matrix.value(entry) : -1;
    }

    private static void checkSize(int size) {
        if (size < 2 || size > MAX_SIZE) {
            throw new IllegalArgumentException("The lessons take 2 to " + MAX_SIZE + " rows, but the matrix has " + size
                    + ". A larger one can be run from the Matrices page.");
        }
    }

    public SparseMatrix sparse() {
        return SparseMatrix.fromTriplets(
                size,
                size,
                entries.stream().mapToInt(Entry::row).toArray(),
                entries.stream().mapToInt(Entry::column).toArray(),
                values());
    }

    public double[] values() {
        return entries.stream().mapToDouble(Entry::value).toArray();
    }

    /** The entry's value, or NaN where there is none. */
    public double at(int row, int column) {
        int place = Collections.binarySearch(entries, new Entry(row, column, 0), BY_PLACE);
        return place < 0 ? Double.NaN : entries.get(place).value;
    }

    public SmallMatrix with(int row, int column, double value) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.removeIf(entry -> entry.row == row && entry.column == column);
        changed.add(new Entry(row, column, value));
        return new SmallMatrix(size, changed);
    }

    SmallMatrix withValues(double[] values) {
        return new SmallMatrix(
                size,
                IntStream.range(0, values.length)
                        .mapToObj(k -> new Entry(entries.get(k).row, entries.get(k).column, values[k]))
                        .toList());
    }

    /** Raises each diagonal entry that does not outweigh the rest of its row. A missing one stays missing. */
    public SmallMatrix withDominantDiagonal() {
        double[] rest = new double[size];
        for (Entry entry : entries) {
            rest[entry.row] += entry.row == entry.column ? 0 : Math.abs(entry.value);
        }
        double[] values = values();
        for (int k = 0; k < values.length; k++) {
            int row = entries.get(k).row;
            if (row == entries.get(k).column && Math.abs(values[k]) <= rest[row]) {
                values[k] = rest[row] == 0 ? 1 : Math.min(2 * rest[row], MAX_VALUE);
            }
        }
        return withValues(values);
    }
}
