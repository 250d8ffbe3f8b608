package org.circuitlu.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The size that a program prints above an array.
 *
 * @param entries how many are stored, or -1 if that is not said
 * @param base the first index of that program
 */
record StatedSize(long rows, long columns, long entries, int base) {
    private static final String COUNT = "(\\d{1,18})";
    private static final Pattern OCTAVE =
            Pattern.compile("\\(rows = " + COUNT + ", cols = " + COUNT + ", nnz = " + COUNT);
    private static final Pattern SCIPY =
            Pattern.compile("with " + COUNT + " stored elements and shape \\(" + COUNT + ", " + COUNT + "\\)");
    private static final Pattern JULIA_OR_MATLAB = Pattern.compile("\\s*" + COUNT + "(?:[\\u00D7x]" + COUNT
            + "|-element) (?=\\S+[{(].*:\\s*$|sparse )(?:.*?[ (]" + COUNT + " (?:stored entr|nonzero))?");

    /** No program's title is longer. */
    private static final int LONGEST = 300;

    static @Nullable StatedSize of(String line) {
        if (line.length() > LONGEST) {
            return null;
        }
        Matcher found = OCTAVE.matcher(line);
        if (found.find()) {
            return new StatedSize(group(found, 1, 0), group(found, 2, 0), group(found, 3, 0), 1);
        }
        found = SCIPY.matcher(line);
        if (found.find()) {
            return new StatedSize(group(found, 2, 0), group(found, 3, 0), group(found, 1, 0), 0);
        }
        found = JULIA_OR_MATLAB.matcher(line);
        return found.lookingAt()
                ? new StatedSize(group(found, 1, 0), group(found, 2, 1), group(found, 3, -1), 1)
                : null;
    }

    private static long group(Matcher found, int group, long absent) {
        return found.group(group) == null ? absent : Long.parseLong(found.group(group));
    }
}
