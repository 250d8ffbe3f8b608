package org.circuitlu.io;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.jspecify.annotations.Nullable;

/** Vectors written out in full, in one form that has been found to fit the table: in columns, or along the lines. */
final class VectorTable {
    private final Source source;
    private final Clues clues;
    private final Table table;
    private final TableForm form;
    private final int length;

    /** The columns that hold values, where vectors stand in columns. */
    private int[] values = new int[0];

    /** The cells before the first value, where they run along the lines. */
    private int skipped;

    private int count = 1;
    private @Nullable IndexColumn index;
    private List<String> labels = List.of();

    VectorTable(Source source, Clues clues, TableForm form, int length) throws MatrixFormatException {
        this.source = source;
        this.clues = clues;
        this.table = clues.table;
        this.form = form;
        this.length = length;
        if (form.parts() != Parts.SINGLE && table.isComplex()) {
            throw DenseTable.unpaired();
        }
        if (form.layout() == Layout.ROW) {
            fitRow();
        } else {
            fitColumns();
        }
    }

    TableForm form() {
        return form;
    }

    int count() {
        return count;
    }

    /** The column that was taken as an index, which may stand after columns of text. */
    @Nullable
    IndexColumn index() {
        return index;
    }

    FileReading reading() {
        String kind = isComplex() ? "complex " : "real ";
        return form.describe((count == 1 ? "one " + kind + "vector" : count + " " + kind + "vectors")
                + switch (form.layout()) {
                    case ROW -> " along the lines";
                    case DECIMALS -> " with commas as decimal marks";
                    default -> form.parts() == Parts.COMPLEX ? " of real and imaginary parts" : "";
                });
    }

    VectorFile build(List<FileReading> readings) throws MatrixFormatException {
        int width = isComplex() ? 2 : 1;
        source.limits.check(0, 0, (long) count * length, 0);
        TableHeader header = clues.header;
        boolean swapped = form.parts() == Parts.COMPLEX
                && header.find(TableHeader.IMAGINARY) >= 0
                && header.find(TableHeader.IMAGINARY) < header.find(TableHeader.VALUE);
        double[][] vectors = new double[count][width * length];
        String[] names = labels.toArray(new String[0]);
        for (int i = 0; i < length; i++) {
            int row = index == null ? i : index.rowOf(form.from() + i);
            if (names.length > 0) {
                names[row] = labels.get(i);
            }
            for (int k = 0; k < count; k++) {
                for (int part = 0; part < width; part++) {
                    vectors[k][width * row + part] = value(k, i, swapped ? 1 - part : part);
                }
            }
        }
        if (index != null && index.kind == IndexColumn.Kind.PERMUTATION) {
            source.note("The values were put in the order of their row numbers.");
        }
        Vectors read = isComplex() ? Vectors.complex(vectors) : Vectors.real(vectors);
        return new VectorFile(read, VectorTableReader.FORMAT, source.finish(), List.of(names), readings);
    }

    private boolean isComplex() {
        return table.isComplex() || form.parts() == Parts.COMPLEX;
    }

    private double value(int vector, int row, int part) {
        boolean ownCell = form.parts() == Parts.COMPLEX;
        if (form.layout() == Layout.ROW) {
            long at = skipped + ((long) vector * length + row) * form.cellsPerValue();
            return part == 0 ? table.real(at) : ownCell ? table.real(at + 1) : table.imaginary(at);
        }
        int line = form.from() + row;
        if (form.layout() == Layout.DECIMALS) {
            return Double.parseDouble(table.label(line, 0) + "." + table.label(line, 1));
        }
        int column = values[form.cellsPerValue() * vector + (ownCell ? part : 0)];
        return part == 0 || ownCell ? table.real(line, column) : table.imaginary(line, column);
    }

    private void fitColumns() throws MatrixFormatException {
        int from = form.from();
        table.requireRectangle(from);
        if (table.lines() - from != length || form.top() == Top.SIZED) {
            throw VectorTableReader.wrongLength(table.lines() - from, table.width(), length);
        }
        values = IntStream.range(0, table.width())
                .filter(column -> !takeAsText(column))
                .toArray();
        if (form.index() && values.length > 1 && (labels.isEmpty() || table.texts(from, values[0]) == 0)) {
            index = new IndexColumn(table, from, values[0]);
            labels = labels.isEmpty() ? index.rowLabels() : labels;
            values = IntStream.of(values).skip(1).toArray();
        } else if (form.index() && labels.isEmpty()) {
            throw MatrixFormatException.malformed(
                    0, "The table has no column for an index.", "Choose another reading.");
        }
        if (values.length == 0) {
            table.requireNumbers(from, table.width() - 1);
        }
        for (int column : values) {
            table.requireNumbers(from, column);
        }
        if (values.length % form.cellsPerValue() != 0) {
            throw DenseTable.unpaired();
        }
        count = values.length / form.cellsPerValue();
        if (form.layout() == Layout.DECIMALS) {
            boolean digits = values.length == 2
                    && !isComplex()
                    && !form.index()
                    && IntStream.range(from, table.lines())
                            .allMatch(line -> isDigits(table.real(line, 0))
                                    && isDigits(table.real(line, 1))
                                    && table.isWhole(line, 1));
            if (!digits) {
                throw MatrixFormatException.malformed(0, "The lines are not like 1,5.", "Choose another reading.");
            }
            count = 1;
        }
    }

    private static boolean isDigits(double value) {
        return value == (long) value && Math.abs(value) < 0x1p53;
    }

    /** Says whether a column is text, such as names or units. The first such column names the rows. */
    private boolean takeAsText(int column) {
        int from = form.from();
        int texts = table.texts(from, column);
        if (texts == 0 || table.width() == 1) {
            return false;
        }
        if (column >= Table.LABEL_COLUMNS) {
            String first = table.label(table.column(column).texts > 0 ? table.column(column).firstText : 0, column);
            return texts == length && first.matches("\\p{L}.*") && !Numbers.isFailedValue(first);
        }
        IndexColumn text = new IndexColumn(table, from, column);
        boolean announced = clues.showsIndex(form) || clues.header.namesIndex();
        if (text.kind != IndexColumn.Kind.NAMES
                || !(texts == length
                        || (column == 0 && (announced || text.isMostlyText() || text.isLongAndDistinct())))) {
            return false;
        }
        if (labels.isEmpty() && (column == 0 || IndexColumn.sameNames(text.labels(), text.labels()))) {
            labels = text.labels();
        }
        return true;
    }

    /** The values in the order written, perhaps under their number or their names. */
    private void fitRow() throws MatrixFormatException {
        skipped = (form.top() == Top.DATA ? 0 : table.firstWidth()) + form.offset();
        if (form.top() == Top.SIZED && table.firstWidth() == 2) {
            count = table.isWhole(0, 1) ? (int) table.real(0, 1) : 0;
        }
        boolean sized = form.top() != Top.SIZED || (table.firstWidth() <= 2 && table.real(0, 0) == length);
        if (!sized || count == 0 || table.size() - skipped != (long) count * length * form.cellsPerValue()) {
            throw VectorTableReader.wrongLength(table.lines(), table.width(), length);
        }
        if (table.lines() == form.from() + 1) {
            for (int column = form.offset(); column < table.width(); column++) {
                table.requireNumbers(form.from(), column);
            }
            boolean named = form.top() == Top.HEADER ? !clues.counts() : clues.header.namesEach(length);
            labels = named && length > 1 && form.parts() == Parts.SINGLE ? clues.names(form, length) : List.of();
        } else {
            table.requireNumbers();
        }
    }
}
