package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.circuitlu.matrix.SparseMatrix;

/**
 * A matrix as a table of numbers with no banner: triplets, with or without column names or a size line, or a dense
 * square. Which of these it is follows from the numbers; where they fit two readings, the file is refused.
 */
final class TableReader {
    private static final String TRIPLETS = "Triplets";
    private static final String NAME_THE_COLUMNS = "put the line \"row,column,value\" above the entries";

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
        if (fields.count() > WIDEST_ENTRY || isSmallSquare()) {
            return readDense(header);
        }
        if (fields.count() == WIDEST_ENTRY && !fields.hasComplexLiterals() && header.namesOtherColumns()) {
            throw source.malformed(
                    "The heading does not say which of the four columns hold the row, the column and the value.",
                    "Name them row, column and value, or row, column, real and imaginary.");
        }
        long firstLine = source.lines.number();
        double[] first = numbers();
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

    /** Up to 4 x 4, a dense square has the shape of a list of entries. */
    private boolean isSmallSquare() throws IOException {
        int width = fields.count();
        long line = source.lines.number();
        List<double[]> table = new ArrayList<>(List.of(numbers()));
        boolean literals = fields.hasComplexLiterals();
        int side = literals && fields.text(1).matches("[+-].*") ? width / 2 : width;
        boolean square = fields.peek(() -> {
            while (table.size() <= side && fields.next()) {
                if (fields.count() != width) {
                    return false;
                }
                table.add(numbers());
            }
            return table.size() == side;
        });
        if (!square || width == 1 || (width == 3 && table.get(0)[2] == 2 && fitsUnderFirst(table))) {
            return false;
        }
        if (side < width || table.stream().anyMatch(r -> !Fields.isWhole(r[0]) || !Fields.isWhole(r[1]))) {
            return true;
        }
        if (fillsEveryRowAndColumn(table)) {
            return false;
        }
        throw MatrixFormatException.malformed(
                line,
                "These " + width + " lines of " + width + " numbers could be a dense matrix or a list of entries.",
                "For entries, " + NAME_THE_COLUMNS + "; for a dense matrix, use a Matrix Market array.");
    }

    private static boolean fitsUnderFirst(List<double[]> table) {
        double[] size = table.get(0);
        return table.stream()
                .allMatch(r -> Fields.isWhole(r[0]) && Fields.isWhole(r[1]) && r[0] <= size[0] && r[1] <= size[1]);
    }

    private static boolean fillsEveryRowAndColumn(List<double[]> table) {
        Set<Double> rows = new HashSet<>();
        Set<Double> columns = new HashSet<>();
        for (double[] entry : table) {
            rows.add(entry[0]);
            columns.add(entry[1]);
        }
        double last = rows.contains(0.0) ? rows.size() - 1 : rows.size();
        return rows.equals(columns) && rows.stream().allMatch(row -> row <= last);
    }

    private MatrixFile readDense(TableHeader header) throws IOException {
        long line = source.lines.number();
        Grid grid = new Grid(source);
        grid.requireRectangle();
        int n = grid.lineCount();
        int width = grid.isComplex() ? 2 : 1;
        int offset = header.isPresent() && grid.width() == width * n + 1 && grid.hasCounter() ? 1 : 0;
        if (grid.width() != width * n + offset) {
            throw MatrixFormatException.malformed(
                    line,
                    "The table has " + Source.count(n, "line", "lines") + " of " + grid.width()
                            + " numbers, so it is neither a list of entries nor a square matrix.",
                    "Keep only row, column and value, or name those columns in a first line.");
        }
        source.note("The table was read as a dense " + n + " x " + n + " matrix, one row on each line.");
        Entries entries = new Entries(source, width);
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                int field = offset + width * column;
                double imaginary = width == 2 ? grid.get(row, field + 1) : 0;
                entries.addDense(row + 1L, column + 1L, grid.get(row, field), imaginary, line);
            }
        }
        return source.result(entries.toMatrix(n, n, Symmetry.GENERAL), "Dense table");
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
                || !areWhole(first)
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
        if (!areWhole(size)) {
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
            String field = entries.width == 0 ? "pattern" : entries.width == 1 ? "real" : "complex";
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

    private double[] numbers() throws MatrixFormatException {
        double[] numbers = new double[fields.count()];
        for (int field = 0; field < numbers.length; field++) {
            numbers[field] = fields.number(field);
        }
        return numbers;
    }

    private static boolean areWhole(double[] numbers) {
        return Arrays.stream(numbers).allMatch(Fields::isWhole);
    }
}
