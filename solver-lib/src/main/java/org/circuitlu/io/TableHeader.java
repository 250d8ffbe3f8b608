package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The titles and column names above a table of numbers. */
final class TableHeader {
    private static final String SUFFIX = "(s|index|indices|idx|ind|id|no|nr|num|number)?";
    static final Pattern ROW = Pattern.compile("(row|r|i|ii|ia|irn|irow|from|source|src|zeile|ligne|fila)" + SUFFIX);
    static final Pattern COLUMN =
            Pattern.compile("(col|column|c|j|jj|ja|jcn|jcol|to|target|dst|spalte|colonne|columna)" + SUFFIX);
    static final Pattern VALUE = Pattern.compile(
            "(val|value|v|x|a|s|aij|data|entry|weight|wert|valeur|valor)s?|(val|value)?(re|real)(part|value)?");
    static final Pattern IMAGINARY = Pattern.compile("(val|value)?(im|imag|imaginary)(part|value)?");

    /** Names that head a size line, not entries. */
    private static final Pattern COUNT = Pattern.compile("entries|nnz|nz|nonzeros");

    private static final Pattern INDEX =
            Pattern.compile("(index|idx|id|unnamed|node|bus|row|i|k|n|no|nr|name|label|net|knoten)" + SUFFIX);

    /** A line that starts like (1, 2) or [1, 2] and has a value after that. */
    private static final Pattern POSITION = Pattern.compile("\\s*[(\\[] *\\d+(, *\\d+ *)?[)\\]]\\s*+(?!\\([^()]*,).+");

    private static final Pattern NOT_A_NAME = Pattern.compile("[(\\[].*|[^a-z]");

    /** Names of one letter mean row and column only in a table as narrow as a list of entries. */
    static final int WIDEST_LIST = 5;

    /** As written; empty where the table has no names. */
    private List<String> cells = List.of();

    /** Lower case, letters only. */
    private List<String> names = List.of();

    private boolean titled;
    private boolean inCells;
    private boolean emptyCorner;
    private boolean spaced;
    private boolean separated;
    private boolean bracketed;
    private boolean printsPositions;
    private boolean commentSaysEntries;
    private @Nullable StatedSize size;

    /** No header at all. */
    TableHeader() {}

    /** Reads up to the first line of numbers, and leaves it as the current line. */
    TableHeader(Source source, boolean vectors) throws IOException {
        Fields fields = source.fields;
        String comment = "";
        String first = "";
        int skipped = 0;
        int above = 0;
        int indent = 0;
        while (source.lines.next()) {
            String text = source.lines.text();
            if (!fields.split()) {
                comment = text.isBlank() ? comment : text;
                continue;
            }
            refuseScaleFactor(source);
            StatedSize stated = StatedSize.of(text);
            if (stated == null
                    && (isData(fields) || isLabelled(fields, vectors || above == 2 || saysEntries() ? above : 0))
                    && (isUnderNames(fields) || !namesNodes(fields))) {
                emptyCorner = indent == indent(source) + 1;
                break;
            }
            size = stated == null ? size : stated;
            first = skipped++ == 0 ? text : first;
            above = fields.count();
            List<String> line = stated == null ? cells(source) : List.of();
            if (!addsToNames(line)) {
                name(line);
                indent = indent(source);
                spaced = text.startsWith(" ");
                separated = fields.separator().delimiter == ' '
                        ? text.contains("\t")
                        : text.indexOf(fields.separator().delimiter) >= 0;
            }
        }
        if (fields.count() == 0 || !fields.split()) {
            throw source.malformed("The file has no lines of numbers.", TextFormat.ADVICE);
        }
        titled = skipped > 0;
        inCells = fields.separator().delimiter != ' ' || source.lines.text().contains("\t");
        bracketed = fields.separator() == Separator.BRACKETS;
        printsPositions = bracketed
                && fields.count() <= 3
                && POSITION.matcher(source.lines.text()).matches();
        if (size != null) {
            name(List.of());
        } else if (titled) {
            source.note(Source.count(skipped, "line", "lines") + " of text above the numbers, starting "
                    + Source.quote(first) + ", " + (skipped == 1 ? "was" : "were") + " taken as a heading.");
        } else {
            takeNamesFromComment(comment, source);
        }
    }

