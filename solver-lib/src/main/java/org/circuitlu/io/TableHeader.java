package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The titles and column names above a table of numbers. */
final class TableHeader {
    private static final String SUFFIX = "(s|index|indices|idx|ind|id|no|nr|num|number)?";
    static final Pattern ROW = Pattern.compile("(row|r|i|ii|ia|irn|irow|zeile|ligne|fila)" + SUFFIX);
    static final Pattern COLUMN = Pattern.compile("(col|column|c|j|jj|ja|jcn|jcol|spalte|colonne|columna)" + SUFFIX);
    static final Pattern VALUE =
            Pattern.compile("(val|value|v|x|a|s|aij|data|entry|weight|wert|valeur|valor)s?|(re|real)(part|value)?");
    static final Pattern IMAGINARY = Pattern.compile("(im|imag|imaginary)(part|value)?");

    /** Lower case, letters only; empty where the table has no header. */
    private List<String> names = List.of();

    private boolean titled;

    /** Whether lines of numbers start soon. */
    static boolean isTable(Fields fields) throws IOException {
        for (int line = 0; line < TextFormat.HEAD_LINES && fields.next(); line++) {
            if (isData(fields) && fields.isNumber(0)) {
                return true;
            }
        }
        return false;
    }

    /** An entry with one bad field is still data: it must be refused, not skipped as a title. */
    private static boolean isData(Fields fields) {
        return 2 * fields.countNumbers() > fields.count()
                || (fields.count() > 1 && fields.isNumber(0) && fields.isNumber(1));
    }

    /** Reads up to the first line of numbers, and leaves it as the current line. */
    TableHeader(Source source) throws IOException {
        Fields fields = source.fields;
        List<List<String>> skipped = new ArrayList<>();
        String first = "";
        while (fields.next() && !isData(fields)) {
            first = skipped.isEmpty() ? source.lines.text() : first;
            skipped.add(names(source));
        }
        titled = !skipped.isEmpty();
        if (titled) {
            source.note(Source.count(skipped.size(), "line", "lines") + " of text above the numbers, starting "
                    + Source.quote(first) + ", " + (skipped.size() == 1 ? "was" : "were") + " taken as a heading.");
        }
        for (List<String> candidate : skipped) {
            // A line of units may follow the names.
            if (find(ROW) < 0 || find(COLUMN) < 0) {
                names = candidate;
            }
        }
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
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z]", ""))
                .toList();
    }
}
