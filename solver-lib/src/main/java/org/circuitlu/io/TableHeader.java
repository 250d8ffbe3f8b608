package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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

    /** Lower case, letters only; empty where the table has no header. */
    private List<String> names = List.of();

    private boolean titled;
    private boolean inCells;

    /** Whether lines of numbers start soon; with {@code labelled}, a heading may be followed by names and numbers. */
    static boolean isTable(Fields fields, boolean labelled) throws IOException {
        int above = 0;
        for (int line = 0; line < TextFormat.HEAD_LINES && fields.next(); line++) {
            if ((isData(fields) && fields.isNumber(0)) || (labelled && isLabelled(fields, above))) {
                return true;
            }
            above = fields.countNumbers() == 0 ? fields.count() : 0;
        }
        return false;
    }

    /** An entry with one bad field is still data: it must be refused, not skipped as a title. */
    private static boolean isData(Fields fields) {
        return 2 * fields.countNumbers() > fields.count()
                || (fields.count() > 1 && fields.isNumber(0) && fields.isNumber(1));
    }

    private static boolean isLabelled(Fields fields, int namesAbove) {
        return fields.count() == namesAbove && fields.countNumbers() > 0;
    }

    /** Reads up to the first line of numbers, and leaves it as the current line. */
    TableHeader(Source source, boolean labelled) throws IOException {
        Fields fields = source.fields;
        String comment = "";
        String first = "";
        int skipped = 0;
        int above = 0;
        while (source.lines.next()) {
            if (!fields.split()) {
                comment = source.lines.text().isBlank() ? comment : source.lines.text();
                continue;
            }
            refuseScaleFactor(source);
            if ((isData(fields) || (labelled && isLabelled(fields, above))) && !numbersTheColumns(source)) {
                break;
            }
            first = skipped++ == 0 ? source.lines.text() : first;
            above = fields.countNumbers() == 0 ? fields.count() : 0;
            // A line of units may follow the names.
            if (!namesRowAndColumn()) {
                names = names(source);
            }
        }
        titled = skipped > 0;
        inCells = fields.separator() != Separator.SPACE || source.lines.text().contains("\t");
        if (titled) {
            source.note(Source.count(skipped, "line", "lines") + " of text above the numbers, starting "
                    + Source.quote(first) + ", " + (skipped == 1 ? "was" : "were") + " taken as a heading.");
        } else {
            takeNamesFromComment(comment, source);
        }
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

    /** A data frame with no names heads its columns 0, 1, 2, after an empty cell over its row numbers. */
    private static boolean numbersTheColumns(Source source) throws IOException {
        Fields fields = source.fields;
        int count = fields.count();
        return source.lines.number() == 1
                && source.lines.text().matches("[,;\t].*")
                && IntStream.range(0, count).allMatch(field -> fields.plainInteger(field) == field)
                && fields.peek(() -> fields.next() && fields.count() == count + 1 && fields.plainInteger(0) == 0);
    }

    /** NumPy writes its heading as a comment. It counts only where it gives an unusual order. */
    private void takeNamesFromComment(String comment, Source source) {
        names = normalized(List.of(comment.replaceFirst("^[\\s%#,;]+", "").split("[\\s,;]+", -1)));
        int unnamed = source.fields.count() - names.size();
        boolean usual = unnamed == 0 && find(ROW) == 0 && find(COLUMN) == 1;
        if (namesRowAndColumn() && !usual && (unnamed == 0 || (unnamed == 1 && comment.matches("#[,;\t].*")))) {
            source.note("The comment " + Source.quote(comment) + " was taken to name the columns.");
        } else if (unnamed != 0 || find(IMAGINARY) < 0 || namesRowAndColumn()) {
            names = List.of();
        }
    }

    boolean namesRowAndColumn() {
        return find(ROW) >= 0 && find(COLUMN) >= 0 && find(COUNT) < 0;
    }

    /** Whether this is a row of column names, and not a title, that does not end in an imaginary part. */
    boolean namesOtherColumns() {
        return inCells && names.size() > 2 && find(IMAGINARY) != names.size() - 1;
    }

    boolean isPresent() {
        return titled;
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

    private static List<String> names(Source source) {
        Fields fields = source.fields;
        List<String> cells = new ArrayList<>();
        String line = source.lines.text().strip();
        if (fields.separator() == Separator.SPACE && line.contains("\t")) {
            // Between tabs, a name may have spaces.
            cells.addAll(List.of(line.split("\t+", -1)));
        } else {
            for (int field = 0; field < fields.count(); field++) {
                cells.add(fields.text(field));
            }
        }
        return normalized(cells);
    }

    private static List<String> normalized(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z]", ""))
                .toList();
    }
}
