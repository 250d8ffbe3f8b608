package org.circuitlu.io;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What PETSc's MatView and VecView print: a title for each object, its type, and then its rows. */
final class PetscReader {
    private static final String FORMAT = "PETSc printout";
    private static final Pattern TITLE =
            Pattern.compile("(?i)\\s*+(Mat|Vec)(?:rix|tor)? Object: *+(?:(\\S+) )?\\d+ MPI process.*");
    private static final Pattern ROW = Pattern.compile("(?i)\\s*+row (\\d{1,10}):");
    private static final Pattern ENTRY = Pattern.compile("\\G\\s*+\\((\\d{1,10}), *+([^()]++)\\)");
    private static final Pattern REMARK = Pattern.compile("(?i)\\s*+(type[:=].*|Process \\[\\d+]\\s*)");

    private final Source source;
    private final Lines lines;
    private final Variables variables = new Variables();
    private int matrices;
    private int vectors;

    PetscReader(Source source) {
        this.source = source;
        this.lines = source.lines;
    }

    /** Rows are often pasted without their title. */
    static boolean startsObject(String line) {
        return TITLE.matcher(line).matches() || line.matches("\\s*+row 0: *\\(\\d+, .*");
    }

    Variables read() throws IOException {
        while (lines.next()) {
            Matcher title = TITLE.matcher(lines.text());
            if (title.matches()) {
                boolean matrix = title.group(1).equalsIgnoreCase("Mat");
                String numbered = matrix ? "Mat" + ++matrices : "Vec" + ++vectors;
                readObject(title.group(2) == null ? numbered : title.group(2));
            } else if (startsObject(lines.text())) {
                lines.pushBack();
                readObject("Mat" + ++matrices);
            }
        }
        return variables;
    }

    private void readObject(String name) throws IOException {
        Table dense = new Table(source);
        Entries entries = new Entries(source, 2);
        Cell cell = new Cell(source.fields.numbers);
        boolean symmetric = false;
        boolean complex = false;
        long rows = 0;
        while (source.fields.next()) {
            String text = lines.text();
            Matcher row = ROW.matcher(text);
            if (row.lookingAt()) {
                if (Long.parseLong(row.group(1)) != rows++) {
                    throw source.malformed("Row " + (rows - 1) + " should come here.", "Print one whole matrix.");
                }
                complex |= readRow(text, row.end(), rows, entries, cell);
            } else if (TITLE.matcher(text).matches()) {
                lines.pushBack();
                break;
            } else if (REMARK.matcher(text).matches()) {
                symmetric |= text.contains("sbaij");
            } else if (rows > 0) {
                throw source.malformed(Source.quote(text) + " is not a row of the matrix.", "Remove the line.");
            } else {
                for (String value : text.strip()
                        .replaceAll(" *([+-]) +([^ i]+) ?i", "$1$2i")
                        .split("\\s+", -1)) {
                    dense.add(value);
                }
                dense.endLine();
            }
        }
        if (rows == 0) {
            variables.addTable(name, FORMAT, source, dense);
            return;
        }
        long height = rows;
        long columns = Math.max(rows, entries.maxColumn());
        Symmetry symmetry = symmetric && columns == rows ? Symmetry.SYMMETRIC : Symmetry.GENERAL;
        Entries kept = complex ? entries : entries.realParts();
        variables.add(name, true, rows, columns, () -> source.result(kept.toMatrix(height, columns, symmetry), FORMAT));
    }

    /** Returns whether any value is complex. */
    private boolean readRow(String text, int start, long row, Entries entries, Cell cell) throws MatrixFormatException {
        Matcher entry = ENTRY.matcher(text).region(start, text.length());
        boolean complex = false;
        int end = start;
        for (; entry.find(); end = entry.end()) {
            String value = entry.group(2).strip().replace(" i", "i");
            if (!cell.read(value, lines.number())) {
                throw Numbers.refusal(value, cell.real, lines.number());
            }
            complex |= cell.complex;
            entries.add(row, Long.parseLong(entry.group(1)) + 1, cell.real, cell.imaginary, lines.number());
        }
        if (!text.substring(end).replace('\032', ' ').isBlank()) {
            throw source.malformed(
                    Source.quote(text.substring(end)) + " is not an entry such as (0, 1.5).",
                    "The file may be cut short: print it again.");
        }
        return complex;
    }
}
