package org.circuitlu.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a table, with no meaning given to any. Its first line may have a width of its own, as a size line or a
 * header does; the others are its body. Lines and columns count from 0, and a cell of text has the value NaN.
 */
final class Table {
    /** Labels stand in the first columns. Further right, the first text of each column is enough for a refusal. */
    static final int LABEL_COLUMNS = 3;

    /** A table takes no more room than an entry for so many of its cells. */
    private static final int CELLS_PER_ENTRY = 8;

    private static final int CELLS_BETWEEN_CHECKS = 1 << 12;

    private static final Pattern ELLIPSIS = Pattern.compile("\\.\\.\\.?|:|[\\u2026\\u22EE\\u22EF\\u22F1]");

    /** How the body's cells in one column are written. */
    static final class Column {
        int texts;
        int firstText;
        int plain;

        /** Whether it has a whole number that is not written plain, such as 4.0. */
        boolean padded;
    }

    private final Source source;
    private final Cell cell;
    private final LineIndex lineIndex = new LineIndex();
    private final Map<Long, String> texts = new HashMap<>();
    private final DoubleBlocks reals = new DoubleBlocks();
    private final DoubleBlocks imaginaries = new DoubleBlocks();
    private Column[] columns = new Column[0];
    private long size;
    private int lines;
    private int cellsOnLine;
    private int firstWidth;
    private int width;
    private int indent;
    private int firstIndent;
    private int droppedColumns;
    private int droppedFromFirst;
    private boolean hasFooter;
    private String firstText = "";
    private boolean firstIsPlain = true;
    private @Nullable MatrixFormatException ragged;

    Table(Source source) {
        this.source = source;
        this.cell = new Cell(source.fields.numbers);
    }

    static boolean isBraille(int character) {
        return character >= 0x2800 && character <= 0x28FF;
    }

    static MatrixFormatException abridged(long line) {
        return MatrixFormatException.malformed(
                line,
                "The printout is abridged, so most of its values are missing.",
                "Save the array to a file, as with numpy.save, scipy.io.mmwrite, to_csv or writedlm.");
    }

    /** Adds the fields of the current line. */
    void addLine() throws MatrixFormatException {
        Fields fields = source.fields;
        for (int field = 0; field < fields.count(); field++) {
            store(fields.read(field, cell) ? null : fields.text(field));
        }
        // Empty cells at the start of a line would otherwise shift the rest to the left.
        if (lines > 1 && fields.indent() != indent && ragged == null) {
            ragged = Numbers.refusal("", Double.NaN, fields.indent() > indent ? source.lines.number() : lineOf(1));
        }
        firstIndent = lines == 0 ? fields.indent() + (fields.startsWithTab() ? 1 : 0) : firstIndent;
        indent = lines == 1 ? fields.indent() : indent;
        endLine();
    }

    /** Adds a line that is as wide as the body, and has numbers alone. */
    void addLine(PlainLine line) throws MatrixFormatException {
        for (int field = 0; field < width; field++) {
            line.copy(field, cell);
            store(null);
        }
        endLine();
    }

    /** Whether the body has begun, and its lines start at the margin. */
    boolean hasFlushBody() {
        return lines > 1 && indent == 0;
    }

    void noteFooter() {
        hasFooter = true;
    }

    /** As {@link #addLine()}, where the fields from this one on are real and imaginary parts in turn. */
    void addLineOfPairs(int firstPart) throws MatrixFormatException {
        Fields fields = source.fields;
        for (int field = 0; field < fields.count(); field++) {
            boolean finite = fields.read(field, cell);
            if (finite && field >= firstPart) {
                if (field + 1 == fields.count()) {
                    // Like any bad value, half a pair is refused only if its array is used.
                    store("(" + fields.text(field) + ",");
                    break;
                }
                double real = cell.real;
                finite = fields.read(++field, cell);
                cell.makeImaginary(real);
            }
            store(finite ? null : fields.text(field));
        }
        endLine();
    }

    void add(String text) throws MatrixFormatException {
        store(cell.read(text, source.lines.number()) ? null : text);
    }

