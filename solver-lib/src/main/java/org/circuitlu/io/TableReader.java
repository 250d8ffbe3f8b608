package org.circuitlu.io;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.circuitlu.matrix.SparseMatrix;

/**
 * A matrix as a table of numbers with no banner: triplets, with or without column names or a size line, or a dense
 * square. Which of these it is follows from the numbers; where they fit two readings, the file is refused.
 */
final class TableReader {
    private static final String TRIPLETS = "Triplets";
    static final String NAME_THE_COLUMNS = "put the line \"row,column,value\" above the entries";

    /** Row, column, real part and imaginary part. */
    private static final int WIDEST_ENTRY = 4;

    private final Source source;
    private final Fields fields;

    TableReader(Source source) {
        this.source = source;
        this.fields = source.fields;
    }

    MatrixFile read() throws IOException {
        TableHeader header = new TableHeader(source, false);
        if (header.namesRowAndColumn() && !startsWithSizeLine()) {
            return unsized(readNamedColumns(header));
        }
        DenseTableReader dense = new DenseTableReader(source);
        if (fields.count() > WIDEST_ENTRY || dense.isSmallSquare()) {
            return dense.read(header);
        }
        if (fields.count() == WIDEST_ENTRY && !fields.hasComplexLiterals() && header.namesOtherColumns()) {
            throw source.malformed(
                    "The heading does not say which of the four columns hold the row, the column and the value.",
                    "Name them row, column and value, or row, column, real and imaginary.");
        }
        long firstLine = source.lines.number();
        double[] first = fields.allNumbers();
        String firstText = source.lines.text();
        boolean plain = fields.plainInteger(first.length - 1) >= 0;
        // A size line is written in one style throughout; "3 3 4.0" is an entry.
        boolean oneStyle = plain || fields.plainInteger(0) < 0;
        boolean more = fields.next();
        int width = more ? fields.count() : first.length;
        if (width == 1) {
            return readArray(first, firstLine, more);
        }
        if (width > WIDEST_ENTRY || first.length == WIDEST_ENTRY) {
            width = Math.max(first.length, 3);
        }
        Entries entries = new Entries(source, width - 2);
        for (; more; more = fields.next()) {
            entries.addLine();
        }
        if (first.length != width || (oneStyle && isSizeLine(first, firstLine, plain, entries))) {
            return sized(first, firstLine, firstText, entries);
        }
        addFirst(first, firstLine, firstText, entries);
        if (width == WIDEST_ENTRY) {
            source.note("The third and fourth columns were read as real and imaginary parts.");
        } else if (width == 2) {
            source.note("The lines have no values, so the file was read as a pattern.");
        }
        return unsized(entries);
    }

    /** A size line under the names gives itself away by its count, and by repeating the last position. */
    private boolean startsWithSizeLine() throws IOException {
        long claimed = fields.count() == 3 ? fields.plainInteger(2) : -1;
        long rows = fields.plainInteger(0);
        long columns = fields.count() == 3 ? fields.plainInteger(1) : -1;
        return claimed > 0
                && fields.peek(() -> {
                    long count = 0;
                    boolean repeated = false;
                    while (fields.next() && fields.count() > 1) {
                        if (fields.plainInteger(0) > rows || fields.plainInteger(1) > columns) {
                            return false;
                        }
                        repeated |= fields.plainInteger(0) == rows && fields.plainInteger(1) == columns;
                        count++;
                    }
                    return repeated && count == claimed;
                });
    }

    private Entries readNamedColumns(TableHeader header) throws IOException {
        int count = fields.count();
        int literal = fields.hasComplexLiterals() ? 1 : 0;
        // Data frames write their row numbers in a first column with no name.
        int offset = count - literal == header.size() + 1 ? 1 : 0;
        fields.require(header.size() + offset + literal, "one for each name in the heading");
        int row = header.find(TableHeader.ROW);
        int column = header.find(TableHeader.COLUMN);
        int imaginary = header.find(TableHeader.IMAGINARY);
        int value = valueColumn(header, Set.copyOf(List.of(row, column, imaginary)));
        if (literal == 1) {
            imaginary = value + 1;
        }
        Entries entries = new Entries(source, value < 0 ? 0 : imaginary < 0 ? 1 : 2);
        if (count > 2 + entries.width) {
            source.note("Only the columns named for row, column and value were read.");
        }
        do {
            fields.require(count, "as on the first line of numbers");
            entries.add(
                    fields.whole(offset + row, "row"),
                    fields.whole(offset + column, "column"),
                    entries.width > 0 ? fields.number(offset + value) : 0,
                    entries.width > 1 ? fields.number(offset + imaginary) : 0,
                    source.lines.number());
        } while (fields.next());
        return entries;
    }

    /** The column named as the value, or else the only one left; -1 for a pattern. */
    private int valueColumn(TableHeader header, Set<Integer> taken) throws MatrixFormatException {
        int named = header.find(TableHeader.VALUE);
        if (named >= 0) {
            return named;
        }
        int left = -1;
        for (int k = 0; k < header.size(); k++) {
            if (!taken.contains(k)) {
                if (left >= 0) {
                    throw source.malformed(
                            "Several columns could hold the values.",
                            "Name one \"value\", or two \"real\" and \"imaginary\".");
                }
                left = k;
            }
        }
        return left;
    }

