package org.circuitlu.io;

import java.io.IOException;
import java.util.BitSet;
import java.util.regex.Pattern;

/** Vectors as plain numbers: one vector in each column, or a single one written along the lines. */
final class VectorTableReader {
    private static final String FORMAT = "Plain numbers";
    private static final Pattern ONE_DECIMAL = Pattern.compile("[+-]?\\d+(,\\d+)?([eE][+-]?\\d+)?");

    /** What two whole numbers would not look like: no comma, a minus zero, a leading zero, or an exponent. */
    private static final Pattern SURELY_DECIMAL = Pattern.compile("[^,]*|-0,.*|.*,0\\d.*|.*[eE].*");

    private static final Pattern LABEL = Pattern.compile("(?i)(?!nan$|inf$|infinity$)(\\p{L}.*)?");

    private final Source source;
    private final Fields fields;
    private final int length;

    VectorTableReader(Source source, int length) {
        this.source = source;
        this.fields = source.fields;
        this.length = length;
    }

    VectorFile read() throws IOException {
        if (fields.separator() == Separator.COMMA && source.lines.lookAhead(this::hasDecimalCommas)) {
            fields.use(Separator.SPACE);
        }
        TableHeader header = new TableHeader(source, true);
        Grid grid = new Grid(source, header.isPresent() ? labels() : new BitSet());
        Vectors vectors = grid.lineCount() == length ? columns(grid, header) : sequence(grid);
        return new VectorFile(vectors, FORMAT, source.finish());
    }

    static MatrixFormatException wrongLength(long rows, long columns, int length) {
        return MatrixFormatException.malformed(
                0,
                "The file holds " + rows + " x " + columns + " values, but the matrix has " + length + " rows.",
                "Give one value for each row of the matrix.");
    }

    /** The columns that hold no number on any line in sight, such as the names of nodes. */
    private BitSet labels() throws IOException {
        BitSet labels = new BitSet();
        labels.set(0, fields.count());
        clearNumbers(labels);
        fields.peek(() -> {
            while (!labels.isEmpty() && fields.next()) {
                clearNumbers(labels);
            }
            return true;
        });
        if (!labels.isEmpty()) {
            source.note("Columns of text were not read; the values were taken in the order of their lines.");
        }
        return labels;
    }

    private void clearNumbers(BitSet labels) {
        for (int field = 0; field < fields.count(); field++) {
            if (fields.isNumber(field) || !LABEL.matcher(fields.text(field)).matches()) {
                labels.clear(field);
            }
        }
    }

    /** "1,5" on every line is one column or two. */
    private boolean hasDecimalCommas() throws IOException {
        long firstLine = 0;
        int count = 0;
        boolean certain = false;
        while (fields.next()) {
            String text = source.lines.text().strip();
            if (ONE_DECIMAL.matcher(text).matches()) {
                firstLine = count++ == 0 ? source.lines.number() : firstLine;
                certain |= SURELY_DECIMAL.matcher(text).matches();
            } else if (fields.count() > 1) {
                return false;
            }
        }
        if (!certain && count == length) {
            throw MatrixFormatException.malformed(
                    firstLine,
                    "The commas could be decimal marks, or could separate two columns.",
                    "Write decimals with a point, or separate columns with spaces.");
        }
        return certain;
    }

    private Vectors columns(Grid grid, TableHeader header) throws MatrixFormatException {
        grid.requireRectangle();
        boolean complex = grid.isComplex() || header.find(TableHeader.IMAGINARY) >= 0;
        int width = complex ? 2 : 1;
        // One or two lines count up too easily by chance.
        boolean counter = grid.hasCounter() && (complex ? grid.width() % 2 == 1 : length > 2 || header.isPresent());
        int offset = counter ? 1 : 0;
        if ((grid.width() - offset) % width != 0) {
            throw MatrixFormatException.malformed(
                    0, "The columns do not pair up as real and imaginary parts.", "Give both parts of every value.");
        }
        if (counter) {
            source.note("The first column counts the rows, so it was not read as a vector.");
        }
        int swap = header.find(TableHeader.IMAGINARY) < header.find(TableHeader.VALUE) && !grid.isComplex()
                ? width - 1
                : 0;
        double[][] vectors = new double[(grid.width() - offset) / width][width * length];
        for (int k = 0; k < vectors.length; k++) {
            for (int i = 0; i < width * length; i++) {
                vectors[k][i] = grid.get(i / width, offset + width * k + ((i % width) ^ swap));
            }
        }
        if (!complex && vectors.length > 1) {
            source.note("The " + vectors.length + " columns were read as " + vectors.length + " real vectors"
                    + (vectors.length == 2 ? "; head them \"real\" and \"imaginary\" for one complex vector." : "."));
        }
        return complex ? Vectors.complex(vectors) : Vectors.real(vectors);
    }

    /** The values in the order written, perhaps under a line that gives their number. */
    private Vectors sequence(Grid grid) throws MatrixFormatException {
        int width = grid.isComplex() ? 2 : 1;
        boolean sized = width == 1 && grid.width() <= 2 && grid.get(0) == length && grid.size() != length;
        int skip = sized ? grid.width() : 0;
        long count = sized && skip == 2 && Fields.isWhole(grid.get(1)) ? (long) Math.min(grid.get(1), grid.size()) : 1;
        boolean wraps = grid.lineCount() == 1 || grid.width() > 2 * width;
        if (count == 0 || grid.size() - skip != count * width * length || !(sized || wraps)) {
            throw wrongLength(grid.lineCount(), grid.width() / width, length);
        }
        if (sized) {
            source.note("The first line was read as the size, not as values.");
        } else if (grid.lineCount() > 1) {
            source.note("The numbers were read line by line as one vector.");
        }
        double[][] vectors = new double[(int) count][width * length];
        for (int k = 0; k < grid.size() - skip; k++) {
            vectors[k / (width * length)][k % (width * length)] = grid.get(skip + k);
        }
        return width == 2 ? Vectors.complex(vectors) : Vectors.real(vectors);
    }
}