    /** Closes the line, if it has cells. */
    void endLine() {
        if (cellsOnLine == 0) {
            return;
        }
        if (lines == 0) {
            firstWidth = cellsOnLine;
            firstText = source.lines.text();
        }
        if (lines < 2) {
            width = cellsOnLine;
        } else if (cellsOnLine != width && ragged == null) {
            boolean secondIsOdd = lines == 2 && cellsOnLine == firstWidth;
            ragged = secondIsOdd
                    ? uneven(lineOf(1), width, firstWidth)
                    : uneven(source.lines.number(), cellsOnLine, width);
        }
        lineIndex.record(lines++, source.lines.number());
        cellsOnLine = 0;
    }

    /** Joins the lines into one. */
    Table asOneLine() {
        width = (int) Math.min(size, Integer.MAX_VALUE);
        firstWidth = width;
        lines = Math.min(lines, 1);
        columns = new Column[0];
        ragged = null;
        return this;
    }

    /** Whether it is a rectangle with no text. */
    boolean isAllNumbers() {
        return ragged == null && firstWidth() == width() && texts.isEmpty();
    }

    /** Only where {@link #isAllNumbers}. */
    void moveToFront(int column) {
        for (int line = 0; line < lines; line++) {
            reals.moveBack(place(line, column), place(line, 0));
            imaginaries.moveBack(place(line, column), place(line, 0));
        }
        if (lines > 1) {
            Collections.rotate(Arrays.asList(columns).subList(droppedColumns, droppedColumns + column + 1), 1);
        }
    }

    /** Drops it from the body, and from the first line if that is as wide. */
    void dropFirstColumn() {
        droppedFromFirst = firstWidth == width ? 1 : 0;
        droppedColumns = 1;
        firstIndent = indent;
    }

    /** Whether the first line starts one cell to the right of the others. */
    boolean hasEmptyCorner() {
        return firstIndent == indent + 1;
    }

    /** Whether it ends as a printout of pandas does, which always has an index. */
    boolean hasFooter() {
        return hasFooter;
    }

    int lines() {
        return lines;
    }

    /** The cells on each line of the body, or on the only line. */
    int width() {
        return width - droppedColumns;
    }

    int firstWidth() {
        return firstWidth - droppedFromFirst;
    }

    String firstText() {
        return firstText;
    }

    /** Whether the numbers on the first line are all written as digits alone. */
    boolean firstIsPlain() {
        return firstIsPlain;
    }

    /** The number of cells, which {@link #real(long)} gives in the order written. */
    long size() {
        return size;
    }

    /** Whether any value is written like {@code 1+2i}. */
    boolean isComplex() {
        return !imaginaries.isEmpty();
    }

    boolean isRagged() {
        return ragged != null;
    }

    Column column(int column) {
        return column + droppedColumns < columns.length ? columns[column + droppedColumns] : new Column();
    }

    /** Where in the file a line is, counting from 1. */
    long lineOf(int line) {
        return lineIndex.lineOf(line);
    }

    double real(long at) {
        return reals.get(at);
    }

    double imaginary(long at) {
        return imaginaries.get(at);
    }

    double real(int line, int column) {
        return real(place(line, column));
    }

    double imaginary(int line, int column) {
        return isComplex() ? imaginary(place(line, column)) : 0;
    }

    /** Whether the cell could be an index or a count. */
    boolean isWhole(int line, int column) {
        return Fields.isWhole(real(line, column)) && imaginary(line, column) == 0;
    }

    /** A cell that must be a one-based index; the line is for the refusal. */
    long index(long at, long line) throws MatrixFormatException {
        double value = real(at);
        if (value < 1 || !Fields.isWhole(value)) {
            throw MatrixFormatException.malformed(
                    line, "The index " + labelOf(value) + " is not a whole number from 1.", "Correct it.");
        }
        return (long) value;
    }

    /** The cell as a name: its text, or its number in the shortest spelling. */
    String label(int line, int column) {
        double value = real(line, column);
        return Double.isNaN(value) ? texts.getOrDefault(place(line, column), "") : labelOf(value);
    }

