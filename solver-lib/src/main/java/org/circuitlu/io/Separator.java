package org.circuitlu.io;

import java.io.IOException;
import java.util.regex.Pattern;

/** What stands between the fields of a line. */
enum Separator {
    SPACE(' ', ""),
    SEMICOLON(';', ""),
    COMMA(',', ""),
    BAR('|', ""),
    /** As MATLAB, Octave, SciPy and Julia print entries: {@code (1, 2) 4.5} or {@code [1, 2] = 4.5}. */
    BRACKETS(' ', "(),[]="),
    /** Only where labels have spaces in them; elsewhere tabs and spaces may well be mixed. */
    TAB('\t', "");

    /** How many lines, or fields if they come sooner, decide the separator. */
    private static final int SAMPLE_LINES = 100;

    private static final int SAMPLE_FIELDS = 10_000;

    private static final Pattern BRACKETED =
            Pattern.compile("(?<![\\p{L}\\d])\\([^()]{1,60}, ?[^()]{1,60}\\)|^\\s*\\[[\\d, ]+] *=");
    private static final Pattern SPACED_LABEL =
            Pattern.compile("(\\d++\\t)?\"?\\p{L}[^\\t ]*+ [^\\t]++\\t[ \"]*+[-+(.\\d]");

    private static final Pattern NAME_OR_DECIMAL = Pattern.compile("\\p{L}[^\\t,]* \\d++,\\d++");

    /** Ends a cell, which may be empty; a space where any run of blanks separates. */
    final byte delimiter;

    private final boolean[] blank = new boolean[256];

    Separator(char delimiter, String alsoBlank) {
        this.delimiter = (byte) delimiter;
        // Ctrl-Z ends files from DOS.
        (" \t\f\013\032\"" + alsoBlank).chars().forEach(c -> blank[c] = true);
    }

    boolean isBlank(byte b) {
        return blank[b & 0xff];
    }

    /** Has the source use the separator that finds the most numbers in the lines to come. */
    static void choose(Source source) throws IOException {
        Separator best = SPACE;
        long bestScore = 0;
        for (Separator candidate : values()) {
            source.fields.use(candidate);
            long score = source.lines.lookAhead(() -> candidate.score(source));
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        source.fields.use(best);
        if (best == SEMICOLON) {
            source.fields.numbers.expectDecimalCommas();
        } else if (best == SPACE && source.lines.lookAhead(() -> namesMayEndInNumbers(source))) {
            source.note(FileReading.WARNING + "The comma on each line was read as a decimal mark, but it could also"
                    + " end a name that has a number in it. If so, put the names in quotes.");
        }
    }

    /** Whether every line is like "bus 1,5". */
    private static boolean namesMayEndInNumbers(Source source) throws IOException {
        for (int line = 0; line < SAMPLE_LINES && source.fields.next(); line++) {
            if (!NAME_OR_DECIMAL.matcher(source.lines.text().strip()).matches()) {
                return false;
            }
        }
        return true;
    }

    private boolean suits(String line) {
        if (this == BRACKETS) {
            // Elsewhere a comma among blanks is a decimal mark, and (5) is an accountant's -5.
            return BRACKETED.matcher(line).find();
        }
        // A comma that starts a line or follows a quote is no decimal mark.
        return (this != SPACE && line.indexOf(delimiter) >= 0) || !(line.startsWith(",") || line.contains("\","));
    }

    private long score(Source source) throws IOException {
        Fields fields = source.fields;
        long found = 0;
        long others = 0;
        String above = "";
        boolean spacedLabel = false;
        for (int line = 0; line < SAMPLE_LINES && found + others < SAMPLE_FIELDS && fields.next(); line++) {
            if (this == TAB) {
                spacedLabel = SPACED_LABEL.matcher(source.lines.text()).lookingAt();
                // The first line may be a title, unless it is the only one.
                if (line > 0 && spacedLabel) {
                    break;
                }
                others += fields.count();
            } else if (suits(source.lines.text())) {
                int onLine = fields.countNumbers();
                found += onLine;
                others += onLine > 0 ? fields.count() - onLine : 0;
                // "bus 2,5" is a name and a value if it stands under "bus 1,5" or "node,value".
                others +=
                        this != COMMA && !fields.isNumber(0) && (fields.text(0).equals(above) || above.contains(","))
                                ? 1
                                : 0;
                above = fields.text(0);
            }
        }
        // Text among the numbers only breaks a tie.
        return spacedLabel ? Long.MAX_VALUE : found * SAMPLE_FIELDS - Math.min(others, SAMPLE_FIELDS - 1);
    }
}
