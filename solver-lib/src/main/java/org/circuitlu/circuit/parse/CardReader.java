package org.circuitlu.circuit.parse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a netlist and the files that it includes into one list of cards. */
final class CardReader {
    private static final int MAX_INCLUDE_DEPTH = 32;

    /** Files that each include the next one twice would otherwise be opened billions of times. */
    private static final int MAX_INCLUDES = 2000;

    /** Bounds the memory that a file of very short lines can take, and leaves room for models and parameters. */
    private static final int CARDS_PER_ELEMENT = 2;

    private static final Pattern LOOKS_LIKE_A_CARD =
            Pattern.compile("(?i)(\\.[a-z]+|[rclvidqmefghx]\\S*\\d\\S*\\s+\\S+\\s+\\S+\\s+\\S+).*");

    private final Input input;
    private final Notes notes;
    private final List<Card> cards = new ArrayList<>();
    private final List<String> openFiles = new ArrayList<>();
    private final StringBuilder pending = new StringBuilder();
    private String pendingFile = "";
    private int pendingLine;
    private boolean joinNext;
    private String title = "";
    private long bytesRead;
    private int includes;

    CardReader(Input input, Notes notes) {
        this.input = input;
        this.notes = notes;
    }

    List<Card> read(String mainFile) throws IOException {
        readFile(mainFile);
        flush();
        return cards;
    }

    String title() {
        return title;
    }

    private void readFile(String file) throws IOException {
        String text = load(file);
        openFiles.add(file);
        int line = 0;
        int start = 0;
        while (start < text.length()) {
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            line++;
            String content = blanked(text.substring(start, end));
            if (line == 1 && openFiles.size() == 1 && !isInclude(content)) {
                readTitle(file, content);
            } else {
                readLine(file, line, content);
            }
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        openFiles.remove(openFiles.size() - 1);
    }

    private String load(String file) throws IOException {
        byte[] bytes;
        try (InputStream in = input.open(file)) {
            bytes = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 16L, input.maxBytes() - bytesRead + 1));
        }
        bytesRead += bytes.length;
        if (bytesRead > input.maxBytes()) {
            String problem = "The netlist and its includes are over the limit of %,d bytes.";
            throw new Refusal(file, 0, String.format(Locale.ROOT, problem, input.maxBytes()), true);
        }
        return TextDecoder.decode(bytes, file, notes);
    }

    private void readTitle(String file, String content) {
        if (content.startsWith("%%MatrixMarket")) {
            throw new Refusal(file, 0, "This is a matrix, not a SPICE netlist. Solve it instead.", false);
        }
        title = content.replaceFirst("(?i)^(\\*+|\\.title\\b)", "").strip();
        if (title.equals(content)
                && LOOKS_LIKE_A_CARD.matcher(Card.quote(content).substring(1)).matches()) {
            notes.add(
                    new Card(file, 1, content),
                    "SPICE takes the first line as the title, so " + Card.quote(content)
                            + " is not part of the circuit. Put a title above it if it should be.");
        }
    }

    private void readLine(String file, int line, String content) throws IOException {
        String code = withoutComment(content);
        if (code.isEmpty()) {
            return;
        }
        if (isInclude(code)) {
            include(new Card(file, line, code));
            return;
        }
        if (joinNext || code.charAt(0) == '+') {
            if (pending.length() == 0) {
                throw new Card(file, line, code).refuse("This line continues with +, but no line comes before it.");
            }
            pending.append(' ').append(code, joinNext ? 0 : 1, code.length());
        } else {
            flush();
            pending.append(code);
            pendingFile = file;
            pendingLine = line;
        }
        joinNext = code.endsWith("\\\\") && pending.length() > 2;
        if (joinNext) {
            pending.setLength(pending.length() - 2);
        }
    }

    private void flush() {
        if (pending.length() > 0) {
            Card card = new Card(pendingFile, pendingLine, pending.toString().toLowerCase(Locale.ROOT));
            if (cards.size() > 1000 + (long) CARDS_PER_ELEMENT * input.maxElements()) {
                throw Subcircuit.tooManyElements(card, input.maxElements());
            }
            cards.add(card);
            pending.setLength(0);
        }
    }

    private void include(Card card) throws IOException {
        String reference = card.text().substring(card.name().length()).strip();
        if (reference.length() >= 2 && reference.matches("\".*\"|'.*'")) {
            reference = reference.substring(1, reference.length() - 1);
        }
        if (reference.isEmpty()) {
            throw card.refuse(".include needs the name of a file.");
        }
        Optional<String> found = input.resolve(card.file(), reference);
        if (found.isEmpty()) {
            throw card.refuse("The included file " + Card.quote(reference) + " was not found. It is looked for"
                    + " beside the netlist; to upload both, put them in one archive.");
        }
        String file = found.get();
        if (openFiles.contains(file)) {
            List<String> cycle = openFiles.subList(openFiles.indexOf(file), openFiles.size());
            throw card.refuse(
                    "The include is recursive: " + String.join(" includes ", cycle) + " includes " + file + ".");
        }
        includes++;
        if (openFiles.size() > MAX_INCLUDE_DEPTH || includes > MAX_INCLUDES) {
            throw card.tooLarge("Includes may nest " + MAX_INCLUDE_DEPTH + " deep, and there may be " + MAX_INCLUDES
                    + " of them in all.");
        }
        readFile(file);
    }

    private static boolean isInclude(String code) {
        return code.regionMatches(true, 0, ".inc", 0, 4);
    }

    /** Every kind of blank becomes a plain space, as do a byte-order mark and the end-of-file mark of DOS. */
    private static String blanked(String line) {
        char[] chars = line.toCharArray();
        for (int k = 0; k < chars.length; k++) {
            char c = chars[k];
            if (c < ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'))) {
                chars[k] = ' ';
            }
        }
        return new String(chars).trim();
    }

    private static String withoutComment(String line) {
        if (line.startsWith("*")) {
            return "";
        }
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            boolean startsWord = k == 0 || line.charAt(k - 1) == ' ' || line.charAt(k - 1) == ',';
            if (c == ';' || (c == '$' && startsWord) || (c == '/' && line.startsWith("//", k))) {
                return line.substring(0, k).trim();
            }
        }
        return line;
    }
}
