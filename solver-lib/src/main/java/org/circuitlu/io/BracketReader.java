package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Arrays in brackets, as NumPy and Julia print them and as people type them: {@code [[4, -1], [0, 3]]} or
 * {@code A = [4 -1; 0 3]}. With inner brackets, those end the rows; without, semicolons and line ends do.
 */
final class BracketReader {
    private static final String FORMAT = "Array in brackets";

    /** A name, and a type or function, may come before the bracket. */
    private static final Pattern START = Pattern.compile("\\s*+(?:(\\w++) *+[=:] *+)?"
            + "(?:(?:np\\.|numpy\\.)?(array|matrix|sparse)\\(|(?:Complex|Float|Int|Real|Any)[\\w{}]*+)?"
            + "\\[(?=\\s*+(?:[-+(\\[.\\d]|(?i:nan|inf)|$))");

    /** A position, a label or a title in brackets has more after it, as in "[1, 2] = 4.5". */
    private static final Pattern NO_ARRAY = Pattern.compile("\\s*+\\[[^\\[\\]]*+][\\s,;]*+[^\\s,;%#].*");

    private static final Pattern NAME_ALONE = Pattern.compile("\\s*+(\\w++) *+[=:]\\s*+");

    /** NumPy and Julia put blanks between the parts of a complex value. */
    private static final Pattern BEFORE_IMAGINARY = Pattern.compile(
            "(?<=[\\d.]) *+([+-]) *+(?=[\\d.]++(?:[eE][+-]?\\d++)?(?:j|im)|(?<= )[\\d.]++(?:[eE][+-]?\\d++)?i)");

    private static final Pattern TOKEN = Pattern.compile("[\\[\\];]|[^\\s,\\[\\];]++");
    private static final Pattern END =
            Pattern.compile("(, *+(dtype|shape)=.*|, *+\\d++, *+\\d++)?[\\s),;\\x1a]*+([#%].*)?|\\s*+dtype=.*");

    private static final Pattern NEXT_LIST = Pattern.compile(", *+\\w*+\\[");
    private static final Pattern SIZE = Pattern.compile(", *+(\\d{1,10}), *+(\\d{1,10})\\)");

    private final Source source;
    private final Lines lines;
    private final Variables variables = new Variables();

    /** What has not been read of the current line. */
    private String rest = "";

    /** Whether the last array had inner brackets or semicolons. */
    private boolean rowsAreMarked;

    BracketReader(Source source) {
        this.source = source;
        this.lines = source.lines;
    }

    /** Whether an array starts before any line of numbers. */
    static boolean recognizes(List<String> head) {
        for (String line : head) {
            if (START.matcher(line).lookingAt()) {
                return !NO_ARRAY.matcher(line).matches();
            }
            if (line.matches("\\s*+[-+(.\\d].*")) {
                return false;
            }
        }
        return false;
    }

    Variables read() throws IOException {
        String name = "";
        int count = 0;
        while (source.fields.next()) {
            Matcher start = START.matcher(lines.text());
            Matcher alone = NAME_ALONE.matcher(lines.text());
            if (start.lookingAt()) {
                count++;
                name = start.group(1) != null ? start.group(1) : name.isEmpty() ? "array" + count : name;
                rest = lines.text().substring(start.end());
                if ("sparse".equals(start.group(2))) {
                    readJuliaSparse(name);
                } else {
                    Table table = readArray();
                    variables.addTable(name, FORMAT, source, wraps(table) ? table.asOneLine() : table);
                }
                requireEnd(rest);
                name = "";
            } else if (alone.matches()) {
                name = alone.group(1);
            } else if (count > 0) {
                requireEnd(lines.text());
            } else {
                source.note("The text above the array was skipped.");
            }
        }
        source.note("A printout has only the digits that it shows; a saved file has them all.");
        return variables;
    }

    private void requireEnd(String text) throws MatrixFormatException {
        if (!END.matcher(text).matches()) {
            throw source.malformed(
                    Source.quote(text) + " follows the array.", "Keep only the array, with its values written out.");
        }
    }

    /** NumPy breaks a long vector into lines, which are no rows. Rows that people type make a square or [A b]. */
    private boolean wraps(Table table) {
        boolean typed = !table.isRagged() && table.firstWidth() == table.width() && table.width() <= table.lines() + 1;
        return !rowsAreMarked && !typed;
    }

    /** Reads from after an opening bracket to the one that closes it. */
    private Table readArray() throws IOException {
        Table table = new Table(source);
        int depth = 1;
        boolean nested = false;
        rowsAreMarked = false;
        while (true) {
            String text = BEFORE_IMAGINARY.matcher(rest.replace('\u2212', '-')).replaceAll("$1");
            for (Matcher token = TOKEN.matcher(text); token.find(); ) {
                String word = token.group();
                if (word.equals("[")) {
                    nested = true;
                    if (++depth > 2) {
                        throw source.malformed("The array has more than two dimensions.", "Print one matrix.");
                    }
                } else if (word.equals("]") || word.equals(";")) {
                    table.endLine();
                    rowsAreMarked |= nested || word.equals(";");
                    if (word.equals("]") && --depth == 0) {
                        rest = text.substring(token.end());
                        return table;
                    }
                } else if (word.startsWith("%") || word.startsWith("#")) {
                    break;
                } else {
                    table.add(word);
                }
            }
            if (!nested) {
                table.endLine();
            }
            if (!lines.next()) {
                throw source.malformed("The array has no closing bracket.", "It may be cut short: print it again.");
            }
            rest = lines.text();
        }
    }

    /** {@code sparse([rows], [columns], [values], m, n)}. */
    private void readJuliaSparse(String name) throws IOException {
        long line = lines.number();
        List<Table> parts = new ArrayList<>(List.of(readArray()));
        for (Matcher next; parts.size() < 3 && (next = NEXT_LIST.matcher(rest)).lookingAt(); ) {
            rest = rest.substring(next.end());
            parts.add(readArray());
        }
        Matcher size = SIZE.matcher(rest);
        long count = parts.get(0).size();
        if (parts.size() < 3 || !size.lookingAt() || parts.stream().anyMatch(part -> part.size() != count)) {
            throw source.malformed(
                    "This is not sparse(rows, columns, values, m, n).", "Save the matrix as Matrix Market.");
        }
        Table values = parts.get(2);
        Entries entries = new Entries(source, values.isComplex() ? 2 : 1);
        for (long k = 0; k < count; k++) {
            entries.add(
                    parts.get(0).index(k, line),
                    parts.get(1).index(k, line),
                    values.real(k),
                    values.imaginary(k),
                    line);
        }
        values.requireNumbers();
        long rows = Long.parseLong(size.group(1));
        long columns = Long.parseLong(size.group(2));
        variables.add(
                name,
                true,
                rows,
                columns,
                () -> source.result(entries.toMatrix(rows, columns, Symmetry.GENERAL), FORMAT));
    }
}
