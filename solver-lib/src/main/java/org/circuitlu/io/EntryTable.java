package org.circuitlu.io;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.io.TableForm.Top;
import org.circuitlu.matrix.SparseMatrix;

/** A list of entries, one on each line, perhaps under a size line. */
final class EntryTable implements MatrixTable {
    /** In place of a length, where the entries are a matrix's and not right-hand sides'. */
    static final int SQUARE = -1;

    private final Source source;
    private final Table table;
    private final TableForm form;
    private final EntryColumns at;
    private final boolean named;
    private final int from;
    private final int to;

    /** The number of each name, where rows and columns are given by name. */
    private final Map<String, Integer> labels = new LinkedHashMap<>();

    private long maxRow;
    private long maxColumn;
    private boolean hasZero;
    private long rows;
    private long columns;
    private boolean sizeIsStated;
    private Symmetry symmetry = Symmetry.GENERAL;

    EntryTable(Source source, Clues clues, TableForm form, int length) throws MatrixFormatException {
        this.source = source;
        this.table = clues.table;
        this.form = form;
        this.from = form.from();
        table.requireRectangle(from);
        if (table.lines() == from) {
            throw MatrixFormatException.malformed(table.lineOf(0), "No entries are left.", "Choose another reading.");
        }
        at = EntryColumns.of(clues, form);
        named = EntryColumns.isNamed(clues, form);
        for (int column : new int[] {at.real(), at.imaginary()}) {
            if (column >= 0) {
                table.requireNumbers(from, column);
            }
        }
        if (length == SQUARE) {
            findLabels();
        }
        to = table.lines() - (scan() ? 1 : 0);
        StatedSize stated = clues.header.statedSize();
        hasZero |= stated != null && stated.base() == 0;
        rows = length == SQUARE ? Math.max(maxRow, maxColumn) + shift() : length;
        columns = length == SQUARE ? rows : maxColumn + shift();
        if (stated != null) {
            state(stated.rows(), stated.columns());
            requireCount(stated.entries(), 0);
        } else if (form.top() == Top.SIZED) {
            readSizeLine(length);
        }
    }

    @Override
    public TableForm form() {
        return form;
    }

    @Override
    public FileReading reading() {
        String kind = width() == 0 ? "pattern " : width() == 2 ? "complex " : "";
        return form.describe("a list of " + Source.count(count(), kind + "entry", kind + "entries") + " of a " + rows
                + " x " + columns + (symmetry == Symmetry.GENERAL ? "" : " " + symmetry.label) + " matrix");
    }

    EntryColumns at() {
        return at;
    }

    int count() {
        return to - from;
    }

    long rows() {
        return rows;
    }

    long columns() {
        return columns;
    }

    /** Numbers in a value: 0 for a pattern, 1 for real, 2 for complex. */
    int width() {
        return at.real() < 0 ? 0 : at.imaginary() >= 0 || table.isComplex() ? 2 : 1;
    }

    boolean hasLabels() {
        return !labels.isEmpty();
    }

    /** Whether the indices leave no doubt about counting from 0. */
    boolean hasZero() {
        return hasZero;
    }

    boolean isWithinSize() {
        return maxRow + shift() <= rows && maxColumn + shift() <= columns;
    }

    /** Whether a row or a column has no entry, which no solvable matrix allows. */
    boolean hasGap() {
        if (Math.max(rows, columns) > 2L * count() || !isWithinSize()) {
            return true;
        }
        BitSet usedRows = new BitSet();
        BitSet usedColumns = symmetry == Symmetry.GENERAL ? new BitSet() : usedRows;
        for (int line = from; line < to; line++) {
            usedRows.set((int) row(line));
            usedColumns.set((int) column(line));
        }
        return usedRows.cardinality() < rows || usedColumns.cardinality() < columns;
    }

    /** Whether every column has an entry. */
    boolean fillsColumns() {
        return columns <= count()
                && IntStream.range(from, to).mapToLong(this::column).distinct().count() == columns;
    }

    long onDiagonal() {
        return IntStream.range(from, to)
                .filter(line -> row(line) == column(line))
                .count();
    }

    /** Whether the entries from this line on come row by row or column by column. */
    boolean isSorted(int first) {
        return IntStream.range(first + 1, to).allMatch(line -> row(line - 1) <= row(line))
                || IntStream.range(first + 1, to).allMatch(line -> column(line - 1) <= column(line));
    }