    private static String labelOf(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    /** How many cells of a column, from line 0 or 1 on, are text. */
    int texts(int from, int column) {
        return column(column).texts + (from == 0 && Double.isNaN(real(0, column)) ? 1 : 0);
    }

    /** Refuses a table whose lines, from line 0 or 1 on, differ in width. */
    void requireRectangle(int from) throws MatrixFormatException {
        if (ragged != null) {
            throw ragged;
        }
        if (from == 0 && firstWidth != width) {
            throw uneven(lineOf(1), width, firstWidth);
        }
    }

    /** Refuses a column that has text from line 0 or 1 on. */
    void requireNumbers(int from, int column) throws MatrixFormatException {
        if (texts(from, column) > 0) {
            throw notANumber(from == 0 && Double.isNaN(real(0, column)) ? 0 : column(column).firstText, column);
        }
    }

    /** Refuses a table with any text, whatever its shape. */
    void requireNumbers() throws MatrixFormatException {
        for (int column = 0; column < firstWidth(); column++) {
            if (Double.isNaN(real(0, column))) {
                throw notANumber(0, column);
            }
        }
        if (!texts.isEmpty()) {
            long first = texts.keySet().stream().min(Long::compare).orElseThrow();
            int line = Arrays.stream(columns)
                    .filter(column -> column.texts > 0)
                    .mapToInt(column -> column.firstText)
                    .min()
                    .orElseThrow();
            throw notANumber(texts.getOrDefault(first, ""), lineOf(line));
        }
    }

    MatrixFormatException notANumber(int line, int column) {
        return notANumber(label(line, column), lineOf(line));
    }

    /** Gives up the cells, once they have been copied, because sorting the copies needs the room. */
    void release() {
        reals.clear();
        imaginaries.clear();
    }

    private static MatrixFormatException notANumber(String text, long line) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return Numbers.refusal(text, Decimals.parse(bytes, 0, bytes.length), line);
    }

    private static MatrixFormatException uneven(long line, int found, int expected) {
        return MatrixFormatException.malformed(
                line,
                "The line has " + Source.count(found, "field", "fields") + ", but those above it have " + expected
                        + ".",
                "Complete the line and write 0 for zero, or start it with % to make it a comment.");
    }

    private long place(int line, int column) {
        return column + (line == 0 ? droppedFromFirst : droppedColumns + firstWidth + (line - 1L) * width);
    }

    /** Stores the value in {@link #cell}, or else this text. */
    private void store(@Nullable String text) throws MatrixFormatException {
        if (size % CELLS_BETWEEN_CHECKS == 0) {
            source.limits.check(0, 0, Math.max(lines - 2, size / CELLS_PER_ENTRY), source.lines.number());
        }
        reals.set(size, text == null ? cell.real : Double.NaN);
        if (text != null) {
            storeText(text);
        } else if (lines == 0) {
            firstIsPlain &= cell.plain;
        } else if (cell.plain) {
            current().plain++;
        } else if (cell.real == Math.rint(cell.real) && !cell.complex) {
            current().padded |= Math.abs(cell.real) < Integer.MAX_VALUE;
        }
        if (text == null && cell.complex) {
            imaginaries.set(size, cell.imaginary);
        }
        size++;
        cellsOnLine++;
    }

    private void storeText(String text) throws MatrixFormatException {
        if (ELLIPSIS.matcher(text).matches()) {
            throw abridged(source.lines.number());
        }
        if (lines > 0 && current().texts++ == 0) {
            current().firstText = lines;
        }
        if (lines == 0 || cellsOnLine < LABEL_COLUMNS || current().texts == 1) {
            texts.put(size, text);
        }
    }

    private Column current() {
        if (cellsOnLine >= columns.length) {
            int known = columns.length;
            columns = Arrays.copyOf(columns, 2 * cellsOnLine + 4);
            for (int column = known; column < columns.length; column++) {
                columns[column] = new Column();
            }
        }
        return columns[cellsOnLine];
    }
}
