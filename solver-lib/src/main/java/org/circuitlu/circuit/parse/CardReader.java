package org.circuitlu.circuit.parse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

    /** PSpice's names of nodes, which do not start a comment. */
    private static final Pattern DOLLAR_NODE = Pattern.compile("(?i)\\$[ngd]_");

    /** The catalogues that LTspice and PSpice name in every netlist. They hold only definitions. */
    private static final Pattern CATALOGUE =
            Pattern.compile("(?i)(^|[/\\\\])(standard\\.(dio|bjt|mos|jft)|nomd?\\.lib)$");

    private static final Pattern SECTION_NAME = Pattern.compile("[^./\\\\\"']++");

    /** A .lib with one word starts a section if an end follows; otherwise that word is a file. */
    private static final Pattern SECTION_MARK = Pattern.compile("(?i)\\.lib +[^ ./\\\\]+|\\.endl\\b.*");

    private final Input input;
    private final Findings findings;
    private final List<Card> cards = new ArrayList<>();
    private final List<String> openFiles = new ArrayList<>();
    private final Map<Card, String> missingFiles = new LinkedHashMap<>();
    private final StringBuilder pending = new StringBuilder();
    private String pendingFile = "";
    private int pendingLine;
    private boolean joinNext;
    private boolean inScript;
    private String title = "";
    private long bytesRead;
    private int includes;

    CardReader(Input input, Findings findings) {
        this.input = input;
        this.findings = findings;
    }

    List<Card> read(String mainFile) throws IOException {
        readFile(mainFile, "");
        flush();
        return cards;
    }

    String title() {
        return title;
    }

    /** A file that was not found leaves a matrix only if models are lacking, so that it may have held no more. */
    void reportMissingFiles(boolean modelsLacking) {
        missingFiles.forEach((card, reference) -> {
            String file = "The included file " + Card.quote(reference);
            String problem = file
                    + " was not found. It is looked for beside the netlist; to upload both, put them in one archive.";
            if (CATALOGUE.matcher(reference).find()) {
                findings.note(card, "The catalogue " + Card.quote(reference) + " was not found, and is skipped.");
            } else if (modelsLacking) {
                findings.waive(card, problem, file + " was not found, so any elements in it are missing.");
            } else {
                findings.refuse(card.refuse(problem));
            }
        });
    }

    /** Reads one section of a library, or all that is outside sections; returns whether there is such a part. */
    private boolean readFile(String file, String wanted) throws IOException {
        String text = load(file);
        openFiles.add(label(file, wanted));
        boolean found = wanted.isEmpty();
        String section = "";
        int sectionsEnd = Integer.MIN_VALUE;
        int line = 0;
        int start = 0;
        while (start < text.length()) {
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            line++;
            String content = blanked(text.substring(start, end));
            String code = withoutComment(content);
            boolean marks = code.startsWith(".") && SECTION_MARK.matcher(code).matches();
            if (marks && sectionsEnd == Integer.MIN_VALUE) {
                sectionsEnd = lastSectionEnd(text);
            }
            if (line == 1 && openFiles.size() == 1 && !isInclude(content)) {
                readTitle(file, content);
            } else if (marks && start <= sectionsEnd) {
                section = starts(code, ".lib") ? code.substring(4).strip().toLowerCase(Locale.ROOT) : "";
                found |= section.equals(wanted);
            } else if (section.equals(wanted) && !code.isEmpty()) {
                readLine(file, line, code);
            }
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        openFiles.remove(openFiles.size() - 1);
        return found;
    }

    private static int lastSectionEnd(String text) {
        int dot = text.lastIndexOf('.');
        while (dot >= 0 && !text.regionMatches(true, dot, ".endl", 0, 5)) {
            dot = text.lastIndexOf('.', dot - 1);
        }
        return dot;
    }

    private static String label(String file, String section) {
        return section.isEmpty() ? file : file + " (" + section + ")";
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
        return TextDecoder.decode(bytes, file, findings);
    }

    private void readTitle(String file, String content) {
        if (content.startsWith("%%MatrixMarket")) {
            throw new Refusal(file, 0, "This is a matrix, not a SPICE netlist. Solve it instead.", false);
        }
        title = content.replaceFirst("(?i)^(\\*+|\\.title\\b)", "").strip();
        if (title.equals(content)
                && LOOKS_LIKE_A_CARD.matcher(Card.quote(content).substring(1)).matches()) {
            findings.note(
                    new Card(file, 1, content),
                    "SPICE takes the first line as the title, so " + Card.quote(content)
                            + " is not part of the circuit. Put a title above it if it should be.");
        }
    }

    private void readLine(String file, int line, String code) throws IOException {
        if (isInclude(code)) {
            include(new Card(file, line, code));
            return;
        }
        inScript = code.charAt(0) == '.' ? starts(code, ".control") : inScript;
        // A bracket that closes a model on a line of its own needs no plus sign.
        if (joinNext || code.charAt(0) == '+' || code.equals(")")) {
            if (pending.length() == 0) {
                findings.refuse(
                        new Card(file, line, code).refuse("This line continues another, but none comes before it."));
                return;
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
        String section = "";
        int blank = reference.lastIndexOf(' ');
        if (starts(card.text(), ".lib")
                && blank > 0
                && SECTION_NAME.matcher(reference.substring(blank + 1)).matches()) {
            section = reference.substring(blank + 1).toLowerCase(Locale.ROOT);
            reference = reference.substring(0, blank).strip();
        }
        if (reference.length() >= 2 && reference.matches("\".*\"|'.*'")) {
            reference = reference.substring(1, reference.length() - 1);
        }
        if (reference.isEmpty()) {
            findings.refuse(card.refuse(card.name() + " needs the name of a file."));
            return;
        }
        includes++;
        if (openFiles.size() > MAX_INCLUDE_DEPTH || includes > MAX_INCLUDES) {
            throw card.tooLarge("Includes may nest " + MAX_INCLUDE_DEPTH + " deep, and there may be " + MAX_INCLUDES
                    + " of them in all.");
        }
        Optional<String> found = input.resolve(card.file(), reference);
        if (found.isEmpty()) {
            missingFiles.put(card, reference);
            return;
        }
        String part = label(found.get(), section);
        if (openFiles.contains(part)) {
            List<String> cycle = openFiles.subList(openFiles.indexOf(part), openFiles.size());
            throw card.refuse(
                    "The include is recursive: " + String.join(" includes ", cycle) + " includes " + part + ".");
        }
        if (!readFile(found.get(), section)) {
            findings.refuse(card.refuse(
                    "The library " + Card.quote(reference) + " has no section " + Card.quote(section) + "."));
        }
    }

    private static boolean isInclude(String code) {
        return starts(code, ".inc") || starts(code, ".lib");
    }

    private static boolean starts(String code, String word) {
        return code.regionMatches(true, 0, word, 0, word.length());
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

    private String withoutComment(String line) {
        if (line.startsWith("*")) {
            return "";
        }
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            boolean startsWord = k == 0 || line.charAt(k - 1) == ' ' || line.charAt(k - 1) == ',';
            if (c == ';'
                    || (c == '$' && startsWord && !startsName(line, k))
                    || (c == '/' && line.startsWith("//", k))) {
                return line.substring(0, k).trim();
            }
        }
        return line;
    }

    /** In a script, a dollar sign before a name is a variable. */
    private boolean startsName(String line, int dollar) {
        return inScript
                ? dollar + 1 < line.length() && line.charAt(dollar + 1) != ' '
                : DOLLAR_NODE.matcher(line).region(dollar, line.length()).lookingAt();
    }
}
