package org.circuitlu.web.matrices;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a matrix's name from what a user or a browser gave. */
final class MatrixNames {
    static final int LONGEST = 200;

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");
    private static final Pattern EXTENSIONS = Pattern.compile(
            "(?i)(?<=.)(\\.(mtx|mm|txt|csv|tsv|mat|npz|rb|hb|[rcpi][suhzr]a))?(\\.tar)?(\\.(gz|tgz|bz2|xz|zip))?$");

    private MatrixNames() {}

    /** One line that fits the database and is never empty. */
    static String tidy(String name) {
        String line = CONTROL.matcher(name).replaceAll(" ").strip();
        if (line.length() > LONGEST) {
            line = line.substring(0, Character.isHighSurrogate(line.charAt(LONGEST - 1)) ? LONGEST - 1 : LONGEST);
        }
        return line.isEmpty() ? "matrix" : line;
    }

    /** An upload's file name without the folders that some clients send. */
    static String fileName(@Nullable String path) {
        return tidy(path == null ? "" : path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    }

    /** "memplus" for "memplus.mtx.gz". */
    static String withoutExtensions(String fileName) {
        return EXTENSIONS.matcher(fileName).replaceFirst("");
    }
}