    /** Whether the entries after the first go from the top left to the bottom right. */
    boolean risesAfterFirst() {
        return isSorted(from + 1) && row(from + 1) + column(from + 1) <= row(to - 1) + column(to - 1);
    }

    /** Whether the first line would spoil an order that the other entries keep, by row and column or the reverse. */
    boolean firstBreaksTheOrder() {
        return count() > 3
                && ((keepsOrder(from + 1, true) && !keepsOrder(from, true) && !keepsOrder(from, false))
                        || (keepsOrder(from + 1, false) && !keepsOrder(from, false) && !keepsOrder(from, true)));
    }

    /** Whether a later line has this one's position. */
    boolean isRepeated(int line) {
        return IntStream.range(line + 1, to).anyMatch(k -> row(k) == row(line) && column(k) == column(line));
    }

    /** Whether the first line has whole numbers that could be the size of the other entries, whatever its count. */
    boolean firstBoundsTheRest() {
        return table.isWhole(0, 2) && maxRow == row(0) && maxColumn == column(0) && count() > 1;
    }

    @Override
    public MatrixFile build() throws MatrixFormatException {
        source.limits.check(rows, columns, 0, form.top() == Top.SIZED ? table.lineOf(0) : lineOfLargestIndex());
        Entries entries = new Entries(source, width());
        entries.reserve(count());
        // Entries itself notes an index 0, and refuses one that contradicts the size.
        int shift =
                shift() == 1 && IntStream.range(from, to).allMatch(line -> row(line) > 0 && column(line) > 0) ? 1 : 0;
        for (int line = from; line < to; line++) {
            double real = at.real() < 0 ? 0 : table.real(line, at.real());
            double imaginary = at.imaginary() >= 0
                    ? table.real(line, at.imaginary())
                    : at.real() < 0 ? 0 : table.imaginary(line, at.real());
            entries.add(row(line) + shift, column(line) + shift, real, imaginary, table.lineOf(line));
        }
        writeNotes();
        String format = form.top() != Top.SIZED || table.firstWidth() < 3
                ? "Triplets"
                : table.firstWidth() == 3 ? "Matrix Market" : "CHOLMOD triplets";
        table.release();
        SparseMatrix matrix = entries.toMatrix(rows, columns, symmetry);
        return new MatrixFile(
                matrix, Vectors.none(matrix.rows()), format, source.finish(), List.copyOf(labels.keySet()), List.of());
    }

    private void writeNotes() {
        if (named && table.width() > at.count()) {
            source.note("Only the columns named for row, column and value were read.");
        }
        if (to < table.lines()) {
            source.note("The last line, all zeros, was taken as an end mark.");
        }
        if (form.top() == Top.SIZED && table.firstWidth() == 3) {
            source.note("The file has no banner, so it was read as Matrix Market, " + MarketBanner.field(width())
                    + " general, with line " + table.lineOf(0) + " as its size line.");
        }
        if (hasLabels()) {
            source.note("Rows and columns were numbered in the order in which their names first appear.");
        } else if (!sizeIsStated && rows == columns) {
            source.note("The file gives no size, so the largest index makes the matrix " + rows + " x " + rows + ".");
        }
    }

    private int shift() {
        return hasZero || form.zeroBased() ? 1 : 0;
    }

    private long row(int line) {
        return index(line, at.row());
    }

    private long column(int line) {
        return at.column() < 0 ? 1 - shift() : index(line, at.column());
    }

    private long index(int line, int column) {
        return labels.isEmpty() ? (long) table.real(line, column) : labels.getOrDefault(table.label(line, column), 0);
    }

    private boolean keepsOrder(int first, boolean byRow) {
        return IntStream.range(first + 1, to).allMatch(line -> {
            long down = row(line) - row(line - 1);
            long across = column(line) - column(line - 1);
            return byRow ? down > 0 || (down == 0 && across > 0) : across > 0 || (across == 0 && down > 0);
        });
    }

    private long lineOfLargestIndex() {
        if (Math.max(maxRow, maxColumn) < source.limits.maxRows()) {
            return 0;
        }
        return table.lineOf(IntStream.range(from, to)
                .filter(line -> Math.max(row(line), column(line)) == Math.max(maxRow, maxColumn))
                .findFirst()
                .orElse(from));
    }

