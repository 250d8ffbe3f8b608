package org.circuitlu.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.circuitlu.matrix.SparseMatrix;

/** A matrix written out in full, one row on each line, perhaps with its right-hand side as a last column. */
final class DenseTable implements MatrixTable {
    private final Source source;
    private final Clues clues;
    private final Table table;
    private final TableForm form;
    private final boolean complex;
    private final int rows;

    /** Values on a line, that of the right-hand side included. */
    private final int values;

    private final int columns;

    DenseTable(Source source, Clues clues, TableForm form) throws MatrixFormatException {
        this.source = source;
        this.clues = clues;
        this.table = clues.table;
        this.form = form;
        table.requireRectangle(form.from());
        int cells = table.width() - form.offset();
        complex = table.isComplex() || form.parts() != Parts.SINGLE;
        rows = table.lines() - form.from();
        values = cells / form.cellsPerValue();
        columns = values - (form.layout() == Layout.AUGMENTED ? 1 : 0);
        for (int column = form.offset(); column < table.width(); column++) {
            table.requireNumbers(form.from(), column);
        }
        if (form.parts() != Parts.SINGLE && (cells % 2 != 0 || table.isComplex())) {
            throw unpaired();
        }
        if (rows < 1 || columns < 1) {
            throw MatrixFormatException.malformed(table.lineOf(0), "No values are left.", "Choose another reading.");
        }
        if (form.top() == Top.SIZED && !statesItsSize()) {
            throw MatrixFormatException.malformed(
                    table.lineOf(0),
                    Source.quote(table.firstText()) + " is not the size of the " + rows + " x " + columns + " matrix.",
                    "Correct the line, or start it with % to make it a comment.");
        }
    }

    /** Each cell at its own place. */
    static DenseTable asWritten(Source source, Table table) throws MatrixFormatException {
        return new DenseTable(source, new Clues(table, new TableHeader()), MatrixForms.DENSE);
    }

    static MatrixFormatException unpaired() {
        return MatrixFormatException.malformed(
                0, "The columns do not pair up as real and imaginary parts.", "Give both parts of every value.");
    }

    @Override
    public TableForm form() {
        return form;
    }

    boolean isSquare() {
        return rows == columns;
    }

    int rows() {
        return rows;
    }

    @Override
    public FileReading reading() {
        return form.describe("a dense " + (complex ? "complex " : "") + rows + " x " + columns + " matrix"
                + (columns < values ? " with its right-hand side in the last column, [A b]" : ""));
    }

    /** Whether most rows have their largest value on the diagonal, as a circuit's do. A shift by one ruins that. */
    boolean hasHeavyDiagonal() {
        long heavy = IntStream.range(0, rows)
                .filter(row -> {
                    double diagonal = magnitude(row, row);
                    return diagonal > 0 && IntStream.range(0, columns).allMatch(k -> magnitude(row, k) <= diagonal);
                })
                .count();
        return 4 * heavy >= 3L * rows;
    }

    @Override
    public MatrixFile build() throws MatrixFormatException {
        IndexColumn index = form.index() ? clues.index(form) : null;
        List<String> labels = rowLabels();
        int[] columnOf = columnOrder();
        int width = complex ? 2 : 1;
        Entries entries = new Entries(source, width);
        double[] side = new double[columns < values ? width * rows : 0];
        for (int k = 0; k < rows; k++) {
            int row = index == null ? k : index.rowOf(form.from() + k);
            long line = table.lineOf(form.from() + k);
            for (int value = 0; value < columns; value++) {
                entries.addDense(row + 1L, columnOf[value] + 1L, real(k, value), imaginary(k, value), line);
            }
            for (int part = 0; columns < values && part < width; part++) {
                side[width * row + part] = part == 0 ? real(k, columns) : imaginary(k, columns);
            }
        }
        if (index != null && index.kind == IndexColumn.Kind.PERMUTATION) {
            source.note("The rows were put in the order of their numbers.");
        }
        if (columns < values
                && !clues.header.namesRightHandSide()
                && form.top() != Top.SIZED
                && source.reading.isEmpty()) {
            source.note("If the last column is no right-hand side, the table has lost a line.");
        }
        table.release();
        SparseMatrix matrix = entries.toMatrix(rows, columns, Symmetry.GENERAL);
        Vectors sides = side.length == 0 ? Vectors.none(rows) : complex ? Vectors.complex(side) : Vectors.real(side);
        return new MatrixFile(matrix, sides, "Dense table", source.finish(), labels, List.of());
    }

    /** Those of the index or else, in a square matrix, the columns' own names. */
    private List<String> rowLabels() {
        if (form.index() && !clues.index(form).numbersRows()) {
            return clues.index(form).labels();
        }
        List<String> names = columnNames();
        boolean named = form.top() == Top.HEADER
                ? !clues.counts() && !form.index()
                : clues.header.namesEach(names.size() + form.offset() + values - columns)
                        || clues.header.hasEmptyCorner();
        return named && isSquare() && IndexColumn.sameNames(names, names) ? names : List.of();
    }

    private List<String> columnNames() {
        List<String> names = form.parts() == Parts.SINGLE ? clues.names(form, values) : List.of();
        return names.subList(0, Math.min(names.size(), columns));
    }

    /** Columns that have the rows' names go in the rows' order, so that one name means one row and one unknown. */
    private int[] columnOrder() {
        int[] order = IntStream.range(0, columns).toArray();
        List<String> names = columnNames();
        if (!form.index() || !IndexColumn.sameNames(names, clues.index(form).labels())) {
            return order;
        }
        Map<String, Integer> rowOf = new HashMap<>();
        for (int line = form.from(); line < table.lines(); line++) {
            rowOf.put(table.label(line, 0), clues.index(form).rowOf(line));
        }
        for (int column = 0; column < columns; column++) {
            order[column] = rowOf.getOrDefault(names.get(column), column);
            if (order[column] != column) {
                source.note("The columns were put in the order of the rows that have their names.");
            }
        }
        return order;
    }

    private boolean statesItsSize() {
        int count = table.firstWidth();
        return count <= 2
                && count != table.width()
                && table.real(0, 0) == rows
                && table.real(0, count - 1) == (count == 1 ? rows : values);
    }

    private double magnitude(int row, int value) {
        return Math.abs(real(row, value)) + Math.abs(imaginary(row, value));
    }

    private double real(int row, int value) {
        return table.real(form.from() + row, form.offset() + (form.parts() == Parts.COMPLEX ? 2 * value : value));
    }

    private double imaginary(int row, int value) {
        return switch (form.parts()) {
            case SINGLE -> table.imaginary(form.from() + row, form.offset() + value);
            case COMPLEX -> table.real(form.from() + row, form.offset() + 2 * value + 1);
            case HALVES -> table.real(form.from() + row, form.offset() + values + value);
        };
    }
}
