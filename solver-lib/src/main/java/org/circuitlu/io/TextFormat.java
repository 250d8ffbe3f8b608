package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.circuitlu.io.MatrixFormatException.Kind;

/** The text formats, told apart by their first lines. */
enum TextFormat {
    MATRIX_MARKET,
    BOEING,
    SPARSE_DUMP,
    TABLE;

    static final String ADVICE =
            "Save the matrix as Matrix Market, or as lines of row, column and value in a text or CSV file.";

    /** Titles and headers may take this many lines, besides blank ones and comments. */
    static final int HEAD_LINES = 30;

    /** No header line that tells a format is longer. */
    private static final int HEAD_WIDTH = 300;

    private static final Pattern NETLIST =
            Pattern.compile("(?i)\\s*(\\.(end|op|tran|model|subckt|include|param)\\b.*|[rclvi]\\w+(\\s+\\S+){3}.*)");

    /** Consumes nothing. For a dump or a table, it also chooses the separator. */
    static TextFormat recognize(Source source, boolean vectors) throws IOException {
        List<String> head = source.lines.lookAhead(() -> head(source));
        if (head.stream().anyMatch(MarketBanner::isBanner)) {
            return MATRIX_MARKET;
        }
        if (head.stream().anyMatch(BoeingHeader::isTypeLine)) {
            return BOEING;
        }
        source.fields.chooseSeparator();
        if (source.lines.lookAhead(() -> SparseDumpReader.findSizeLine(source)) > 0) {
            return SPARSE_DUMP;
        }
        if (source.lines.lookAhead(() -> TableHeader.isTable(source.fields, vectors))) {
            return TABLE;
        }
        throw unrecognized(head);
    }

    private static List<String> head(Source source) throws IOException {
        List<String> head = new ArrayList<>();
        while (head.size() < HEAD_LINES && source.lines.next()) {
            String line = source.lines.text();
            line = line.substring(0, Math.min(line.length(), HEAD_WIDTH));
            if (MarketBanner.isBanner(line)) {
                // Entries above a banner belong to some other matrix.
                if (head.stream().noneMatch(above -> above.matches("[\\d\\s.,;eE+-]+"))) {
                    return List.of(line);
                }
                throw source.malformed("A banner follows lines of numbers.", "Keep one matrix in each file.");
            }
            if (source.fields.split()) {
                head.add(line);
            }
        }
        return head;
    }

    private static MatrixFormatException unrecognized(List<String> head) {
        if (head.isEmpty()) {
            return new MatrixFormatException(
                    Kind.UNRECOGNIZED, 0, "The file is empty, or has only blank lines and comments.", ADVICE);
        }
        String first = head.get(0).strip();
        if (first.startsWith("<")) {
            return new MatrixFormatException(
                    Kind.UNRECOGNIZED,
                    0,
                    "The file is a web page or XML, not a matrix.",
                    "If you downloaded it, fetch the raw file and not the page that shows it.");
        }
        if (first.startsWith("version https://git-lfs")) {
            return new MatrixFormatException(
                    Kind.UNRECOGNIZED,
                    0,
                    "The file is a Git LFS pointer, not the matrix itself.",
                    "Run \"git lfs pull\" to fetch it.");
        }
        if (head.stream().filter(line -> NETLIST.matcher(line).matches()).count() > head.size() / 3) {
            return new MatrixFormatException(
                    Kind.UNRECOGNIZED, 0, "The file looks like a SPICE netlist, not a matrix.", "Simulate it instead.");
        }
        return new MatrixFormatException(
                Kind.UNRECOGNIZED,
                0,
                "The file starts with " + Source.quote(first) + " and is in no known format.",
                ADVICE);
    }
}