    /** Names stand for indices if they are no single slip, and rows and columns have the same ones. */
    private void findLabels() {
        if (at.column() < 0
                || Math.max(at.row(), at.column()) >= Table.LABEL_COLUMNS
                || table.texts(from, at.row()) == 0) {
            return;
        }
        IndexColumn rowNames = new IndexColumn(table, from, at.row());
        List<String> names = rowNames.labels().stream().distinct().toList();
        List<String> columnNames = new IndexColumn(table, from, at.column())
                .labels().stream().distinct().toList();
        if (rowNames.kind == IndexColumn.Kind.NAMES
                && (named || rowNames.isMostlyText() || table.texts(from, at.row()) > 1)
                && IndexColumn.sameNames(names, columnNames)) {
            names.forEach(name -> labels.put(name, labels.size() + 1));
        }
    }

    /** Checks the indices, and says whether the last line is the zeros with which old programs end a list. */
    private boolean scan() throws MatrixFormatException {
        int zeros = 0;
        for (int line = from; line < table.lines(); line++) {
            long row = checkedIndex(line, at.row(), "row");
            long column = at.column() < 0 ? 1 : checkedIndex(line, at.column(), "column");
            maxRow = Math.max(maxRow, row);
            maxColumn = Math.max(maxColumn, column);
            zeros += row == 0 || column == 0 ? 1 : 0;
        }
        int last = table.lines() - 1;
        boolean endMark = zeros == 1
                && last > from
                && !named
                && form.top() != Top.SIZED
                && at.column() >= 0
                && IntStream.range(0, table.width()).allMatch(k -> table.real(last, k) == 0 && table.isWhole(last, k));
        hasZero = zeros > 0 && !endMark;
        maxColumn -= at.column() < 0 ? shift() : 0;
        return endMark;
    }

    private long checkedIndex(int line, int column, String what) throws MatrixFormatException {
        if (hasLabels()) {
            return index(line, column);
        }
        double value = table.real(line, column);
        int index = (int) value;
        if (index != value || index < 0 || index == Integer.MAX_VALUE || table.imaginary(line, column) != 0) {
            throw notAnIndex(line, column, what);
        }
        return index;
    }

    private MatrixFormatException notAnIndex(int line, int column, String what) throws MatrixFormatException {
        double value = table.real(line, column);
        if (Double.isNaN(value)) {
            return table.notANumber(line, column);
        }
        if (table.isWhole(line, column)) {
            source.limits.check((long) value, 0, 0, table.lineOf(line));
        }
        return MatrixFormatException.malformed(
                table.lineOf(line),
                "The " + what + " " + Source.quote(table.label(line, column)) + " is "
                        + (value < 0 ? "negative." : "not a whole number."),
                "Correct it, or check the order of the fields.");
    }

    /** The order alone; or rows and columns, then entries, then CHOLMOD's storage type. */
    private void readSizeLine(int length) throws MatrixFormatException {
        int cells = table.firstWidth();
        double storage = cells == 4 ? table.real(0, 3) : 0;
        if (cells > 4
                || !IntStream.range(0, Math.min(cells, 3)).allMatch(k -> table.isWhole(0, k))
                || (storage != 0 && (Math.abs(storage) != 1 || table.real(0, 0) != table.real(0, 1)))) {
            throw MatrixFormatException.malformed(
                    table.lineOf(0),
                    Source.quote(table.firstText()) + " is neither a size line nor an entry like those below it.",
                    "Complete the line, or start it with % to make it a comment.");
        }
        long first = (long) table.real(0, 0);
        long second = cells == 1 ? (length == SQUARE ? first : columns) : (long) table.real(0, 1);
        if (cells > 2) {
            requireCount((long) table.real(0, 2), table.lineOf(0));
            state(first, second);
            symmetry = storage == 0 ? Symmetry.GENERAL : width() == 2 ? Symmetry.HERMITIAN : Symmetry.SYMMETRIC;
        } else if (cells == 2 || first != count()) {
            // Some programs write the number of entries, alone or after the order.
            boolean counts = cells == 2 && second == count() && maxColumn <= first && length == SQUARE;
            state(first, counts ? first : second);
        }
    }

    private void state(long statedRows, long statedColumns) {
        rows = statedRows;
        columns = statedColumns;
        sizeIsStated = true;
    }

    private void requireCount(long claimed, long line) throws MatrixFormatException {
        if (claimed >= 0 && claimed != count()) {
            throw MarketReader.wrongCount(line, claimed, count(), "entry", "entries");
        }
    }
}