    /** Whether lines of numbers start soon. */
    static boolean isTable(Fields fields) throws IOException {
        for (int line = 0; line < TextFormat.HEAD_LINES && fields.next(); line++) {
            if (isData(fields) && countValues(fields, 1) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether a line of labels and values comes soon, under a line like it or alone. */
    static boolean isLabelledTable(Fields fields) throws IOException {
        int above = 0;
        int line = 0;
        boolean labelled = false;
        for (; line < TextFormat.HEAD_LINES && fields.next(); line++) {
            int count = fields.count();
            int values = countValues(fields, count);
            labelled = values > 0 && count - values < Table.LABEL_COLUMNS;
            if (labelled && above > 0 && (count == above || count == above + 1)) {
                return true;
            }
            above = count;
        }
        return line == 1 && labelled;
    }

    /** An entry with one bad field is still data: it must be refused, not skipped as a title. */
    private static boolean isData(Fields fields) {
        return 2 * countValues(fields, fields.count()) > fields.count() || countValues(fields, 2) == 2;
    }

    /** Among the first so many fields. One that failed, such as NaN, counts too. */
    private static int countValues(Fields fields, int first) {
        return (int) IntStream.range(0, Math.min(first, fields.count()))
                .filter(field -> fields.isNumber(field) || Numbers.isFailedValue(fields.text(field)))
                .count();
    }

    /** A line of units may follow the names, and pandas prints the name of its index under them. */
    private boolean addsToNames(List<String> line) {
        if (namesRowAndColumn() || (line.size() == 1 && size() > 1 && spaced && isIndexName(line.get(0)))) {
            return true;
        }
        boolean telling = separated && (count(INDEX) == 1 || find(IMAGINARY) >= 0 || namesRightHandSide());
        return telling
                && line.size() <= size()
                && line.stream()
                        .noneMatch(cell -> isIndexName(cell)
                                || ROW.matcher(normalized(cell)).matches());
    }

    private boolean isUnderNames(Fields fields) {
        return separated && (size() == fields.count() || size() == fields.count() - 1);
    }

    /** Nodes may be named in, out, 1, 2, 3, which is mostly numbers. The line below has one label at most. */
    private static boolean namesNodes(Fields fields) throws IOException {
        return fields.count() >= Weighing.LONG
                && countTexts(fields) > 1
                && IntStream.range(0, fields.count())
                                .filter(field -> !fields.isNumber(field) || fields.plainInteger(field) >= 0)
                                .mapToObj(fields::text)
                                .distinct()
                                .count()
                        == fields.count()
                && fields.peek(() -> fields.next() && countTexts(fields) <= 1);
    }

    private static int countTexts(Fields fields) {
        return fields.count() - countValues(fields, fields.count());
    }

    /** Whether this line of labels and values is like those below it, or has as many fields as the names above. */
    private static boolean isLabelled(Fields fields, int namesAbove) throws IOException {
        int count = fields.count();
        return countValues(fields, count) > 0
                && fields.peek(() -> {
                    boolean alike = count == namesAbove;
                    int line = 0;
                    for (; line < TextFormat.HEAD_LINES && fields.next() && !TableLines.isFooter(fields); line++) {
                        if (fields.count() != count) {
                            return line > 1 && alike;
                        }
                        alike |= countValues(fields, 1) == 0 && countValues(fields, count) > 0;
                    }
                    return alike || line == 0;
                });
    }

    /** A capital I, or I(V1), is a current. */
    static boolean isIndexName(String cell) {
        return INDEX.matcher(normalized(cell)).matches() && !cell.matches("I(\\P{L}.*)?");
    }

    private static String normalized(String cell) {
        return NOT_A_NAME.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static int indent(Source source) {
        return source.fields.indent() + (source.fields.startsWithTab() ? 1 : 0);
    }

    /** MATLAB prints "1.0e+03 *" above numbers that it has divided and rounded, so that small ones show as zero. */
    private static void refuseScaleFactor(Source source) throws MatrixFormatException {
        Fields fields = source.fields;
        if (fields.count() == 2 && fields.isNumber(0) && fields.text(1).equals("*")) {
            throw source.malformed(
                    "The numbers below were printed with the common factor " + Source.quote(fields.text(0))
                            + ", and have lost digits.",
                    "Save them with save('matrix.mat', 'A', '-v7'), or print them after \"format long g\".");
        }
    }

    /** NumPy writes its heading as a comment. In the usual order, a size line may still stand under it. */
    private void takeNamesFromComment(String comment, Source source) {
        name(List.of(comment.replaceFirst("^[\\s%#,;]+", "").strip().split("[\\s,;]+", -1)));
        int unnamed = source.fields.count() - names.size();
        commentSaysEntries = unnamed == 0 && namesRowAndColumn() && find(ROW) == 0 && find(COLUMN) == 1;
        if (namesRowAndColumn()
                && !commentSaysEntries
                && (unnamed == 0 || (unnamed == 1 && comment.matches("#[,;\t].*")))) {
            source.note("The comment " + Source.quote(comment) + " was taken to name the columns.");
        } else if (unnamed != 0
                || namesRowAndColumn()
                || (find(IMAGINARY) < 0 && !namesIndex() && !namesRightHandSide())) {
            name(List.of());
        }
    }

    boolean namesRowAndColumn() {
        return find(ROW) >= 0 && find(COLUMN) >= 0 && find(COUNT) < 0;
    }

    /** Whether the table is surely a list of entries. Names such as c, R1 and I(V1) may as well be a circuit's. */
    boolean saysEntries() {
        if (!namesRowAndColumn()) {
            return printsPositions || commentSaysEntries;
        }
        String pair = (cells.get(find(ROW)) + " " + cells.get(find(COLUMN))).toLowerCase(Locale.ROOT);
        boolean words =
                names.get(find(ROW)).length() > 1 && names.get(find(COLUMN)).length() > 1;
        boolean valueInWords = find(VALUE) >= 0 && names.get(find(VALUE)).length() > 1;
        return count(ROW) == 1
                && count(COLUMN) == 1
                && (words || (pair.matches("i j|r c") && (size() <= WIDEST_LIST || valueInWords)));
    }

    /** Whether the first name, and no other, is one for an index. */
    boolean namesIndex() {
        return names.size() > 1 && isIndexName(cells.get(0)) && count(INDEX) == 1;
    }

    /** The one column whose name is a word for an index, or -1. */
    int indexColumn() {
        return count(INDEX) == 1 && names.get(find(INDEX)).length() > 1 ? find(INDEX) : -1;
    }

    void moveToFront(int column) {
        List<String> moved = new ArrayList<>(cells);
        moved.add(0, moved.remove(column));
        name(moved);
    }

    /** Whether some column other than the last is named as the right-hand side. */
    boolean misplacesRightHandSide() {
        return !cells.contains("a")
                && !namesRightHandSide()
                && cells.stream().anyMatch(cell -> cell.matches("b|(?i:rhs)"));
    }

    /** Whether the last name is b or rhs, other than in the alphabet's order. */
    boolean namesRightHandSide() {
        int last = names.size() - 1;
        return last > 0
                && cells.get(last).matches("b|(?i:rhs)")
                && !cells.get(last - 1).equals("a");
    }

    /** Whether these are names of so many columns, and neither a title nor a program's own, such as V1, V2, V3. */
    boolean namesEach(int columns) {
        return inCells && size() == columns && names.stream().distinct().count() > 1;
    }

    /** Whether the names start one cell to the right of the lines below them. */
    boolean hasEmptyCorner() {
        return emptyCorner && titled;
    }

    /** As {@link #hasEmptyCorner}, or after blanks, as in a printout. */
    boolean isIndented() {
        return hasEmptyCorner() || spaced;
    }

    /** Whether the names are laid out as cells, and not as the words of a title. */
    boolean isLaidOut() {
        return separated || spaced;
    }

    /** Takes the unnamed first column as gone. */
    void dropCorner() {
        emptyCorner = false;
    }

    /** Whether the numbers come in pairs such as (1,2), which is how C++ writes a complex value. */
    boolean bracketsValues() {
        return bracketed;
    }

    boolean isPresent() {
        return titled;
    }

    @Nullable
    StatedSize statedSize() {
        return size;
    }

    List<String> cells() {
        return cells;
    }

    int size() {
        return names.size();
    }

    /** The first column with such a name, or -1. */
    int find(Pattern name) {
        for (int k = 0; k < names.size(); k++) {
            if (name.matcher(names.get(k)).matches()) {
                return k;
            }
        }
        return -1;
    }

    long count(Pattern name) {
        return names.stream().filter(name.asMatchPredicate()).count();
    }

    private void name(List<String> written) {
        cells = written;
        names = written.stream().map(TableHeader::normalized).toList();
    }

    private static List<String> cells(Source source) {
        Fields fields = source.fields;
        List<String> cells = new ArrayList<>();
        String line = source.lines.text().strip();
        if (fields.separator() == Separator.SPACE && line.contains("\t")) {
            // Between tabs, a name may have spaces.
            cells.addAll(List.of(line.replace("\"", "").strip().split("\t+", -1)));
        } else {
            for (int field = 0; field < fields.count(); field++) {
                cells.add(fields.text(field));
            }
        }
        return cells;
    }
}
