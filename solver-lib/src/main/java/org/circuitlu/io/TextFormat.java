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
    OCTAVE,
    PETSC,
    BRACKETS,
    TABLE;

    static final String ADVICE =
            "Save the matrix as Matrix Market, or as lines of row, column and value in a text or CSV file.";

    /** Titles and headers may take this many lines, besides blank ones and comments. */
    static final int HEAD_LINES = 30;

    /** No header line that tells a format is longer. */
    private static final int HEAD_WIDTH = 300;

    private static final Pattern NETLIST =
            Pattern.compile("(?i)\\s*(\\.(end|op|tran|model|subckt|include|param)\\b.*|[rclvi]\\w+(\\s+\\S+){3}.*)");

    /** A card, or a resistor between two nodes, which no table with labels has. */
    private static final Pattern SURELY_NETLIST =
            Pattern.compile("(?i)\\s*(\\.(end|op|tran|model|subckt|include|param)\\b.*|r\\w+( +\\w+){2} +\\d\\S*\\s*)");

    /** Consumes nothing. For a dump or a table, it also chooses the separator. */
    static TextFormat recognize(Source source) throws IOException {
        if (source.lines.lookAhead(() -> OctaveReader.recognizes(source.lines))) {
            return OCTAVE;
        }
        List<String> head = source.lines.lookAhead(() -> head(source));
        if (head.stream().anyMatch(MarketBanner::isBanner)) {
            return MATRIX_MARKET;
        }
        if (head.stream().anyMatch(BoeingHeader::isTypeLine)) {
            return BOEING;
        }
        if (head.stream().anyMatch(PetscReader::startsObject)) {
            return PETSC;
        }
        if (BracketReader.recognizes(head)) {
            return BRACKETS;
        }
        source.fields.keepComplexInOneField(true);
        Separator.choose(source);
        if (source.lines.lookAhead(() -> SparseDumpReader.findSizeLine(source)) > 0) {
            source.fields.keepComplexInOneField(false);
            return SPARSE_DUMP;
        }
        if (source.lines.lookAhead(() -> TableHeader.isTable(source.fields))) {
            return TABLE;
        }
        refuseOtherKinds(head);
        if (source.lines.lookAhead(() -> TableHeader.isLabelledTable(source.fields))) {
            return TABLE;
        }
        if (looksLikeNetlist(head)) {
            throw netlist();
        }
        throw unrecognized("The file starts with " + Source.quote(head.get(0)) + " and is in no known format.", ADVICE);
    }

    MatrixFile readMatrix(Source source) throws IOException {
        return switch (this) {
            case MATRIX_MARKET -> new MarketReader(source).read();
            case BOEING -> new BoeingReader(source).read();
            case SPARSE_DUMP -> new SparseDumpReader(source).read();
            case OCTAVE, PETSC, BRACKETS -> variables(source).matrix(source.reading);
            case TABLE -> TableReader.read(source);
        };
    }

    VectorFile readVectors(Source source, int length) throws IOException {
        return switch (this) {
            case OCTAVE, PETSC, BRACKETS -> variables(source).vectors(length, source.reading);
            case TABLE -> VectorTableReader.read(source, length);
            default -> Variables.vectorsOf(readMatrix(source), length);
        };
    }

    private Variables variables(Source source) throws IOException {
        return switch (this) {
            case OCTAVE -> new OctaveReader(source).read();
            case PETSC -> new PetscReader(source).read();
            default -> new BracketReader(source).read();
        };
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

    private static void refuseOtherKinds(List<String> head) throws MatrixFormatException {
        if (head.isEmpty()) {
            throw unrecognized("The file is empty, or has only blank lines and comments.", ADVICE);
        }
        if (head.get(0).strip().startsWith("<")) {
            throw unrecognized(
                    "The file is a web page or XML, not a matrix.",
                    "If you downloaded it, fetch the raw file and not the page that shows it.");
        }
        if (head.get(0).strip().startsWith("version https://git-lfs")) {
            throw unrecognized(
                    "The file is a Git LFS pointer, not the matrix itself.", "Run \"git lfs pull\" to fetch it.");
        }
        if (head.stream().anyMatch(line -> line.chars().anyMatch(Table::isBraille))) {
            throw Table.abridged(0);
        }
        if (head.stream().anyMatch(SURELY_NETLIST.asMatchPredicate()) && looksLikeNetlist(head)) {
            throw netlist();
        }
    }

    private static boolean looksLikeNetlist(List<String> head) {
        return head.stream().filter(NETLIST.asMatchPredicate()).count() > head.size() / 3;
    }

    private static MatrixFormatException netlist() {
        return unrecognized("The file looks like a SPICE netlist, not a matrix.", "Simulate it instead.");
    }

    private static MatrixFormatException unrecognized(String problem, String advice) {
        return new MatrixFormatException(Kind.UNRECOGNIZED, 0, problem, advice);
    }
}
