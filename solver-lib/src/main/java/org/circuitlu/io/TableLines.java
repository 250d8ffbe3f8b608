package org.circuitlu.io;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills a {@link Table} from a file's lines, and passes over those that only frame a printout. */
final class TableLines {
    /** What pandas prints under a series or a frame. */
    private static final Pattern FOOTER =
            Pattern.compile("((Name|Length): .*)?dtype: \\w+|\\[\\d+ rows x \\d+ columns]");

    private final Source source;
    private final Table table;
    private @Nullable PlainLine plainLine;

    private TableLines(Source source) {
        this.source = source;
        table = new Table(source);
    }

    /** From the current line to the end of the file. */
    static Table read(Source source) throws IOException {
        TableLines lines = new TableLines(source);
        do {
            lines.addCurrent();
        } while (lines.table.hasFlushBody() ? lines.addPlainLines() : source.fields.next());
        return lines.table;
    }

    static boolean isFooter(Fields fields) {
        return fields.startsWithWord() && FOOTER.matcher(fields.line().strip()).matches();
    }

    private void addCurrent() throws MatrixFormatException {
        Fields fields = source.fields;
        // pandas prints the name of its index on a line of its own.
        boolean indexName = table.lines() == 1
                && fields.count() == 1
                && table.firstWidth() > 1
                && TableHeader.isIndexName(fields.text(0));
        if (table.lines() > 0 && isFooter(fields)) {
            table.noteFooter();
        } else if (!indexName) {
            table.addLine();
        }
    }

    /** Adds lines until one needs a closer look, and says whether there is such a one. */
    private boolean addPlainLines() throws IOException {
        plainLine = plainLine == null ? new PlainLine(source, table.width()) : plainLine;
        while (source.lines.next()) {
            if (plainLine.read()) {
                table.addLine(plainLine);
            } else if (source.fields.split()) {
                return true;
            }
        }
        return false;
    }
}
