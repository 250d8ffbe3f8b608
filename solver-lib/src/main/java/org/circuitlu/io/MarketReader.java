package org.circuitlu.io;

import java.io.IOException;
import org.circuitlu.matrix.SparseMatrix;

/** Matrix Market with a banner: coordinate or array, of any field and symmetry. */
final class MarketReader {
    private static final long UNCOUNTED = -1;

    private final Source source;
    private final Fields fields;
    private final MarketBanner banner;
    private long rows;
    private long columns;
    private long sizeLine;

    MarketReader(Source source) throws IOException {
        this.source = source;
        this.fields = source.fields;
        this.banner = new MarketBanner(source);
    }

    MatrixFile read() throws IOException {
        if (!fields.next()) {
            throw source.malformed("The file ends before its size line.", "Download or write the file again.");
        }
        // The separator is chosen past the comments, which can be longer than a look-ahead.
        source.lines.pushBack();
        Separator.choose(source);
        if (!fields.next()) {
            throw source.malformed("The file has no size line.", "Add the numbers of rows, columns and entries.");
        }
        sizeLine = source.lines.number();
        int dimensions = banner.vector ? 1 : 2;
        boolean array = banner.array || (!banner.coordinate && fields.count() <= dimensions);
        if (banner.array == banner.coordinate) {
            source.note("The banner names no one layout; the file was read as " + (array ? "array." : "coordinate."));
        }
        readSize(array, dimensions);
        long claimed = !array && fields.count() > dimensions ? fields.whole(dimensions, "entry count") : UNCOUNTED;
        Entries entries = array ? readArray() : readCoordinates(claimed);
        SparseMatrix matrix = entries.toMatrix(rows, columns, banner.symmetry);
        return source.result(matrix, "Matrix Market");
    }

    private void readSize(boolean array, int dimensions) throws MatrixFormatException {
        if (array && fields.count() > 2) {
            fields.require(2, "the rows and columns of an array");
        } else if (!array && fields.count() != dimensions) {
            fields.require(dimensions + 1, banner.vector ? "length, entries" : "rows, columns, entries");
        }
        rows = fields.whole(0, "row count");
        columns = fields.count() > 1 && (array || !banner.vector) ? fields.whole(1, "column count") : 1;
        source.limits.check(rows, columns, 0, sizeLine);
        if (banner.symmetry != Symmetry.GENERAL && rows != columns) {
            throw source.malformed(
                    "A " + banner.symmetry.label + " matrix must be square, but this is " + rows + " x " + columns
                            + ".",
                    "Correct the size line, or declare the matrix general.");
        }
    }

    private Entries readCoordinates(long claimed) throws IOException {
        boolean more = fields.next();
        Entries entries = new Entries(source, width(more ? fields.count() - (banner.vector ? 1 : 2) : 1));
        entries.expect(claimed, sizeLine);
        long found = 0;
        for (; more; more = fields.next()) {
            if (claimed == UNCOUNTED || found < claimed) {
                if (fields.count() < 2 + entries.width && !banner.vector && found + 1 < claimed && isLastLine()) {
                    throw wrongCount(sizeLine, claimed, found, "entry", "entries");
                }
                if (banner.vector) {
                    addVectorEntry(entries);
                } else {
                    entries.addLine();
                }
            } else if (!fields.isNumber(0)) {
                throw source.malformed(
                        "The text " + Source.quote(source.lines.text()) + " follows the last entry.",
                        "Remove it, or start the line with % to make it a comment.");
            }
            found++;
        }
        if (claimed == UNCOUNTED) {
            source.note("The size line gives no entry count, so a file cut short would not be noticed.");
        } else if (found != claimed) {
            throw wrongCount(sizeLine, claimed, found, "entry", "entries");
        }
        return entries;
    }

    private boolean isLastLine() throws IOException {
        return !fields.peek(fields::next);
    }

    private void addVectorEntry(Entries entries) throws MatrixFormatException {
        fields.require(1 + entries.width, "index and value");
        double real = entries.width > 0 ? fields.number(1) : 0;
        double imaginary = entries.width > 1 ? fields.number(2) : 0;
        entries.add(fields.whole(0, "index"), 1, real, imaginary, source.lines.number());
    }

    /** The banner's width, unless it is silent or the first entry shows it to be wrong about having values. */
    private int width(int found) {
        if (banner.width == MarketBanner.UNSTATED) {
            int width = found == 0 || found == 2 ? found : 1;
            String field = MarketBanner.field(width);
            source.note(
                    "The banner names no field, so the file was read as " + field + " " + banner.symmetry.label + ".");
            return width;
        }
        if (banner.width == 0 && found == 1) {
            source.note("The banner says pattern, but the entries have values; they were kept.");
            return 1;
        }
        return banner.width;
    }

    /** Values come column by column; with a symmetry, only those of the lower triangle. */
    private Entries readArray() throws IOException {
        if (banner.width == 0) {
            throw source.malformed("An array cannot be a pattern.", "Declare the field real, or use coordinates.");
        }
        Entries entries = new Entries(source, width(1));
        boolean general = banner.symmetry == Symmetry.GENERAL;
        int belowDiagonal = banner.symmetry == Symmetry.SKEW ? 1 : 0;
        long expected = general ? rows * columns : rows * (rows + 1) / 2 - belowDiagonal * rows;
        long found = 0;
        long row = 1 + belowDiagonal;
        long column = 1;
        while (fields.next()) {
            checkArrayLine(entries.width, found == 0);
            for (int field = 0; field < fields.count(); field += entries.width) {
                double real = fields.number(field);
                double imaginary = entries.width == 2 ? fields.number(field + 1) : 0;
                if (found++ < expected) {
                    entries.addDense(row, column, real, imaginary, source.lines.number());
                }
                if (++row > rows) {
                    column++;
                    row = general ? 1 : column + belowDiagonal;
                }
            }
        }
        if (found != expected) {
            throw wrongCount(sizeLine, expected, found, "value", "values");
        }
        return entries;
    }

    private void checkArrayLine(int width, boolean first) throws MatrixFormatException {
        if (fields.count() % width != 0) {
            fields.require(2, "real part, imaginary part");
        }
        if (first
                && banner.symmetry == Symmetry.GENERAL
                && rows > 1
                && columns > 1
                && fields.count() == width * columns) {
            throw source.malformed(
                    "The line looks like a row of the matrix, but a Matrix Market array goes column by column.",
                    "Write one value on each line, or remove the banner and size line to have the lines read as rows.");
        }
    }

    static MatrixFormatException wrongCount(long line, long claimed, long found, String one, String many) {
        return MatrixFormatException.malformed(
                line,
                "The size line promises " + Source.count(claimed, one, many) + ", but the file has " + found + ".",
                found < claimed
                        ? "The file may be cut short: get it again, or correct the size line."
                        : "Correct the size line, or remove what does not belong.");
    }
}
