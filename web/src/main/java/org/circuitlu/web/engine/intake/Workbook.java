package org.circuitlu.web.engine.intake;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.circuitlu.io.MatrixFormatException;

/** The first sheet of an .xlsx, as the CSV that it stands for: each row on the line of its number. */
final class Workbook extends InputStream {
    static final String FORMAT = "Excel workbook";

    private static final String MAIN_PART = "xl/workbook.xml";

    /** Excel's own limits. */
    private static final int MAX_ROWS = 1 << 20;

    private static final int MAX_COLUMNS = 1 << 14;

    /** Enough for a name. One long text could otherwise be repeated in every cell at no cost to the file. */
    private static final int LONGEST_TEXT = 200;

    private final UnpackedFiles files;
    private final List<String> sheetNames = new ArrayList<>();
    private final List<String> sharedTexts = new ArrayList<>();
    private final XMLStreamReader sheet;
    private ByteArrayInputStream pending = new ByteArrayInputStream(new byte[0]);
    private int row;

    Workbook(UnpackedFiles files) throws IOException {
        this.files = files;
        String main = mainPart(files.names()).orElseThrow();
        String folder = MemberNames.folder(main);
        try {
            String id = firstSheet(open(main));
            String part = "";
            for (XMLStreamReader links = open(folder + "_rels/workbook.xml.rels");
                    advance(links, "Relationship", ""); ) {
                String target = attribute(links, "Target");
                String name = MemberNames.normalize(target.startsWith("/") ? folder + ".." + target : folder + target);
                if (attribute(links, "Id").equals(id)) {
                    part = name;
                } else if (attribute(links, "Type").endsWith("/sharedStrings") && sharedTexts.isEmpty()) {
                    for (XMLStreamReader texts = open(name); advance(texts, "si", ""); ) {
                        sharedTexts.add(content(texts, "si"));
                    }
                }
            }
            sheet = open(part);
        } catch (XMLStreamException | RuntimeException e) {
            throw Faults.ofDecoder(FORMAT, e);
        }
    }

    /** The workbook's own part, if the archive is one workbook and nothing else. */
    static Optional<String> mainPart(List<String> names) {
        return names.stream()
                .filter(name -> name.endsWith(MAIN_PART))
                .findFirst()
                .filter(main -> names.stream()
                        .allMatch(name -> name.regionMatches(0, main, 0, main.length() - MAIN_PART.length())));
    }

    /** Says which sheet was read, if there are several, before the table's own notes. */
    List<String> notes(List<String> ofTable) {
        List<String> notes = new ArrayList<>(ofTable);
        if (sheetNames.size() > 1) {
            notes.add(
                    0,
                    "Only the first sheet, " + Faults.shown(sheetNames.get(0)) + ", was read, and not "
                            + Faults.shown(sheetNames.subList(1, sheetNames.size())) + ".");
        }
        return notes;
    }

    @Override
    public int read() throws IOException {
        return fill() ? pending.read() : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return fill() ? pending.read(buffer, offset, length) : -1;
    }

    private boolean fill() throws IOException {
        try {
            if (pending.available() == 0 && advance(sheet, "row", "")) {
                pending = new ByteArrayInputStream(nextLine().getBytes(StandardCharsets.UTF_8));
            }
        } catch (XMLStreamException | RuntimeException e) {
            throw Faults.ofDecoder(FORMAT, e);
        }
        return pending.available() > 0;
    }

    /** Semicolons separate the cells, since two whole numbers with a comma between them could be one decimal. */
    private String nextLine() throws XMLStreamException, MatrixFormatException {
        String stated = attribute(sheet, "r");
        int number = stated.isEmpty() ? row + 1 : Integer.parseInt(stated);
        require(number > row && number <= MAX_ROWS);
        StringBuilder line = new StringBuilder("\n".repeat(number - row - 1));
        row = number;
        int written = 0;
        for (int column = -1; advance(sheet, "c", "row"); ) {
            int next = columnOf(attribute(sheet, "r"), column + 1);
            require(next > column && next < MAX_COLUMNS);
            column = next;
            String cell = cell(attribute(sheet, "t"), content(sheet, "c"));
            if (!cell.isEmpty()) {
                line.append(";".repeat(column - written)).append(cell);
                written = column;
            }
        }
        return line.append('\n').toString();
    }

    private String cell(String type, String content) {
        String text = type.equals("s") ? sharedTexts.get(Integer.parseInt(content.strip())) : content;
        if (type.equals("b")) {
            return content.equals("1") ? "TRUE" : "FALSE";
        }
        return text.isBlank() ? "" : '"' + text.replaceAll("[\"\\p{Cntrl}]", " ") + '"';
    }

    /** The zero-based column of a reference such as AB12. */
    private static int columnOf(String reference, int absent) {
        int column = 0;
        for (int at = 0; at < reference.length() && reference.charAt(at) >= 'A' && column <= MAX_COLUMNS; at++) {
            column = 26 * column + reference.charAt(at) - 'A' + 1;
        }
        return column == 0 ? absent : column - 1;
    }

    /** Lists the sheets that are not hidden, and gives the link to the first. */
    private String firstSheet(XMLStreamReader book) throws XMLStreamException {
        String id = "";
        while (advance(book, "sheet", "")) {
            if (!attribute(book, "state").endsWith("idden")) {
                id = sheetNames.isEmpty() ? attribute(book, "id") : id;
                sheetNames.add(attribute(book, "name"));
            }
        }
        return id;
    }

    /** The stored value or the text inside the current element, without its formula and pronunciation. */
    private static String content(XMLStreamReader xml, String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element)) {
            if (xml.isStartElement() && xml.getLocalName().equals("rPh")) {
                advance(xml, "", "rPh");
            } else if (xml.isStartElement()
                    && (xml.getLocalName().equals("v") || xml.getLocalName().equals("t"))) {
                text.append(xml.getElementText());
                text.setLength(Math.min(text.length(), LONGEST_TEXT));
            }
        }
        return text.toString();
    }

    /** Moves to the next start of an element, unless the end of another, or of the part, comes first. */
    private static boolean advance(XMLStreamReader xml, String start, String end) throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
            if (xml.hasName() && xml.getLocalName().equals(xml.isStartElement() ? start : end)) {
                return xml.isStartElement();
            }
        }
        return false;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private XMLStreamReader open(String part) throws IOException, XMLStreamException {
        require(files.contains(part));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Given bytes, the parser would print its own message on a bad one.
        BufferedReader text = new BufferedReader(new InputStreamReader(files.open(part), StandardCharsets.UTF_8));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return factory.createXMLStreamReader(text);
    }

    private static void require(boolean sound) throws MatrixFormatException {
        if (!sound) {
            throw Faults.damaged("The workbook is damaged or cut short.");
        }
    }
}