    /** A Matrix Market array that has lost its banner. */
    private MatrixFile readArray(double[] size, long sizeLine, boolean more) throws IOException {
        if (size.length > 2 && more) {
            fields.require(size.length, Entries.meaning(size.length - 2));
        }
        if (size.length != 2 || !Fields.isWhole(size[0]) || !Fields.isWhole(size[1])) {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.UNSUPPORTED,
                    sizeLine,
                    "The file is one column of numbers, which is a vector and not a matrix.",
                    "Give it as the right-hand side of a matrix.");
        }
        long rows = (long) size[0];
        long columns = (long) size[1];
        source.limits.check(rows, columns, 0, sizeLine);
        Grid grid = new Grid(source);
        grid.requireRectangle();
        if (grid.size() != rows * columns) {
            throw MarketReader.wrongCount(sizeLine, rows * columns, grid.size(), "value", "values");
        }
        source.note("The file has no banner, so it was read as a Matrix Market array, real general.");
        Entries entries = new Entries(source, 1);
        for (int k = 0; k < grid.size(); k++) {
            entries.addDense(k % rows + 1, k / rows + 1, grid.get(k), 0, sizeLine);
        }
        return source.result(entries.toMatrix(rows, columns, Symmetry.GENERAL), "Matrix Market");
    }

    /** Tells "rows columns entries" from a first entry, now that the other entries are known. */
    private boolean isSizeLine(double[] first, long line, boolean plain, Entries entries) throws MatrixFormatException {
        if (first.length != 3
                || entries.count() == 0
                || !Fields.areWhole(first)
                || entries.maxRow() > first[0]
                || entries.maxColumn() > first[1]) {
            return false;
        }
        if (first[2] == entries.count()) {
            return true;
        }
        // As an entry, the line would come twice, break the order of the rest, or be the one whole number.
        boolean outOfPlace = entries.isSorted() || (plain && fields.numbers.sawPoint());
        boolean plausible = first[2] >= Math.max(first[0], first[1]) && first[2] <= first[0] * first[1];
        if (entries.contains((long) first[0], (long) first[1]) ? first[2] > 0 : plausible && outOfPlace) {
            throw MatrixFormatException.malformed(
                    line,
                    "This looks like a size line that promises " + (long) first[2] + " entries, but the file has "
                            + entries.count() + ".",
                    "Correct the count; or, if the line is itself an entry, " + NAME_THE_COLUMNS + ".");
        }
        return false;
    }

    private void addFirst(double[] first, long line, String text, Entries entries) throws MatrixFormatException {
        if (!Fields.isWhole(first[0]) || !Fields.isWhole(first[1])) {
            throw MatrixFormatException.malformed(
                    line,
                    Source.quote(text) + " does not start with a row and a column.",
                    "Use whole numbers from 1, or name the columns in a first line.");
        }
        if (entries.dropEndMark()) {
            if (first[0] == 0 || first[1] == 0) {
                entries.add(0, 0, 0, 0, source.lines.number());
            } else {
                source.note("The last line, all zeros, was taken as an end mark.");
            }
        }
        if (text.matches("\\W*0\\W+1\\W+2\\W*") && entries.zeroIndexed() == 0 && entries.count() > 0) {
            throw MatrixFormatException.malformed(
                    line,
                    Source.quote(text) + " could be an entry, or the numbers of the columns.",
                    "Remove the line if it is no entry, and " + NAME_THE_COLUMNS + ".");
        }
        double real = first.length > 2 ? first[2] : 0;
        entries.add((long) first[0], (long) first[1], real, first.length > 3 ? first[3] : 0, line);
    }

    private MatrixFile sized(double[] size, long line, String text, Entries entries) throws MatrixFormatException {
        if (!Fields.areWhole(size)) {
            throw MatrixFormatException.malformed(
                    line,
                    Source.quote(text) + " is neither a size line nor an entry like those below it.",
                    "Complete the line, or start it with % to make it a comment.");
        }
        long rows = (long) size[0];
        long columns = size.length == 1 ? rows : (long) size[1];
        if (size.length == 3) {
            if (size[2] != entries.count()) {
                throw MarketReader.wrongCount(line, (long) size[2], entries.count(), "entry", "entries");
            }
            String field = MarketBanner.field(entries.width);
            source.note("The file has no banner, so it was read as Matrix Market, " + field + " general, with line "
                    + line + " as its size line.");
        } else if (size.length == 1 && rows == entries.count()) {
            source.note("Line " + line + " was read as the number of entries.");
            return unsized(entries);
        } else {
            // Some programs write the order and then the number of entries.
            columns = columns == entries.count() && entries.maxColumn() <= rows ? rows : columns;
            source.note("Line " + line + " was read as the size of the matrix, " + rows + " x " + columns + ".");
        }
        source.limits.check(rows, columns, 0, line);
        SparseMatrix matrix = entries.toMatrix(rows, columns, Symmetry.GENERAL);
        return source.result(matrix, size.length == 3 ? "Matrix Market" : TRIPLETS);
    }

    private MatrixFile unsized(Entries entries) throws MatrixFormatException {
        long n = Math.max(entries.maxRow(), entries.maxColumn()) + (entries.zeroIndexed() > 0 ? 1L : 0L);
        source.note("The file gives no size, so the largest index makes the matrix " + n + " x " + n + ".");
        return source.result(entries.toMatrix(n, n, Symmetry.GENERAL), TRIPLETS);
    }
}
