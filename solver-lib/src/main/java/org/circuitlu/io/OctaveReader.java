package org.circuitlu.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.matrix.SparseMatrix;

/** What Octave's {@code save} writes by default: for each variable, comments that describe it, and then its values. */
final class OctaveReader {
    private static final String FORMAT = "Octave text";
    private static final Pattern KEYWORD = Pattern.compile("[\\s\"]*+[#%] *+([A-Za-z]++):\\s*+(.*)");
    private static final Pattern NUMERIC =
            Pattern.compile("(sparse )?(float |bool |u?int\\d+ )?(complex )?(diagonal |permutation )?(matrix|scalar)");
    private static final int MAX_DEPTH = 16;

    /** A workspace with more variables than this has no one matrix to find. */
    private static final int MAX_VARIABLES = 100_000;

    private final Source source;
    private final Lines lines;
    private final Variables variables = new Variables();
    private int count;

    /** The name of the variable that comes next, if {@link #more}. */
    private String nextName = "";

    private boolean more;

    OctaveReader(Source source) {
        this.source = source;
        this.lines = source.lines;
    }

    /** Whether a name and a type come before any numbers. */
    static boolean recognizes(Lines lines) throws IOException {
        boolean named = false;
        for (int line = 0; line < TextFormat.HEAD_LINES && lines.next(); line++) {
            String text = lines.text();
            Matcher keyword = KEYWORD.matcher(text);
            if (keyword.matches()) {
                if (named && keyword.group(1).equals("type")) {
                    return isType(keyword.group(2));
                }
                named = keyword.group(1).equals("name");
            } else if (MarketBanner.isBanner(text) || text.matches("\\s*+[-+\\d].*")) {
                return false;
            }
        }
        return false;
    }

    /** Other programs' comments have names and types too. */
    private static boolean isType(String type) {
        return type.matches("(global )?([a-z\\d_ ]*(matrix|scalar|string|struct|range|handle)|cell|bool)\\s*");
    }

    Variables read() throws IOException {
        source.fields.use(Separator.BRACKETS);
        readUpToNextName(new HashMap<>(), new Table(source), false);
        while (more) {
            readVariable(nextName, 0);
        }
        return variables;
    }

    private void readVariable(String path, int depth) throws IOException {
        if (++count > MAX_VARIABLES || depth > MAX_DEPTH) {
            throw source.malformed(
                    "The file holds too many variables.", "Save only the matrix and its right-hand side.");
        }
        long line = lines.number();
        Map<String, String> keywords = new HashMap<>();
        Table table = new Table(source);
        readUpToNextName(keywords, table, true);
        String type = keywords.getOrDefault("type", "").replace("global ", "");
        if (NUMERIC.matcher(type).matches()) {
            add(path, new Array(type, keywords, table, line));
        } else if (type.endsWith("struct")) {
            for (long field = size(keywords, "length", line); field > 0 && more; field--) {
                readVariable(path + "." + nextName, depth + 1);
            }
        } else if (type.equals("cell")) {
            for (int cell = 1; more && nextName.equals("<cell-element>"); cell++) {
                readVariable(path + "{" + cell + "}", depth + 1);
            }
        } else if (type.endsWith("range") && table.size() == 3) {
            addRange(path, table.real(0), table.real(1), table.real(2));
        }
    }

    private void readUpToNextName(Map<String, String> keywords, Table table, boolean keep) throws IOException {
        boolean numbers = false;
        more = false;
        while (!more && lines.next()) {
            if (source.fields.split()) {
                if (numbers) {
                    addLine(keywords, table);
                }
                continue;
            }
            Matcher keyword = KEYWORD.matcher(lines.text());
            if (keyword.matches() && keyword.group(1).equals("name")) {
                nextName = keyword.group(2).strip();
                more = true;
            } else if (keyword.matches() && keywords.size() < TextFormat.HEAD_LINES) {
                keywords.putIfAbsent(keyword.group(1), keyword.group(2).strip());
                numbers = keep && keywords.getOrDefault("type", "").matches(".*(matrix|scalar|range)");
            }
        }
    }

    private static void addLine(Map<String, String> keywords, Table table) throws MatrixFormatException {
        String type = keywords.getOrDefault("type", "");
        boolean sizeLine = keywords.containsKey("ndims") && table.lines() == 0;
        if (type.contains("complex") && !sizeLine) {
            table.addLineOfPairs(type.contains("sparse") ? 2 : 0);
        } else {
            table.addLine();
        }
    }

    private void add(String path, Array array) {
        if (array.isPlainRectangle()) {
            variables.addTable(path, FORMAT, source, array.table);
        } else if (array.dimensions == 2) {
            variables.add(path, array.type.startsWith("sparse"), array.rows, array.columns, array::load);
        }
    }

    /** Octave keeps 1:n as its start, its limit and its step. */
    private void addRange(String path, double start, double limit, double step) {
        long length =
                step == 0 ? 0 : Math.max(0, (long) Math.floor((limit - start) / step * (1 + 3 * Math.ulp(1.0))) + 1);
        variables.add(path, false, 1, length, () -> {
            source.limits.check(1, length, length, 0);
            Entries entries = new Entries(source, 1);
            for (long k = 0; k < length; k++) {
                entries.addDense(1, k + 1, start + k * step, 0, 0);
            }
            return source.result(entries.toMatrix(1, length, Symmetry.GENERAL), FORMAT);
        });
    }

    private static long size(Map<String, String> keywords, String name, long line) throws MatrixFormatException {
        String value = keywords.getOrDefault(name, "");
        if (!value.matches("\\d{1,10}")) {
            throw MatrixFormatException.malformed(
                    line, "The variable has no line \"# " + name + ":\" with a number.", "Save the file again.");
        }
        return Long.parseLong(value);
    }

    /** A variable of numbers. Its values are checked only if it is used, since another may well hold a NaN. */
    private final class Array {
        private final String type;
        private final Table table;
        private final long line;
        private final long dimensions;
        private final long rows;
        private final long columns;
        private final long entries;

        /** With "ndims", the first numbers are the size, and the values go column by column. */
        private final boolean byColumn;

        Array(String type, Map<String, String> keywords, Table table, long line) throws MatrixFormatException {
            this.type = type;
            this.table = table;
            this.line = line;
            dimensions = keywords.containsKey("ndims") ? size(keywords, "ndims", line) : 2;
            if (keywords.containsKey("ndims")) {
                boolean sized = table.firstWidth() == 2 && table.isWhole(0, 0) && table.isWhole(0, 1);
                rows = sized ? (int) table.real(0) : 0;
                columns = sized ? (int) table.real(1) : 0;
            } else if (type.endsWith("scalar")) {
                rows = 1;
                columns = 1;
            } else {
                boolean permutation = type.startsWith("permutation");
                rows = size(keywords, permutation ? "size" : "rows", line);
                columns = size(keywords, permutation ? "size" : "columns", line);
            }
            byColumn = keywords.containsKey("ndims") || "c".equals(keywords.get("orient"));
            entries = type.startsWith("sparse")
                    ? size(keywords, "nnz", line)
                    : type.contains("diagonal") || type.startsWith("permutation")
                            ? Math.min(rows, columns)
                            : rows * columns;
        }

        boolean isPlainRectangle() {
            return type.matches("(float )?(complex )?matrix")
                    && !byColumn
                    && rows > 0
                    && table.lines() == rows
                    && table.size() == entries;
        }

        MatrixFile load() throws MatrixFormatException {
            source.limits.check(rows, columns, 0, line);
            boolean sparse = type.startsWith("sparse");
            boolean permutation = type.startsWith("permutation");
            int skipped = byColumn && !permutation ? 2 : 0;
            int cells = sparse ? 3 : 1;
            if (table.size() > 0) {
                table.requireNumbers();
                table.requireRectangle(1);
            }
            if (table.size() - skipped != entries * cells) {
                throw MatrixFormatException.malformed(
                        line,
                        "The variable is said to have " + Source.count(entries, "value", "values") + ", but has "
                                + (table.size() - skipped) / cells + ".",
                        "The file may be cut short: save it again.");
            }
            Entries read = new Entries(source, type.contains("complex") ? 2 : 1);
            for (long k = 0; k < entries; k++) {
                long at = skipped + k * cells;
                double real = table.real(at + cells - 1);
                double imaginary = table.imaginary(at + cells - 1);
                long place = sparse ? table.lineOf((int) Math.min(k, table.lines() - 1L)) : line;
                if (sparse) {
                    read.add(table.index(at, place), table.index(at + 1, place), real, imaginary, place);
                } else if (permutation) {
                    read.add(
                            byColumn ? table.index(at, place) : k + 1,
                            byColumn ? k + 1 : table.index(at, place),
                            1,
                            0,
                            place);
                } else if (type.contains("diagonal")) {
                    read.addDense(k + 1, k + 1, real, imaginary, place);
                } else {
                    read.addDense(
                            (byColumn ? k % rows : k / columns) + 1,
                            (byColumn ? k / rows : k % columns) + 1,
                            real,
                            imaginary,
                            place);
                }
            }
            table.release();
            SparseMatrix matrix = read.toMatrix(rows, columns, Symmetry.GENERAL);
            return source.result(matrix, FORMAT);
        }
    }
}
